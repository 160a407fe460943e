/** A fault in a theme's own files. */
export class ThemeError extends Error {
  override readonly name = 'ThemeError'
  readonly reason: string
  readonly file: string | undefined
  readonly line: number | undefined
  /** The files read before the fault: a change to any of them may mend it. */
  files: string[] = []

  constructor(reason: string, file?: string, line?: number) {
    super(file ? `${file}${line ? `:${line}` : ''}: ${reason}` : reason)
    this.reason = reason
    this.file = file
    this.line = line
  }
}
