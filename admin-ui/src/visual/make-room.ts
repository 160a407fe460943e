import type { Editor } from 'hugerte'
import { blockTags } from './allowed.ts'

const holdsBlocks = (html: string): boolean =>
  [...html.matchAll(/<([a-z]\w*)/gi)].some(([, tag]) => blockTags.has(tag!.toLowerCase()))

/**
 * When blocks are pasted where they may not stand, as in a paragraph, HugeRTE parses and tidies the
 * whole top-level element around them. Splitting the paragraph first leaves it no reason to.
 */
export function makeRoomForBlocks(editor: Editor): void {
  const { dom, schema, selection } = editor
  editor.on('BeforeSetContent', (event) => {
    if (!event.selection || !holdsBlocks(event.content)) return
    if (!selection.isCollapsed()) editor.execCommand('Delete')
    let split: Element | undefined
    for (let element = selection.getNode(); !schema.isValidChild(element.localName, 'p');) {
      // A list or a table takes what is pasted in ways of its own.
      if (
        !element.parentElement ||
        /^(ul|ol|dl|table|thead|tbody|tfoot|tr)$/.test(element.localName)
      )
        return
      split = element
      element = element.parentElement
    }
    if (!split) return

    const range = selection.getRng().cloneRange()
    range.setEndAfter(split)
    const rest = range.extractContents().firstElementChild
    if (rest && !dom.isEmpty(rest)) split.after(rest)
    range.setStartAfter(split)
    range.collapse(true)
    if (dom.isEmpty(split)) split.remove()
    selection.setRng(range)
  })
}
