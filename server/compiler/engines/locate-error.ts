import { CssSyntaxError } from 'postcss'
import { parseCss } from '../css/tree.ts'
import { ThemeError } from '../theme-error.ts'

export function reasonOf(error: unknown): string {
  if (error instanceof CssSyntaxError || error instanceof ThemeError) return error.reason
  const message = error instanceof Error ? error.message : String(error)
  // Tailwind adds a hint about `@reference`, which is of no use here.
  return message.replace(/ Are you using CSS modules[^]*/, '')
}

/** Tailwind's errors seldom carry a position, but they quote the text at fault. */
export function offsetOfQuote(reason: string, text: string): number {
  for (const [, , term] of reason.matchAll(/([`"'])(.+?)\1/g)) {
    const offset = text.indexOf(term!)
    if (offset !== -1) return offset
  }
  return -1
}

/** Says in which file and line a theme failed to load, as nearly as can be told. */
export function locateError(error: unknown, texts: ReadonlyMap<string, string>): ThemeError {
  if (error instanceof ThemeError) return error
  const reason = reasonOf(error)
  if (error instanceof CssSyntaxError && error.file) {
    return new ThemeError(reason, error.file, error.line)
  }
  const own = [...texts].filter(([path]) => !path.includes('node_modules'))
  const files = own.length > 0 ? own : [...texts]
  const stack = error instanceof Error ? (error.stack ?? '') : ''
  for (const [path, text] of files) {
    const line = parseInt(stack.split(`${path}:`)[1] ?? '', 10)
    if (line) return new ThemeError(reason, path, line)
    try {
      if (path.endsWith('.css')) parseCss(text, path)
    } catch (syntaxError) {
      return new ThemeError(reasonOf(syntaxError), path, (syntaxError as CssSyntaxError).line)
    }
  }
  for (const [path, text] of files) {
    const offset = offsetOfQuote(reason, text)
    if (offset !== -1) return new ThemeError(reason, path, text.slice(0, offset).split('\n').length)
  }
  return new ThemeError(reason, files[0]?.[0])
}
