import { RuleCaches } from './rule-caches.ts'
import { compile } from './compile.ts'
import { isBundled } from './engines/bundled.ts'
import type { Engine, EngineModule, Extension, LoadedTheme } from './engines/engine.ts'
import { loadTheme } from './engines/load-theme.ts'
import type { ThemeFiles } from './engines/theme-files.ts'
import { explain } from './explain.ts'
import { type Rewrite, Rewriter } from './notation/rewriter.ts'
import { resolveTokens } from './overlay/resolve-tokens.ts'
import { overriddenTokens } from './overridden-tokens.ts'
import { BuiltStylesheet } from './rules/built-stylesheet.ts'
import { buildStylesheet } from './stylesheet.ts'
import { ThemeError } from './theme-error.ts'
import type { Compiler, CompilerSettings, ThemeSource } from './types.ts'

function loadRewriter(settings: CompilerSettings, { modules }: LoadedTheme): Rewriter {
  const path = settings.rewrite
  const hook = path ? modules.load(path) : undefined
  if (path && typeof hook !== 'function') {
    throw new ThemeError('The rewrite module must export a function.', path, 1)
  }
  try {
    return new Rewriter(settings, hook as Rewrite | undefined)
  } catch (error) {
    throw new ThemeError((error as Error).message)
  }
}

function loadSheet({ builtStylesheet }: ThemeSource, { files }: LoadedTheme): BuiltStylesheet {
  try {
    return new BuiltStylesheet(builtStylesheet && files.read(builtStylesheet.path), builtStylesheet)
  } catch (error) {
    // Browsers read past a fault in a sheet, and a theme that does not declare it relies on nothing.
    if (builtStylesheet?.declared) throw error
    return new BuiltStylesheet()
  }
}

/** Loads a theme. Its files are read now and never again. */
export function createCompiler(source: ThemeSource, files?: ThemeFiles): Promise<Compiler> {
  const settings = source.settings ?? {}
  const load = async (
    theme: LoadedTheme,
    { createEngine, tailwindVersion }: EngineModule,
  ): Promise<Compiler> => {
    const engineFor = (extension: Extension): Promise<Engine> => createEngine(theme, extension)
    const engine = await engineFor({})
    const ownTexts = [...theme.files.texts.values()]
    const sheet = loadSheet(source, theme)
    const ruleCaches = new RuleCaches(engine, engineFor, {
      settings,
      sheet,
      rewriter: loadRewriter(settings, theme),
    })
    return {
      tailwindVersion,
      files: theme.files.paths.filter((path) => !isBundled(path)),
      warnings: [
        ...theme.missing.warnings,
        ...overriddenTokens(engine.tokens, ownTexts, {
          path: source.builtStylesheet?.path ?? '',
          tokens: sheet.tokens,
        }),
      ],
      compile: (html, options = {}, skipped) => compile(html, options, ruleCaches, skipped),
      vocabulary: () => ruleCaches.theme.vocabulary(),
      designTokens: () => resolveTokens(ruleCaches.theme.engine),
      explain: (classNames) => classNames.map((name) => explain(name, ruleCaches.theme)),
      buildStylesheet: (options) =>
        buildStylesheet(ruleCaches, options, settings.legacyBrowsers === true),
    }
  }
  return loadTheme(source, load, files)
}
