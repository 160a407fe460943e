import type { Range } from '../diagnostics.ts'
import type { Attribute, Element } from './element.ts'
import { OpenElements } from './open-elements.ts'

export { type Attribute, attributeOf, type Element } from './element.ts'

export interface Text extends Range {
  parent: Element | undefined
}

/** Each list is in source order. */
export interface Markup {
  elements: Element[]
  texts: Text[]
  comments: Range[]
}

const markupStart = /<(?:(\/?)([a-z][^\t\n\f\r />]*)|[!?]|\/[^])/gi
const attributeOrEnd =
  /[\t\n\f\r /]*(?:>|$|([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*)))?)/y
const comment = /<!--(?:-?>|[^]*?(?:--!?>|$))|[^>]*>?/y
const rawTextMark = /<!(?=--)|-->|<\/?[a-z]+(?=[\t\n\f\r />])/gi
const rawText = /^(?:script|style|textarea|title|xmp|iframe|no(?:embed|frames|script)|plaintext)$/

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset
  return pattern.exec(text)
}

interface Tag {
  attributes: Attribute[]
  end: number
  closesItself: boolean
}

/** Reads on from a tag's name. A tag that the text cuts short counts for nothing. */
function readTag(html: string, at: number): Tag | null {
  const attributes: Attribute[] = []
  while (html[at] !== '>') {
    const found = matchAt(attributeOrEnd, html, at)!
    const { 0: text, 1: name, 2: double, 3: single, 4: bare = '' } = found
    at += text.length
    if (!name)
      return text.endsWith('>') ? { attributes, end: at, closesItself: text.endsWith('/>') } : null
    const isQuoted = (double ?? single) !== undefined
    const value = double ?? single ?? bare
    const end = isQuoted ? at - 1 : at
    attributes.push({ name: name.toLowerCase(), value, start: end - value.length, end, isQuoted })
  }
  return { attributes, end: at + 1, closesItself: false }
}

/** In a script, `<!-- <script>` makes the next `</script>` plain text. */
function rawTextEnd(html: string, tag: string, start: number): number {
  let escapes = 0
  let found = tag === 'plaintext' ? null : matchAt(rawTextMark, html, start)
  for (; found; found = rawTextMark.exec(html)) {
    const mark = found[0].toLowerCase()
    if (mark === `</${tag}` && escapes < 2) return found.index
    if (mark === `</${tag}`) escapes = 1
    else if (mark === '-->') escapes = 0
    else if (mark === '<!' && tag === 'script') escapes ||= 1
    else if (mark === '<script') escapes &&= 2
  }
  return html.length
}

function read(html: string, at: number, markup: Markup, noscript?: Element): void {
  const open = new OpenElements(noscript)
  const addText = (start: number, end: number, parent = open.parent): void => {
    if (end > start) markup.texts.push({ start, end, parent })
  }
  for (let found; (found = matchAt(markupStart, html, at));) {
    const { 0: opening, 1: slash, 2: name, index } = found
    if (index > at) open.text()
    addText(at, index)
    if (!name && open.isInForeignContent && html.startsWith('<![CDATA[', index)) {
      at = html.indexOf(']]>', index) + 3
      addText(index, (at = at < index ? html.length : at))
      continue
    }
    if (!name) {
      at = index + matchAt(comment, html, index)![0].length
      markup.comments.push({ start: index, end: at })
      continue
    }
    const tag = name.toLowerCase()
    const nameEnd = index + opening.length
    const { attributes, end: start = html.length, closesItself } = readTag(html, nameEnd) ?? {}
    at = start
    if (attributes && slash) open.end(tag, index)
    if (!attributes || slash) continue
    const content = { start, end: start }
    const element: Element = { tag, parent: noscript, attributes, nameEnd, content, isLoose: false }
    markup.elements.push(element)
    const isHtml = open.start(element, index, closesItself!)
    if (!isHtml || !rawText.test(tag) || (noscript && tag === 'noscript')) continue
    at = rawTextEnd(html, tag, start)
    // Text where scripts run, and markup that needs its CSS where they do not.
    if (tag === 'noscript') read(html.slice(0, at), start, markup, element)
    else addText(start, at)
  }
  addText(at, html.length)
  open.closeFrom(0, html.length)
}

/** Reads HTML as the standard does inside a `div`, in linear time, and builds no tree. */
export function parseMarkup(html: string): Markup {
  const markup: Markup = { elements: [], texts: [], comments: [] }
  read(html, 0, markup)
  return markup
}
