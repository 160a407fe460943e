import { pino, type Logger } from 'pino'
import { checkPrefixPattern } from './compiler/prefix.ts'
import { fieldOf } from './content/content-type.ts'
import { createContentTypes } from './content/content-types.ts'
import { createContent } from './content/content.ts'
import type { Context } from './content/context.ts'
import { fingerprint } from './content/fingerprint.ts'
import { announcePurges } from './content/parents.ts'
import { startRecompiler } from './content/recompile/recompiler.ts'
import { createStores, ensureFirstStore, storeOrFirst } from './content/stores.ts'
import type { Stores } from './content/types.ts'
import { createEvents } from './events.ts'
import { checkOptions, defaultDatabase, type InlayOptions } from './options.ts'
import { inlayVersion } from './package-info.ts'
import { createRenderer, type PreviewRenderer } from './render/renderer.ts'
import type { Services } from './services.ts'
import { openChangeFeed } from './storage/change-feed.ts'
import { registerTypes } from './storage/content-types.ts'
import { openDatabase } from './storage/database.ts'
import { openThemes } from './themes/themes.ts'

export async function openServices(
  options: InlayOptions = {},
  provideThemes: typeof openThemes = openThemes,
): Promise<Services> {
  checkOptions(options)
  const { prefixPattern = 'cms-{type}-{id}-', watch = true, recompile = true } = options
  checkPrefixPattern(prefixPattern)
  const types = createContentTypes(options.contentTypes)
  const logger: Logger = options.logger ?? pino({ level: 'warn' }, process.stderr)
  const events = createEvents(logger)

  const opened: { close(): void | Promise<void> }[] = []
  const own = <Part extends (typeof opened)[number]>(part: Part): Part => (
    opened.unshift(part),
    part
  )
  let closing: Promise<void> | undefined
  const closeAll = async (): Promise<void> => {
    for (const part of opened) await part.close()
  }

  try {
    const themes = own(
      await provideThemes({ directories: [options.themes ?? []].flat(), watch, logger }),
    )
    const database = own(
      await openDatabase(options.database || defaultDatabase, options.tablePrefix),
    )
    await registerTypes(database, types.all)
    const feed = own(await openChangeFeed(database, logger))
    const compilerFingerprint = fingerprint(`${inlayVersion} ${prefixPattern}`)
    const context = {
      types,
      themes,
      database,
      feed,
      events,
      logger,
      prefixPattern,
      compilerFingerprint,
    }
    await ensureFirstStore(context)

    const stores = createStores(context)
    const renderer = connectRenderer(context, stores, options)
    const content = createContent(context, stores, renderer)
    announcePurges(context)
    const recompiler = own(startRecompiler(context, stores, recompile))
    const close = (): Promise<void> => (closing ??= closeAll())
    return { types, stores, content, renderer, recompiler, themes, database, events, logger, close }
  } catch (error) {
    await closeAll()
    throw error
  }
}

function connectRenderer(context: Context, stores: Stores, options: InlayOptions): PreviewRenderer {
  const directives = Object.entries(options.directives ?? {})
  return createRenderer({
    ...context,
    findType(name, field) {
      const type = context.types.get(name)
      return { type, field: fieldOf(type, field) }
    },
    findStore: (id) => storeOrFirst(stores, id),
    handlers: new Map(directives.map(([name, handler]) => [name.toLowerCase(), handler])),
    baseUrls: options.baseUrls ?? {},
    strict: options.strict ?? false,
    cacheBytes: (options.cacheMegabytes ?? 64) * 1024 * 1024,
  })
}
