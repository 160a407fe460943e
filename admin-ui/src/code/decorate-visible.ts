import type { Extension, Range } from '@codemirror/state'
import {
  Decoration,
  ViewPlugin,
  type DecorationSet,
  type EditorView,
  type ViewUpdate,
} from '@codemirror/view'

/** Decorates only what is on the screen, so the cost does not grow with the document. */
export function decorateVisible(
  find: (view: EditorView, from: number, to: number) => Range<Decoration>[],
): Extension {
  const findAll = (view: EditorView): DecorationSet =>
    Decoration.set(
      view.visibleRanges.flatMap(({ from, to }) => find(view, from, to)),
      true,
    )
  return ViewPlugin.define(
    (view) => ({
      decorations: findAll(view),
      update({ docChanged, viewportChanged, transactions, view }: ViewUpdate) {
        if (docChanged || viewportChanged || transactions.some((step) => step.reconfigured)) {
          this.decorations = findAll(view)
        }
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  )
}
