import hugerte, { type Editor } from 'hugerte'
import 'hugerte/models/dom'
import 'hugerte/icons/default'
import 'hugerte/themes/silver'
import 'hugerte/plugins/image'
import 'hugerte/plugins/link'
import 'hugerte/plugins/lists'
import 'hugerte/plugins/table'
import 'hugerte/skins/ui/oxide/skin.min.css'
import contentSkin from 'hugerte/skins/ui/oxide/content.min.css?inline'
import {
  blockTags,
  displayAttributes,
  drawingTags,
  editableAttributes,
  inlineTags,
} from './allowed.ts'
import { makeRoomForBlocks } from './make-room.ts'

function addClassesButton(editor: Editor): void {
  editor.ui.registry.addButton('classes', {
    text: 'Classes',
    tooltip: 'Classes of this element',
    onAction() {
      const node = editor.selection.getNode()
      const element = node === editor.getBody() ? null : node
      if (!element || element.closest('[contenteditable=false], svg')) {
        editor.windowManager.alert(
          'Put the cursor in some text first. Parts that cannot be edited here can be edited in Code mode.',
        )
        return
      }
      editor.windowManager.open({
        title: `Classes of <${element.localName}>`,
        body: { type: 'panel', items: [{ type: 'textarea', name: 'classes', label: 'Classes' }] },
        initialData: { classes: element.getAttribute('class') ?? '' },
        buttons: [
          { type: 'cancel', text: 'Cancel' },
          { type: 'submit', text: 'Apply', buttonType: 'primary' },
        ],
        onSubmit(dialog) {
          editor.undoManager.transact(() =>
            editor.dom.setAttrib(element, 'class', dialog.getData().classes),
          )
          dialog.close()
        },
      })
    },
  })
}

function mendAccessibility(editor: Editor): void {
  editor.iframeElement?.setAttribute('title', 'Visual editor')
  editor.getDoc().documentElement.lang = 'en'
  editor.dom.setAttribs(editor.getBody(), { role: 'textbox', 'aria-multiline': 'true' })
  // HugeRTE gives the buttons of its element path a level, which a button may not have.
  editor.on('NodeChange', () => {
    for (const item of editor.getContainer().querySelectorAll('[role=button][aria-level]'))
      item.removeAttribute('aria-level')
  })
}

const alignment = (side: string): { selector: string; classes: string } => ({
  selector: 'p,h1,h2,h3,h4,h5,h6,div,li,td,th,blockquote,figcaption',
  classes: `text-${side}`,
})

export async function startHugeRte(target: HTMLElement): Promise<Editor> {
  const attributes = [...editableAttributes, ...displayAttributes, 'contenteditable', 'open'].join(
    '|',
  )
  const [editor] = await hugerte.init({
    target,
    height: '100%',
    plugins: 'image link lists table',
    menubar: false,
    resize: false,
    branding: false,
    contextmenu: false,
    toolbar:
      'blocks classes | bold italic link | bullist numlist | image table | alignleft aligncenter alignright | undo redo',
    toolbar_mode: 'sliding',
    iframe_aria_text: 'Visual editor',
    browser_spellcheck: true,
    // Page Builder's styles address this id.
    body_id: 'html-body',
    skin: false,
    content_css: false,
    // In a layer, so that it gives way to the theme.
    content_style: `@layer hugerte{${contentSkin}}`,
    // Only vetted markup gets in, and should a script slip through, it still cannot run.
    content_security_policy:
      "script-src 'none'; object-src 'none'; frame-src 'none'; form-action 'none'; base-uri 'none'",
    valid_elements: `@[${attributes}],${[...blockTags, ...inlineTags, ...drawingTags].join(',')}`,
    formats: {
      alignleft: alignment('left'),
      aligncenter: alignment('center'),
      alignright: alignment('right'),
    },
    // Each of these would change content that nobody edited.
    convert_urls: false,
    visual: false,
    object_resizing: false,
    table_resize_bars: false,
    table_default_attributes: {},
    table_default_styles: {},
    image_dimensions: false,
    paste_data_images: false,
    text_patterns: false,
    setup: addClassesButton,
  })
  if (!editor) throw new Error('The visual editor did not start.')
  mendAccessibility(editor)
  makeRoomForBlocks(editor)
  return editor
}
