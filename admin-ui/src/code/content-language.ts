import { html } from '@codemirror/lang-html'
import { Language } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { Decoration } from '@codemirror/view'
import { Parser, type Input, type PartialParse, type TreeFragment } from '@lezer/common'
import { directivesIn, maskDirectives } from '../markup/directives.ts'
import { decorateVisible } from './decorate-visible.ts'

// Closing tags are offered, not inserted, so that markup typed in full comes out as typed.
const { language, support } = html({ autoCloseTags: false })

/** Without this, the quotes in `href="{{store url="faq"}}"` spoil the colours of the whole tag. */
class MaskingParser extends Parser {
  createParse(
    input: Input,
    fragments: readonly TreeFragment[],
    ranges: readonly { from: number; to: number }[],
  ): PartialParse {
    return language.parser.startParse(
      maskDirectives(input.read(0, input.length)),
      fragments,
      ranges,
    )
  }
}

const directiveMark = Decoration.mark({ class: 'cm-directive' })

/** HTML with directives. */
export const contentLanguage: Extension = [
  new Language(language.data, new MaskingParser(), [], 'html'),
  support,
  decorateVisible(({ state }, from, to) =>
    directivesIn(state.sliceDoc(from, to)).map(({ index, 0: text }) =>
      directiveMark.range(from + index, from + index + text.length),
    ),
  ),
]
