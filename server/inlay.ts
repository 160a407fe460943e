import type { RequestHandler } from 'express'
import type { Compiled } from './compiler/types.ts'
import type {
  Content,
  EntityInput,
  QueueStatus,
  RecompileRequest,
  SaveOptions,
  SaveResult,
  Stores,
} from './content/types.ts'
import type { Events } from './events.ts'
import type { RouterOptions } from './http/router.ts'
import type { EntityKey, Rendered, Renderer, RenderOptions } from './render/types.ts'

export type CompileResult = Pick<Compiled, 'css' | 'html' | 'diagnostics'>

/** Bad input rejects with an `InlayError`, and changes nothing. */
export interface Inlay extends Pick<
  Content,
  'get' | 'list' | 'delete' | 'setActive' | 'includedBy' | 'refresh'
> {
  /**
   * Creates or replaces an entity, compiles it for its store views' themes, and publishes it.
   * A null id allocates one.
   *
   * @example
   * await inlay.save('block', 1, { identifier: 'hero', fields: { content: '<p class="p-4">Hi</p>' } })
   */
  save(
    type: string,
    id: number | null,
    input: EntityInput,
    options?: Pick<SaveOptions, 'author' | 'skipUnchanged'>,
  ): Promise<SaveResult>
  /** The style elements, then the content. */
  render(type: string, key: EntityKey, options?: RenderOptions): Promise<string>
  /** The same render with HTML and CSS apart, CSP hashes and an excerpt. */
  renderParts(type: string, key: EntityKey, options?: RenderOptions): Promise<Rendered>
  renderMany: Renderer['renderMany']
  /** Stores nothing. Without a prefix the CSS is unscoped; without a theme it is the default's. */
  compile(html: string, options?: { theme?: string; prefix?: string }): Promise<CompileResult>
  /** Websites and store views. */
  readonly stores: Stores
  /** Queues what is stale, and waits for it unless `background` is set. */
  recompile(request?: RecompileRequest & { background?: boolean }): Promise<QueueStatus>
  /** Of the recompile queue. */
  status(): Promise<QueueStatus>
  /** Rejects if the database does not answer. */
  ping(): Promise<void>
  on: Events['on']
  /**
   * The HTTP API as Express middleware, for any path. It trusts whoever reaches it, so mount it
   * behind your own authentication or give it `authorize`.
   */
  router(options?: RouterOptions): RequestHandler
  /** Ends all threads, timers and connections. */
  close(): Promise<void>
}
