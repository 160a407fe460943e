import { css } from '@codemirror/lang-css'
import { EditorView } from '@codemirror/view'
import { useEffect, useRef, type ReactNode } from 'react'
import { formatCss } from './format-css.ts'
import { display, labelled, readOnly } from './setup.ts'

export function CssView({ label, value }: { label: string; value: string }): ReactNode {
  const host = useRef<HTMLDivElement>(null)
  const view = useRef<EditorView>(null)

  useEffect(() => {
    const extensions = [display, css(), readOnly, labelled(label)]
    const created = new EditorView({ parent: host.current!, extensions })
    view.current = created
    return () => created.destroy()
  }, [label])

  useEffect(() => {
    const to = view.current?.state.doc.length
    view.current?.dispatch({ changes: { from: 0, to, insert: formatCss(value) } })
  }, [label, value])

  return <div ref={host} className="code h-full" />
}
