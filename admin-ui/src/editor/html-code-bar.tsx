import { LayoutTemplate } from 'lucide-react'
import type { ReactNode } from 'react'
import { decodeHtmlCode, type HtmlCode } from '../markup/html-code.ts'
import { count } from '../ui/wording.ts'

interface Props {
  source: string
  codes: HtmlCode[]
  /** Of the element that is open, or -1. */
  index: number
  onOpen(index: number): void
}

function summary(source: string, code: HtmlCode): string {
  const html = decodeHtmlCode(source, { ...code, end: Math.min(code.end, code.start + 2000) }).text
  const text = html.replace(/<[^>]*>?/g, ' ').trim() || html.trim() || 'empty'
  return text.replace(/\s+/g, ' ').slice(0, 40)
}

export function HtmlCodeBar({ source, codes, index, onOpen }: Props): ReactNode {
  return (
    <div className="flex h-11 shrink-0 items-center gap-2 border-b border-indigo-100 bg-indigo-50 px-4 text-[13px] text-indigo-950">
      <LayoutTemplate />
      <label htmlFor="html-code" className="shrink-0 font-medium">
        Page Builder
      </label>
      <select
        id="html-code"
        className="control h-8 flex-1"
        value={index}
        onChange={(event) => onOpen(Number(event.target.value))}
      >
        <option value={-1}>Whole field, with {count(codes.length, 'HTML Code element')}</option>
        {codes.map((code, position) => (
          <option key={position} value={position}>
            HTML Code {position + 1}: {summary(source, code)}
          </option>
        ))}
      </select>
    </div>
  )
}
