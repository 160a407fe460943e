import { cssLanguage } from '@codemirror/lang-css'
import { classHighlighter, highlightCode } from '@lezer/highlight'

/** Highlighted CSS for a tooltip. */
export function cssElement(css: string): HTMLElement {
  const pre = document.createElement('pre')
  pre.className = 'cm-class-css'
  const code = css.trim()
  const addText = (text: string, className: string): void => {
    pre.append(Object.assign(document.createElement('span'), { textContent: text, className }))
  }
  highlightCode(code, cssLanguage.parser.parse(code), classHighlighter, addText, () =>
    pre.append('\n'),
  )
  return pre
}
