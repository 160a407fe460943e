import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete'
import { EditorState, type Extension } from '@codemirror/state'
import { hoverTooltip, keymap, type EditorView, type Tooltip } from '@codemirror/view'
import { classAt, utilityOffset } from './class-at.ts'
import { classKnowledge, type ClassOption } from './class-knowledge.ts'
import { cssElement } from './css-element.ts'
import { swatch, swatches } from './swatches.ts'

function completeClass({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const options = state.facet(classKnowledge)?.options
  const token = options && classAt(state.doc, pos)
  if (!token || (token.from === pos && !explicit)) return null
  const typed = state.sliceDoc(token.from, pos)
  const offset = utilityOffset(typed)
  if (typed.slice(offset).includes('[')) return null
  return { from: token.from + offset, options, validFor: /^[\w./%@*-]*$/ }
}

async function explainClass({ state }: EditorView, position: number): Promise<Tooltip | null> {
  const token = classAt(state.doc, position)
  const css = token?.text && (await state.facet(classKnowledge)?.explain(token.text))
  if (!token || !css) return null
  return { pos: token.from, end: token.to, above: true, create: () => ({ dom: cssElement(css) }) }
}

/** Completion, swatches and the CSS of a class on hover. */
export const classHelp: Extension = [
  autocompletion({
    icons: false,
    activateOnTypingDelay: 30,
    interactionDelay: 0,
    activateOnCompletion: ({ type }) => type === 'variant',
    addToOptions: [
      {
        position: 20,
        render: ({ color }: ClassOption) => (color ? swatch(color) : null),
      },
    ],
  }),
  EditorState.languageData.of(() => [{ autocomplete: completeClass }]),
  keymap.of([{ key: 'Tab', run: acceptCompletion }]),
  hoverTooltip(explainClass, { hoverTime: 200, hideOnChange: true }),
  swatches,
]
