import { countBelow } from './splice.ts'
import type { Diagnostic } from './types.ts'

export interface Range {
  start: number
  end: number
}

/** What is wrong with a class, wherever it is used. */
export type Problem = Pick<Diagnostic, 'severity' | 'code' | 'message' | 'suggestion'>

/** A diagnostic whose offsets still refer to the decoded HTML. */
export type Finding = Omit<Diagnostic, 'line' | 'column'>

export type Position = Pick<Diagnostic, 'line' | 'column' | 'start' | 'end'>

/** More than this many would only bury the editor. */
export const maxDiagnostics = 200

/** Turns ranges of decoded HTML into positions in the text that the editor typed. */
export function createLocator(
  source: string,
  toSource: (offset: number) => number,
): (range: Range) => Position {
  let lineStarts: number[] | undefined
  return (range) => {
    lineStarts ??= [0, ...Array.from(source.matchAll(/\n|\r(?!\n)/g), (end) => end.index + 1)]
    const start = toSource(range.start)
    const line = countBelow(lineStarts, start + 1)
    return { line, column: start - lineStarts[line - 1]! + 1, start, end: toSource(range.end) }
  }
}

/** A class name in quotes, cut to a length that fits a message. */
export function quote(name: string): string {
  return `"${name.length > 80 ? `${name.slice(0, 77)}...` : name}"`
}
