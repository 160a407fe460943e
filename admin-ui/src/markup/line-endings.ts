import { applyChanges, project, type Projection, type TextChange } from './projection.ts'

/** CodeMirror and the DOM know only `\n`. */
export const projectLines = (source: string): Projection => project(source, /\r\n?/g, () => '\n')

export const lineEndingOf = (source: string): string => /\r\n|\n/.exec(source)?.[0] ?? '\n'

/** Untouched lines keep their endings, even mixed ones. New lines take the first line's. */
export function editLines(source: string, changes: TextChange[]): string {
  const ending = lineEndingOf(source)
  const lines = projectLines(source)
  const spell = (text: string): string => text.replaceAll('\n', ending)
  const edited = applyChanges(source, lines, changes, spell)
  if (!/\r(?!\n)/.test(source)) return edited

  // A lone CR that an edit puts next to an LF would swallow that line.
  const intended = applyChanges(lines.text, projectLines(lines.text), changes, (text) => text)
  return projectLines(edited).text === intended ? edited : spell(intended)
}
