import { isDeepStrictEqual } from 'node:util'
import type { Logger } from 'pino'
import type { ChangeFeed } from '../storage/changes/change-feed.ts'
import { readBrands } from '../storage/content/brands.ts'
import type { Database } from '../storage/database.ts'
import { longThemeId } from '../themes/folders/theme-id.ts'
import type { ThemeInfo, ThemePage, Themes } from '../themes/types.ts'
import { recipeOf, type BrandsByTheme } from './lineage.ts'
import type { Look, Looks } from './looks.ts'
import { emptyOverlay, isEmpty } from './overlay.ts'

export interface BrandedThemes extends Themes {
  /** As of the last change that this node has heard of. */
  brands(): Promise<BrandsByTheme>
}

interface Parts {
  database: Database
  feed: ChangeFeed
  logger: Logger
}

/** The themes with their stored brands on top, and the child themes that are nothing but a brand. */
export async function openBrandedThemes(
  files: Themes,
  looks: Looks,
  { database, feed, logger }: Parts,
): Promise<BrandedThemes> {
  const listeners = new Set<(id: string) => void>()
  /** Taken up on first use, since the folder may be missing until then. */
  const held = new Map<string, Look>()
  let brands: BrandsByTheme = new Map()
  let reading = Promise.resolve()

  function announce(id: string): void {
    for (const listener of listeners) listener(id)
  }

  async function read(): Promise<void> {
    const before = brands
    brands = new Map((await database.read(readBrands)).map((row) => [row.theme, row]))
    const changed = [...new Set([...before.keys(), ...brands.keys()])].filter(
      (id) => !isDeepStrictEqual(recipeOf(before, id), recipeOf(brands, id)),
    )
    for (const id of changed) {
      held.get(id)?.release()
      held.delete(id)
    }
    changed.forEach(announce)
  }

  function resolveId(given: string): string | undefined {
    const id = longThemeId(given)
    if (!brands.get(id)?.parent) return files.resolveId(given)
    return files.resolveId(recipeOf(brands, id).folder) && id
  }

  /** Waits for a change that is on its way, so that whoever hears of a purge gets the new look. */
  async function withLook<Result>(
    given: string,
    use: (look: Look, id: string) => Promise<Result>,
  ): Promise<Result> {
    await reading
    if (brands.size === 0) return use(looks.hold(given, emptyOverlay), given)
    const id = resolveId(given) ?? given
    const { folder, overlay } = recipeOf(brands, id)
    if (!held.has(id) && !isEmpty(overlay)) held.set(id, looks.hold(folder, overlay))
    // Held once more, as the brand may change while it is in use.
    return looks.during(folder, overlay, (look) => use(look, id))
  }

  const info = (given: string): Promise<ThemeInfo> =>
    withLook(given, async (look, id) => {
      const own = await files.info(look.id)
      const brand = brands.get(id)
      if (!brand) return own
      // Its own would say that the built stylesheet has other tokens, which the brand's puts right.
      const { warnings, error: inFiles } = await files.info(look.folder)
      const error =
        own.error && !inFiles
          ? { reason: `It does not load with its rebranding: ${own.error.reason}` }
          : own.error
      const described = { ...own, id, error, warnings, rebranded: !isEmpty(brand.overlay) }
      if (!brand.parent) return described
      return {
        ...described,
        title: brand.title ?? id,
        parent: brand.parent,
        bundled: false,
        inDatabase: true,
      }
    })

  /** A brand whose CSS no longer fits the theme's files still has its tokens. */
  async function pageOf(look: Look, id: string): Promise<ThemePage> {
    try {
      return await look.page()
    } catch (err) {
      const { folder, overlay } = recipeOf(brands, id)
      logger.debug({ err, theme: id }, "The brand's stylesheet could not be built")
      return looks
        .during(folder, { ...overlay, css: '' }, (tokensOnly) => tokensOnly.page())
        .catch(() => files.page(folder))
    }
  }

  function ids(): string[] {
    const children = [...brands.values()].filter(({ theme, parent }) => parent && resolveId(theme))
    return [...new Set([...files.ids(), ...children.map(({ theme }) => theme)])].sort()
  }

  await read()
  // A brand is saved as a change of its store views, which is what caches and hosts follow.
  feed.subscribe(({ reason }) => {
    if (reason !== 'store' && reason !== 'reset') return
    const next = reading.then(read)
    reading = next.catch(() => {})
    return next
  })
  const stopFollowing = files.onChange((changed) => {
    if (!changed.includes('#')) announce(changed)
    for (const id of brands.keys()) {
      const source = held.get(id)?.id ?? recipeOf(brands, id).folder
      if (source === changed && id !== changed) announce(id)
    }
  })

  return {
    ...files,
    brands: () => reading.then(() => brands),
    resolveId,
    addPath: (theme) =>
      brands.has(longThemeId(theme)) ? longThemeId(theme) : files.addPath(theme),
    ids,
    list: () => reading.then(() => Promise.all(ids().map(info))),
    info,
    compile: (id, ...rest) => withLook(id, (look) => files.compile(look.id, ...rest)),
    compileMany: (id, ...rest) => withLook(id, (look) => files.compileMany(look.id, ...rest)),
    vocabulary: (id) => withLook(id, (look) => files.vocabulary(look.id)),
    designTokens: (id) => withLook(id, (look) => files.designTokens(look.id)),
    explain: (id, ...rest) => withLook(id, (look) => files.explain(look.id, ...rest)),
    buildStylesheet: (id, ...rest) =>
      withLook(id, (look) => files.buildStylesheet(look.id, ...rest)),
    async page(id) {
      await reading
      // Stored content still has its CSS, so a store view outlives its theme's folder.
      return resolveId(id) ? withLook(id, pageOf) : files.page(id)
    },
    onChange(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    async close() {
      stopFollowing()
      listeners.clear()
    },
  }
}
