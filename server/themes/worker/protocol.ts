import type { SearchTerms } from '../../classes/search-terms.ts'
import type { Recording } from '../../compiler/engines/theme-files.ts'
import type {
  CompileOptions,
  Compiled,
  DesignTokens,
  Skipped,
  StylesheetOptions,
  ThemeSource,
  Vocabulary,
} from '../../compiler/types.ts'
import { ThemeError } from '../../compiler/theme-error.ts'
import { InlayError, type ErrorKind } from '../../base/errors.ts'

export interface LoadReport {
  fingerprint: string
  files: string[]
  warnings: string[]
  recording: Recording
  /** When it began to read. A file written since then may have been read in either state. */
  startedAt: number
}

/** What a worker can be asked. With no theme, `compile` gives the plain content. */
export interface Methods {
  /** Loads Inlay's own code and the engine, so that a slow machine is not taken for a slow theme. */
  start(tailwindVersion: 3 | 4): null
  load(source: ThemeSource): LoadReport
  /** Loads a state that another worker has read from disk, whatever the disk holds now. */
  replay(source: ThemeSource, recording: Recording): null
  compile(html: string, options?: CompileOptions, skipped?: Skipped): Compiled
  compileMany(
    items: { html: string; prefix?: string }[],
    skipped?: Skipped,
  ): (Compiled | { error: string })[]
  searchTerms(values: string[]): SearchTerms[]
  vocabulary(): Vocabulary
  designTokens(): DesignTokens
  explain(classNames: string[]): (string | null)[]
  buildStylesheet(options: StylesheetOptions): { css: string; map?: string }
}

export type Request = {
  [M in keyof Methods]: {
    method: M
    args: Parameters<Methods[M]>
    /** The state of a theme that it is about, or 0. */
    key: number
    /** States that are no longer needed. */
    released: number[]
  }
}[keyof Methods]

export type Answer = { value: unknown } | { error: PackedError }

/** Structured cloning keeps neither an error's class nor its fields. */
export type PackedError =
  | { type: 'inlay'; kind: ErrorKind; message: string; details: Record<string, unknown> }
  | { type: 'theme'; reason: string; file?: string; line?: number; files: string[] }
  | { type: 'other'; message: string; stack?: string }

export function packError(error: unknown): PackedError {
  if (error instanceof InlayError) {
    return { type: 'inlay', kind: error.kind, message: error.message, details: error.details }
  }
  if (error instanceof ThemeError) {
    const { reason, file, line, files } = error
    return { type: 'theme', reason, file, line, files }
  }
  if (error instanceof Error) return { type: 'other', message: error.message, stack: error.stack }
  return { type: 'other', message: String(error) }
}

export function unpackError(packed: PackedError): Error {
  if (packed.type === 'inlay') return new InlayError(packed.kind, packed.message, packed.details)
  if (packed.type === 'other')
    return Object.assign(new Error(packed.message), { stack: packed.stack })
  const { reason, file, line, files } = packed
  return Object.assign(new ThemeError(reason, file, line), { files })
}
