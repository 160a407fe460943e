import { splitDirectives, unmaskDirectives } from '../markup/directives.ts'
import { escapeText } from '../markup/escape.ts'
import { isHtmlCode } from '../markup/html-code.ts'
import {
  isElement,
  isText,
  parseContent,
  textOf,
  type SourceElement,
  type SourceNode,
  type SourceText,
} from '../markup/parse.ts'
import { blockTags, voidTags } from './allowed.ts'
import { keyAttribute, Origins, type Spellings } from './origins.ts'
import {
  directiveChip,
  hasPlaceholder,
  rendition,
  shownAttributesOf,
  shownEndTag,
  shownStartTag,
  shownTagOf,
  type AssetUrls,
} from './rendition.ts'

/** Content made ready for the visual editor, with what it takes to write it back. */
export interface Editable {
  source: string
  /** Safe to put in a DOM. Each node carries the key of its origin. */
  html: string
  origins: Origins
  /** The text of the content's own style elements. */
  css: string
  /** True if tags overlap so that a browser reorders them, and edits have no place in the source. */
  tangled: boolean
}

interface Walk extends Omit<Editable, 'html'> {
  urls: AssetUrls
  /** How much of the source is accounted for. */
  cursor: number
}

const holdsText = /^(p|h[1-6]|li|dt|dd|td|th|tr|tbody|blockquote|pre|colgroup)$/
const holdsNoText = /^(table|thead|tbody|tfoot|tr|colgroup)$/
const isBlank = (text: string): boolean => /^[ \t\r\n\f\ufeff]*$/.test(text)

function isSealed(element: SourceElement): boolean {
  const { tagName, childNodes } = element
  if (hasPlaceholder(element) || isHtmlCode(element)) return true
  if (/^(svg|select|textarea|input|progress|meter)$/.test(tagName)) return true
  // An empty element is decoration, which a rich text editor would otherwise clear away.
  const empty = childNodes.every((child) => isText(child) && isBlank(child.value))
  return empty && element.attrs.length > 0 && !voidTags.has(tagName) && !holdsText.test(tagName)
}

export const sealedAttributes = (origins: Origins, source: string): string =>
  ` ${keyAttribute}="${origins.add({ kind: 'sealed', source })}" contenteditable="false"`

const unseen = (walk: Walk, source: string): string =>
  source && `<!--${walk.origins.add({ kind: 'sealed', source })}-->`

/** Keeps what the parser passed over, such as a stray end tag. */
function skipTo(walk: Walk, offset: number): string {
  const skipped = walk.source.slice(walk.cursor, offset)
  walk.cursor = Math.max(walk.cursor, offset)
  return unseen(walk, skipped)
}

function take(walk: Walk, { startOffset, endOffset }: Offsets): string {
  if (startOffset < walk.cursor) walk.tangled = true
  walk.cursor = Math.max(walk.cursor, endOffset)
  return walk.source.slice(startOffset, endOffset)
}

type Offsets = { startOffset: number; endOffset: number }

function showText(walk: Walk, node: SourceText, raw: string, texts: Spellings): string {
  const value = unmaskDirectives(node.value).replaceAll('\ufeff', '')
  let shownParts = splitDirectives(value)
  let rawParts = splitDirectives(raw)
  if (shownParts.length !== rawParts.length) [shownParts, rawParts] = [[value], [raw]]
  return shownParts
    .map((shown, index) => {
      const spelling = rawParts[index] ?? ''
      if (index % 2) return directiveChip(shown, sealedAttributes(walk.origins, spelling))
      if (!shown) return unseen(walk, spelling)
      if (!texts.get(shown)?.push(spelling)) texts.set(shown, [spelling])
      return escapeText(shown).replaceAll('\r', '&#13;')
    })
    .join('')
}

function showSealed(walk: Walk, element: SourceElement, raw: string): string {
  if (element.tagName === 'style') walk.css += `${textOf(element)}\n`
  const parent = element.parentNode?.nodeName ?? ''
  if (hasPlaceholder(element) && holdsNoText.test(parent)) return unseen(walk, raw)
  return rendition(element, walk.urls, sealedAttributes(walk.origins, raw))
}

function showElement(walk: Walk, element: SourceElement): string {
  const place = element.sourceCodeLocation
  // The parser reopens an unclosed `<b>` in each later paragraph, all with the first one's place.
  const start = place?.startTag && place.startOffset >= walk.cursor ? place.startTag : undefined
  const ranges = Object.entries(start ? (place?.attrs ?? {}) : {}).map(([name, range]) => {
    const base = start?.startOffset ?? 0
    return [name, { start: range.startOffset - base, end: range.endOffset - base }] as const
  })
  const startTag = start ? take(walk, start) : ''
  const texts: Spellings = new Map()
  let inner = element.childNodes.map((child) => showNode(walk, child, texts)).join('')
  if (place?.endTag) inner += skipTo(walk, place.endTag.startOffset)
  const key = walk.origins.add({
    kind: 'element',
    tag: element.tagName,
    shownTag: shownTagOf(element),
    startTag,
    endTag: place?.endTag ? take(walk, place.endTag) : '',
    attributeRanges: new Map(ranges),
    shownAttributes: shownAttributesOf(element),
    texts,
  })
  // A browser drops a newline right after `<pre>`, each time that it reads the markup.
  if (element.tagName === 'pre' && inner.startsWith('\n')) inner = `<!---->${inner}`
  return (
    shownStartTag(element, walk.urls, ` ${keyAttribute}="${key}"`) + inner + shownEndTag(element)
  )
}

function showNode(walk: Walk, node: SourceNode, texts: Spellings): string {
  const place = node.sourceCodeLocation
  const skipped = place ? skipTo(walk, place.startOffset) : ''
  if (isElement(node) && !(place && isSealed(node))) return skipped + showElement(walk, node)
  const raw = place ? take(walk, place) : ''
  if (isElement(node)) return skipped + showSealed(walk, node, raw)
  return skipped + (isText(node) ? showText(walk, node, raw, texts) : unseen(walk, raw))
}

const isBlock = (node: SourceNode): boolean =>
  isElement(node) && !hasPlaceholder(node) && blockTags.has(shownTagOf(node))

const isVisible = (node: SourceNode): boolean =>
  isElement(node) || (isText(node) && !isBlank(node.value))

/** What lies between two top-level blocks. HugeRTE would put it in a paragraph, or drop it. */
function showLoose(walk: Walk, nodes: SourceNode[]): string {
  if (!nodes.some(isVisible)) return skipTo(walk, nodes.at(-1)?.sourceCodeLocation?.endOffset ?? 0)
  const texts: Spellings = new Map()
  const inner = nodes.map((node) => showNode(walk, node, texts)).join('')
  return `<div ${keyAttribute}="${walk.origins.add({ kind: 'loose', texts })}">${inner}</div>`
}

export function toEditable(source: string, urls: AssetUrls): Editable {
  const walk: Walk = { source, urls, origins: new Origins(), css: '', tangled: false, cursor: 0 }
  let html = ''
  let loose: SourceNode[] = []
  for (const node of parseContent(source)) {
    if (isBlock(node)) {
      html += showLoose(walk, loose) + showNode(walk, node, new Map())
      loose = []
    } else loose.push(node)
  }
  html += showLoose(walk, loose) + skipTo(walk, source.length)
  // The caret needs a line to stand on.
  if (/^(<!--\w+-->)*$/.test(html)) html += '<p><br data-mce-bogus="1"></p>'
  return { source, html, origins: walk.origins, css: walk.css, tangled: walk.tangled }
}
