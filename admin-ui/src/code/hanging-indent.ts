import type { Range } from '@codemirror/state'
import { Decoration } from '@codemirror/view'
import { decorateVisible } from './decorate-visible.ts'

const deepest = 20

/** Long class lists wrap. This keeps their later rows under the tag, so the nesting stays readable. */
export const hangingIndent = decorateVisible(({ state: { doc } }, from, to) => {
  const lines: Range<Decoration>[] = []
  for (let number = doc.lineAt(from).number; number <= doc.lineAt(to).number; number++) {
    const line = doc.line(number)
    const width = Math.min(deepest, line.text.search(/[^ ]|$/) + 2)
    const style = `padding-left:calc(${width}ch + 6px);text-indent:-${width}ch`
    if (line.text[0] !== '\t')
      lines.push(Decoration.line({ attributes: { style } }).range(line.from))
  }
  return lines
})
