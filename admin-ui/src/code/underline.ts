import { forEachDiagnostic, setDiagnostics, type Action } from '@codemirror/lint'
import type { EditorView } from '@codemirror/view'
import type { Diagnostic } from '../api/types.ts'
import { projectLines } from '../markup/line-endings.ts'

export const fixLabel = (suggestion: string): string =>
  suggestion ? `Change to ${suggestion}` : 'Remove'

function fix(suggestion: string): Action {
  return {
    name: fixLabel(suggestion),
    apply(view, from, to) {
      view.dispatch({ changes: { from, to, insert: suggestion }, userEvent: 'input.fix' })
      view.focus()
    },
  }
}

/** Marks diagnostics, whose offsets count in `source`, each with its fix if it has one. */
export function underline(view: EditorView, source: string, diagnostics: Diagnostic[]): void {
  const lines = projectLines(source)
  const place = (offset: number): number =>
    Math.min(lines.fromSource(offset), view.state.doc.length)
  const marks = diagnostics.map(({ start, end, severity, message, suggestion }) => ({
    from: place(start),
    to: place(end),
    severity,
    message,
    actions: suggestion === undefined ? [] : [fix(suggestion)],
  }))
  // Setting them again would close the tooltip under the pointer.
  const shown: string[] = []
  forEachDiagnostic(view.state, ({ message }, from, to) => shown.push(`${from} ${to} ${message}`))
  const wanted = marks.map(({ message, from, to }) => `${from} ${to} ${message}`)
  if (shown.sort().join() !== wanted.sort().join()) view.dispatch(setDiagnostics(view.state, marks))
}
