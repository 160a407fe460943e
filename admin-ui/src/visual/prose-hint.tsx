import type { ReactNode } from 'react'
import { Button } from '../ui/button.tsx'
import { Notice } from '../ui/notice.tsx'

interface Props {
  value: string
  onChange(value: string): void
}

/** Preflight makes the toolbar's headings and lists look like any text, as if its buttons were dead. */
export function ProseHint({ value, onChange }: Props): ReactNode {
  const hasBareElements = /<(?:h[1-6]|ul|ol|blockquote)>/i.test(value)
  // Page Builder cannot read its markup from inside a wrapper.
  if (!hasBareElements || /\bprose\b|data-content-type=/.test(value)) return null
  const wrap = (): void => onChange(`<div class="prose">\n${value}\n</div>`)
  return (
    <Notice
      tone="info"
      bar
      actions={
        <Button small onClick={wrap}>
          Style as an article
        </Button>
      }
    >
      Tailwind gives headings and lists no look of their own.
    </Notice>
  )
}
