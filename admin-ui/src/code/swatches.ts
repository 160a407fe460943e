import type { Range } from '@codemirror/state'
import { Decoration, type EditorView } from '@codemirror/view'
import { classAt } from './class-at.ts'
import { classKnowledge } from './class-knowledge.ts'
import { decorateVisible } from './decorate-visible.ts'

export function swatch(color: string): HTMLElement {
  const element = document.createElement('span')
  element.className = 'cm-swatch'
  element.style.setProperty('--swatch', color)
  return element
}

function findSwatches({ state }: EditorView, from: number, to: number): Range<Decoration>[] {
  const colors = state.facet(classKnowledge)?.colors
  return [...state.sliceDoc(from, to).matchAll(/[\w-]+/g)].flatMap((word) => {
    const color = colors?.get(word[0])
    const token = color && classAt(state.doc, from + word.index)
    if (!token) return []
    const mark = Decoration.mark({ class: 'cm-swatch', attributes: { style: `--swatch:${color}` } })
    return mark.range(token.from, token.from + 1)
  })
}

/** A dab of its colour ahead of each class that has one. */
export const swatches = decorateVisible(findSwatches)
