import { entityPrefix } from '../compiler/prefix.ts'
import type { Compiled, CompileOptions, Diagnostic } from '../compiler/types.ts'
import { InlayError } from '../base/errors.ts'
import type { Context } from './context.ts'
import type { ContentType } from './content-type.ts'

export function prefixOf(context: Context, type: ContentType, id: number, field: string): string {
  const suffix = field === type.fields[0] ? undefined : field
  return entityPrefix(context.prefixPattern, type.name, id, suffix)
}

export async function compileTimed(
  { themes, events }: Pick<Context, 'themes' | 'events'>,
  theme: string,
  html: string,
  options: CompileOptions,
  caller?: 'library',
): Promise<Compiled & { fingerprint: string }> {
  const startedAt = performance.now()
  const compiled = await themes.compile(theme, html, options, caller)
  const seconds = (performance.now() - startedAt) / 1000
  events.emit('compile', { theme: themes.resolveId(theme) ?? theme, count: 1, seconds })
  return compiled
}

/** A theme that is broken, or whose folder is gone, gives a diagnostic and must not cost the text. */
export async function compileOrExplain(
  context: Context,
  theme: string,
  html: string,
  prefix: string,
): Promise<{ result?: Compiled & { fingerprint: string }; diagnostics: Diagnostic[] }> {
  try {
    const result = await compileTimed(context, theme, html, { prefix })
    const { error } = await context.themes.info(theme)
    if (!error) return { result, diagnostics: result.diagnostics }
    const warning = themeWarning(
      `The theme ${theme} is broken (${error.reason}), so its last good state was used.`,
    )
    return { result, diagnostics: [warning, ...result.diagnostics] }
  } catch (error) {
    const isThemeFault =
      error instanceof InlayError && ['broken-theme', 'not-found'].includes(error.kind)
    if (!isThemeFault) throw error
    const meanwhile = 'Its store views keep what they had, or else show the content without CSS.'
    return { diagnostics: [themeWarning(`${error.message.replace(/\.?$/, '.')} ${meanwhile}`)] }
  }
}

function themeWarning(fault: string): Diagnostic {
  const message = `${fault} Published content is compiled again once the theme is mended.`
  return {
    severity: 'warning',
    code: 'broken-theme',
    message,
    line: 1,
    column: 1,
    start: 0,
    end: 0,
  }
}
