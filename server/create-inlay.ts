import type { RequestHandler } from 'express'
import { expectString } from './base/expect-string.ts'
import { optionChecker } from './base/unknown-options.ts'
import { compileTimed } from './content/compile.ts'
import type { RouterOptions } from './http/router.ts'
import { openServices, type Services } from './wiring/services.ts'
import type { InlayOptions } from './wiring/options.ts'
import type { Compiled } from './compiler/types.ts'
import type { Events } from './base/events.ts'
import type { EntityKey, Rendered, Renderer, RenderOptions } from './render/types.ts'
import type { Content } from './content/content.ts'
import type { RecompileRequest } from './queue/recompiler.ts'
import type { QueueStatus } from './queue/status.ts'
import type { SaveOptions } from './content/save/save.ts'
import type { Stores } from './content/stores.ts'
import type { EntityInput } from './content/entity-document.ts'
import type { SaveResult } from './content/save/prepare.ts'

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
    options?: Pick<SaveOptions, 'author' | 'skipUnchanged' | 'shadow'>,
  ): Promise<SaveResult>
  /** The style elements, then the content. */
  render(type: string, key: EntityKey, options?: RenderOptions): Promise<string>
  /** The same render with HTML and CSS apart, CSP hashes and an excerpt. */
  renderParts(type: string, key: EntityKey, options?: RenderOptions): Promise<Rendered>
  renderMany: Renderer['renderMany']
  /** Stores nothing. Without a prefix the CSS is unscoped; without a theme it is the default's. */
  compile(html: string, options?: { theme?: string; prefix?: string }): Promise<CompileResult>
  /** What an admin's rebranding changes in a theme's stylesheet. Serve it right after that one. */
  brandCss(theme?: string): Promise<string>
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

/** Opens the database, creating or migrating it if need be. */
export async function createInlay(options: InlayOptions = {}): Promise<Inlay> {
  const services = await openServices(options)
  const { content, renderer, recompiler, stores, themes } = services
  const checkCompileOptions = optionChecker(['theme', 'prefix'], (text) =>
    services.logger.warn(text),
  )
  // The router has the same calls, and takes only names.
  const withPath = <Input extends { theme?: string }>(input: Input): Input =>
    typeof input?.theme === 'string' ? { ...input, theme: themes.addPath(input.theme) } : input

  return {
    save: (type, id, input, { author, skipUnchanged, shadow } = {}) =>
      content.save(type, id, input, { author, skipUnchanged, shadow, mirror: true }),
    get: content.get,
    list: content.list,
    delete: content.delete,
    setActive: content.setActive,
    includedBy: content.includedBy,
    refresh: content.refresh,
    render: async (type, key, renderOptions) =>
      (await renderer.render(type, key, renderOptions)).output,
    renderParts: renderer.render,
    renderMany: renderer.renderMany,
    async compile(source, compileOptions) {
      expectString(source, 'html')
      checkCompileOptions(compileOptions)
      const { theme: given, prefix } = compileOptions ?? {}
      const theme =
        given === undefined ? themes.defaultId : themes.addPath(expectString(given, 'theme'))
      const options = prefix === undefined ? {} : { prefix: expectString(prefix, 'prefix') }
      const compiled = await compileTimed(services, theme, source, options, 'library')
      return { css: compiled.css, html: compiled.html, diagnostics: compiled.diagnostics }
    },
    async brandCss(theme = themes.defaultId) {
      const { id } = await themes.info(themes.addPath(expectString(theme, 'theme')))
      return (await themes.page(id)).brandCss ?? ''
    },
    // Copies, because renders share the originals.
    stores: {
      ...stores,
      put: async (id, input) => stores.put(id, withPath(input)),
      list: async () => structuredClone(await stores.list()),
      get: async (id) => ({ ...(await stores.get(id)) }),
    },
    async recompile({ background, ...given } = {}) {
      const request = withPath(given)
      await recompiler.request(request)
      return background ? recompiler.status() : recompiler.drain(request)
    },
    status: recompiler.status,
    ping: services.database.ping,
    on: services.events.on,
    router: (routerOptions) => lazyRouter(services, routerOptions),
    close: services.close,
  }
}

/** A host that mounts no router never loads Express. */
function lazyRouter(services: Services, options: RouterOptions | undefined): RequestHandler {
  let router: RequestHandler | undefined
  const loading = import('./http/router.ts').then(
    (http) => (router = http.createRouter(services, options)),
  )
  loading.catch((err: unknown) => services.logger.error({ err }, 'The router could not be set up'))

  return (request, response, next) => {
    if (router) router(request, response, next)
    else loading.then((loaded) => loaded(request, response, next)).catch(next)
  }
}
