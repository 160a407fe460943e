import { Annotation, StateField, type EditorStateConfig, type Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { editLines, projectLines } from '../markup/line-endings.ts'
import { changeBetween, type TextChange } from '../markup/projection.ts'

const givenSource = Annotation.define<string>()

/** The document with its real line endings, which CodeMirror itself forgets. */
export const sourceField = StateField.define<string>({
  create: (state) => state.doc.toString(),
  update(source, transaction) {
    const given = transaction.annotation(givenSource)
    if (given !== undefined || !transaction.docChanged) return given ?? source
    const changes: TextChange[] = []
    transaction.changes.iterChanges((from, to, _from, _to, text) =>
      changes.push({ from, to, insert: text.toString() }),
    )
    return editLines(source, changes)
  },
})

/** An editor state for `source` that reports edits, and nothing but edits. */
export function sourceState(
  source: string,
  onEdit: (source: string) => void,
  extensions: Extension,
): EditorStateConfig {
  const report = EditorView.updateListener.of(({ transactions, state }) => {
    if (
      transactions.some((step) => step.docChanged && step.annotation(givenSource) === undefined)
    ) {
      onEdit(state.field(sourceField))
    }
  })
  return { doc: source, extensions: [sourceField.init(() => source), report, extensions] }
}

/** Shows a change made elsewhere, such as a restored revision, as one step that undo can take back. */
export function showSource(view: EditorView, source: string): void {
  if (view.state.field(sourceField) === source) return
  view.dispatch({
    changes: changeBetween(view.state.doc.toString(), projectLines(source).text),
    annotations: givenSource.of(source),
  })
}
