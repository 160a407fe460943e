import type { Range } from '@codemirror/state'
import {
  Decoration,
  ViewPlugin,
  WidgetType,
  type DecorationSet,
  type EditorView,
  type ViewUpdate,
} from '@codemirror/view'
import { classAt } from './class-at.ts'
import { classKnowledge } from './class-knowledge.ts'

export function swatch(color: string): HTMLElement {
  const element = document.createElement('span')
  element.className = 'cm-swatch'
  element.style.backgroundColor = color
  return element
}

class SwatchWidget extends WidgetType {
  constructor(readonly color: string) {
    super()
  }
  override eq(other: SwatchWidget): boolean {
    return other.color === this.color
  }
  toDOM(): HTMLElement {
    return swatch(this.color)
  }
}

function findSwatches({ state, visibleRanges }: EditorView): DecorationSet {
  const colors = state.facet(classKnowledge)?.colors
  const found: Range<Decoration>[] = []
  for (const { from, to } of colors ? visibleRanges : []) {
    for (const word of state.sliceDoc(from, to).matchAll(/[\w-]+/g)) {
      const color = colors?.get(word[0])
      const token = color && classAt(state.doc, from + word.index)
      if (token)
        found.push(Decoration.widget({ widget: new SwatchWidget(color) }).range(token.from))
    }
  }
  return Decoration.set(found, true)
}

/** A dab of its colour ahead of each class that has one. */
export const swatches = ViewPlugin.define(
  (view) => ({
    decorations: findSwatches(view),
    update(update: ViewUpdate) {
      const retaught =
        update.state.facet(classKnowledge) !== update.startState.facet(classKnowledge)
      if (update.docChanged || update.viewportChanged || retaught) {
        this.decorations = findSwatches(update.view)
      }
    },
  }),
  { decorations: (plugin) => plugin.decorations },
)
