import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { MergeView } from '@codemirror/merge'
import { keymap } from '@codemirror/view'
import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react'
import { contentLanguage } from './content-language.ts'
import { display, labelled, readOnly } from './setup.ts'
import { sourceState } from './source-sync.ts'

interface Side {
  label: string
  text: string
}

interface Props {
  left: Side
  right: Side
  /** Makes the right side editable, with arrows that copy a change over from the left. */
  onEdit?: (text: string) => void
}

function copyButton(): HTMLElement {
  const button = Object.assign(document.createElement('button'), {
    type: 'button',
    textContent: '→',
  })
  button.title = button.ariaLabel = 'Copy this change over'
  // The merge view listens for the mouse only.
  button.addEventListener('keydown', ({ key }) => {
    if (key === 'Enter' || key === ' ')
      button.dispatchEvent(new MouseEvent('mousedown', { bubbles: true }))
  })
  return button
}

export function DiffView({ left, right, onEdit }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null)
  const report = useEffectEvent((text: string) => onEdit?.(text))
  const editable = onEdit !== undefined

  useEffect(() => {
    const common = [display, contentLanguage]
    const access = editable
      ? [history(), keymap.of([...defaultKeymap, ...historyKeymap])]
      : readOnly
    const view = new MergeView({
      parent: host.current!,
      a: { doc: left.text, extensions: [common, readOnly, labelled(left.label)] },
      b: sourceState(right.text, (text) => report(text), [common, access, labelled(right.label)]),
      collapseUnchanged: { margin: 3, minSize: 8 },
      diffConfig: { scanLimit: 5000, timeout: 500 },
      ...(editable && { revertControls: 'a-to-b', renderRevertControl: copyButton }),
    })
    return () => view.destroy()
  }, [left.text, left.label, right.text, right.label, editable])

  return <div ref={host} className="code" />
}
