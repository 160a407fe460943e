import { statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Logger } from 'pino'
import { InlayError } from '../base/errors.ts'
import { packageRoot } from '../base/package-info.ts'
import type { ThemeDefaults, ThemeRoot } from './folders/theme-index.ts'
import { assemblePage, pageWithoutTheme } from './page.ts'
import { ThemeRegistry } from './registry.ts'
import { defaultTiming, type Timing } from './timing.ts'
import type { ThemePage, Themes } from './types.ts'
import { WorkerPool } from './worker/pool.ts'
import { blameTheme, compileInSlices } from './worker/requests.ts'

export const defaultThemeId = 'frontend/Inlay/default'

/** Content that compiles in a few milliseconds. */
const briefLength = 32_000

export interface ThemesOptions {
  /** Folders that hold `<Vendor>/<name>/`, beside the bundled themes. An earlier one wins. */
  directories?: string[]
  /** The default theme: a name, or the path of a CSS entry, a Tailwind config or a theme's folder. */
  theme?: string
  /** For every theme that is not bundled. */
  defaults?: ThemeDefaults
  /** Reloads a theme when its files change. Default: false. */
  watch?: boolean
  logger?: Logger
  timing?: Partial<Timing>
}

/** Finds the themes. Each is loaded when it is first used. */
export async function openThemes(options: ThemesOptions = {}): Promise<Themes> {
  const { directories = [], watch = false, logger, defaults } = options
  const timing = { ...defaultTiming, ...options.timing }
  const pool = new WorkerPool(timing.load * 4)
  const roots = themeRoots(directories, logger).map((root) => ({ ...root, defaults }))
  const registry = new ThemeRegistry(roots, { pool, timing, watch, logger })
  let defaultId: string
  try {
    defaultId = registry.addPath(options.theme ?? defaultThemeId, 'project', defaults)
  } catch (error) {
    await Promise.all([registry.close(), pool.close()])
    throw error
  }

  const buildStylesheet: Themes['buildStylesheet'] = async (id, stylesheetOptions) => {
    const { state } = await registry.get(id).ready()
    if (!state) {
      throw new InlayError('invalid', `The theme ${id} does not use Tailwind, so it has no build.`)
    }
    const limit = timing.compile * 2
    return pool.call(state, 'buildStylesheet', [stylesheetOptions], limit).catch(blameTheme)
  }

  async function page(id: string): Promise<ThemePage> {
    // Stored content still has its CSS, so a store view outlives its theme's folder.
    if (!registry.resolveId(id)) return pageWithoutTheme
    const state = await registry.get(id).state()
    const { page: parts, source } = state.definition
    if (!source || parts.stylesheetIsComplete) {
      return (state.page ??= Promise.resolve(assemblePage(parts)))
    }
    // Content brings its own CSS, so a plain page serves while the layout's cannot be built.
    const fallback = (): ThemePage => assemblePage({ ...parts, layout: undefined })
    if ('problem' in state) return (state.page ??= Promise.resolve(fallback()))
    return (state.page ??= buildStylesheet(id, { html: [parts.layout ?? ''] }).then(
      ({ css }) => assemblePage(parts, css),
      (err: unknown) => {
        logger?.error({ err, theme: id }, "The theme's stylesheet could not be built")
        setTimeout(() => (state.page = undefined), timing.retry).unref()
        return fallback()
      },
    ))
  }

  return {
    defaultId,
    addPath: (theme) => registry.addPath(theme, 'working-folder', defaults),
    resolveId: (id) => registry.resolveId(id),
    ids: () => registry.ids(),
    list: async () => Promise.all(registry.ids().map((id) => registry.get(id).info())),
    info: async (id) => registry.get(id).info(),
    async compile(id, html, compileOptions, caller) {
      const { state, fingerprint } = await registry.get(id).ready()
      const isLibrary = caller === 'library'
      const skipped = isLibrary ? 'notes' : undefined
      const inPlace = isLibrary && html.length < briefLength
      const compiled = await pool
        .call(state, 'compile', [html, compileOptions, skipped], timing.compile, inPlace)
        .catch(blameTheme)
      return Object.assign(compiled, { fingerprint })
    },
    async compileMany(id, items, skipped) {
      const { state, fingerprint } = await registry.get(id).ready()
      const results = await compileInSlices(pool, state, items, timing.compile, skipped)
      return { fingerprint, results }
    },
    compilePlain: (html) =>
      pool.call(undefined, 'compile', [html], timing.compile).catch(blameTheme),
    searchTerms: (values) => pool.call(undefined, 'searchTerms', [values], timing.compile),
    async vocabulary(id) {
      const { state } = await registry.get(id).ready()
      if (!state) return { classes: [], variants: [], colors: {} }
      return pool.call(state, 'vocabulary', [], timing.compile).catch(blameTheme)
    },
    async designTokens(id) {
      const { state } = await registry.get(id).ready()
      if (!state) return { colors: [], fonts: [], radii: [] }
      return pool.call(state, 'designTokens', [], timing.compile).catch(blameTheme)
    },
    async explain(id, classNames) {
      const { state } = await registry.get(id).ready()
      if (!state) return classNames.map(() => null)
      return pool.call(state, 'explain', [classNames], timing.compile).catch(blameTheme)
    },
    derive: (id, overlay) => registry.derive(id, overlay),
    buildStylesheet,
    page,
    onChange: (listener) => registry.onChange(listener),
    async close() {
      await Promise.all([registry.close(), pool.close()])
    },
  }
}

function themeRoots(directories: string[], logger?: Logger): ThemeRoot[] {
  const bundled = join(packageRoot, 'themes')
  const own = [...new Set(directories.map((directory) => resolve(directory)))]
  for (const directory of own) {
    const stats = statSync(directory, { throwIfNoEntry: false })
    if (!stats) logger?.warn(`The themes folder ${directory} does not exist yet.`)
    else if (!stats.isDirectory()) {
      throw new InlayError(
        'invalid',
        `${directory} is a file. Themes are in <folder>/<Vendor>/<name>/.`,
      )
    }
  }
  return [...own.filter((directory) => directory !== bundled), bundled].map((directory) => ({
    directory,
    bundled: directory === bundled,
  }))
}
