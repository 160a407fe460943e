import type { Editor } from 'hugerte'
import canvasCss from './canvas.css?inline'
import { keyAttribute } from './origins.ts'
import { directiveChip } from './rendition.ts'
import { sealedAttributes, toEditable, type Editable } from './to-editable.ts'
import { toSource } from './to-source.ts'

export interface VisualEvents {
  onEdit(source: string): void
  onSave(): void
  /** With the position of a Page Builder HTML Code element among its kind. */
  onOpenHtmlCode(index: number): void
  /** Whether edits to the content now shown can be written back faithfully. */
  onShow(faithful: boolean): void
}

export interface VisualSession {
  show(source: string, theme: string, locked: boolean): void
  setLook(css: string, pageClasses: string[]): void
  insertDirective(directive: string): void
}

/** Keeps a running HugeRTE and a field's source in step. */
export function connect(editor: Editor, events: VisualEvents): VisualSession {
  const page = editor.getDoc()
  const body = editor.getBody()
  const inHead = <Tag extends 'link' | 'style'>(tag: Tag): HTMLElementTagNameMap[Tag] =>
    page.head.appendChild(page.createElement(tag))
  const themeSheet = Object.assign(inHead('link'), { rel: 'stylesheet' })
  const [compiledStyle, ownStyle] = [inHead('style'), inHead('style')]
  inHead('style').textContent = canvasCss
  let shown: { editable: Editable; source: string; theme: string; faithful: boolean } | undefined

  const observer = new MutationObserver(() => {
    if (!shown?.faithful || editor.mode.isReadOnly()) return
    const source = toSource(body, shown.editable)
    if (source === shown.source) return
    shown.source = source
    events.onEdit(source)
  })
  observer.observe(body, { subtree: true, childList: true, characterData: true, attributes: true })
  editor.on('remove', () => observer.disconnect())
  editor.addShortcut('meta+s', 'Save draft', events.onSave)

  function openHtmlCode(node: Element): boolean {
    const codes = [
      ...body.querySelectorAll(
        `[data-content-type=html][${keyAttribute}][contenteditable=false]:not([data-decoded=true])`,
      ),
    ]
    const index = codes.findIndex((code) => code.contains(node))
    if (index >= 0) events.onOpenHtmlCode(index)
    return index >= 0
  }
  // HugeRTE cancels an event whose listener returns false, so these return nothing.
  editor.on('dblclick', ({ target }) => void openHtmlCode(target))
  const openOnEnter = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && openHtmlCode(editor.selection.getNode())) event.preventDefault()
  }
  editor.on('keydown', openOnEnter, true)

  return {
    show(source, theme, locked) {
      if (shown?.theme !== theme) themeSheet.href = `/static/${theme}/css/styles.css`
      if (shown?.source !== source || shown.theme !== theme) {
        const editable = toEditable(source, { media: '/media/', view: `/static/${theme}/` })
        editor.mode.set('design')
        // Raw, because HugeRTE's own parser would tidy the markup.
        editor.setContent(editable.html, { format: 'raw' })
        editor.undoManager.reset()
        ownStyle.textContent = editable.css
        shown = {
          editable,
          source,
          theme,
          faithful: !editable.tangled && toSource(body, editable) === source,
        }
        events.onShow(shown.faithful)
      }
      editor.mode.set(locked || !shown.faithful ? 'readonly' : 'design')
    },
    setLook(css, pageClasses) {
      if (compiledStyle.textContent !== css) compiledStyle.textContent = css
      page.documentElement.className = pageClasses.join(' ')
    },
    insertDirective(directive) {
      if (!shown?.faithful) return
      editor.focus()
      editor.insertContent(
        directiveChip(directive, sealedAttributes(shown.editable.origins, directive)),
      )
    },
  }
}
