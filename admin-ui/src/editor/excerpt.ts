import type { Diagnostic } from '../api/types.ts'
import { decodeHtmlCode, replaceHtmlCode, type HtmlCode } from '../markup/html-code.ts'
import { decodeHTML } from 'entities/decode'

/** What the code editor shows of a field: all of it, or one HTML Code element decoded. */
export interface Excerpt {
  text: string
  /** The whole field, with the excerpt replaced. */
  write(text: string): string
  /** A diagnostic of the field in the excerpt's terms. Undefined if it lies outside. */
  locate(diagnostic: Diagnostic): Diagnostic | undefined
}

export function excerptOf(source: string, code: HtmlCode | undefined): Excerpt {
  if (!code) return { text: source, write: (text) => text, locate: (diagnostic) => diagnostic }
  const decoded = decodeHtmlCode(source, code)
  return {
    text: decoded.text,
    write: (text) => replaceHtmlCode(source, code, text),
    locate(diagnostic) {
      if (diagnostic.start < code.start || diagnostic.end > code.end) return undefined
      const start = decoded.fromSource(diagnostic.start - code.start)
      const end = decoded.fromSource(diagnostic.end - code.start)
      return {
        ...diagnostic,
        start,
        end,
        suggestion: diagnostic.suggestion && decodeHTML(diagnostic.suggestion),
      }
    },
  }
}
