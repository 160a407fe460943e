import './base/refuse-bundle.ts'
import { expectString } from './base/expect-string.ts'
import { optionChecker } from './base/unknown-options.ts'
import type { CompileOptions as SharedOptions, Diagnostic } from './compiler/types.ts'
import { openThemes } from './themes/themes.ts'

export { prefixJitClassesInCss, prefixJitClassesInHtml } from './compiler/compat/prefix-jit.ts'
export { InlayError } from './base/errors.ts'
export type { Diagnostic }

export interface CompilerOptions {
  /** Folders with themes, beside the bundled ones. */
  themes?: string | string[]
  /** A theme's name, or the path of a CSS entry or Tailwind config. Default: `Inlay/default`. */
  theme?: string
  /** Reloads a theme when its files change. Default: false. */
  watch?: boolean
}

export interface CompileOptions extends SharedOptions {
  /** Such as `Acme/shop` or `app/globals.css`. Default: the compiler's. */
  theme?: string
}

export interface CompileResult {
  css: string
  html: string
  diagnostics: Diagnostic[]
}

export interface Compiler {
  compile(html: string, options?: CompileOptions): Promise<CompileResult>
  close(): Promise<void>
}

/** A compiler that needs no database. Keep it: a theme takes a moment to load, and compiles fast. */
export async function createCompiler(options: CompilerOptions = {}): Promise<Compiler> {
  const directories = [options.themes ?? []].flat()
  const warn = (warning: string): void => process.emitWarning(warning, 'InlayWarning')
  optionChecker(['themes', 'theme', 'watch'], warn)(options)
  const checkCompileOptions = optionChecker(['theme', 'prefix', 'css', 'config'], warn)
  const themes = await openThemes({
    directories,
    theme: options.theme,
    watch: options.watch ?? false,
  })
  return {
    async compile(source, compileOptions = {}) {
      expectString(source, 'html')
      checkCompileOptions(compileOptions)
      const { theme, ...rest } = compileOptions
      const id =
        theme === undefined ? themes.defaultId : themes.addPath(expectString(theme, 'theme'))
      const { css, html, diagnostics } = await themes.compile(id, source, rest, 'library')
      return { css, html, diagnostics }
    },
    close: () => themes.close(),
  }
}
