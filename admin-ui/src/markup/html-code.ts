import { decodeHTML } from 'entities/decode'
import { escapeAttribute, escapeText } from './escape.ts'
import { attributeOf, isElement, parseContent, type SourceElement } from './parse.ts'
import { applyChanges, changeBetween, project, type Projection } from './projection.ts'

/** Where the encoded text of a Page Builder "HTML Code" element lies in its field. */
export interface HtmlCode {
  start: number
  end: number
}

export const isHtmlCode = (element: SourceElement): boolean =>
  attributeOf(element, 'data-content-type') === 'html' &&
  attributeOf(element, 'data-decoded') !== 'true'

/** Outermost elements only, as at render. */
export function findHtmlCode(source: string): HtmlCode[] {
  if (!/data-content-type\s*=\s*["']?html/i.test(source)) return []
  const found: HtmlCode[] = []
  const pending = parseContent(source).toReversed()
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!isElement(node)) continue
    const place = node.sourceCodeLocation
    if (isHtmlCode(node) && place?.startTag) {
      const start = place.startTag.endOffset
      found.push({ start, end: Math.max(start, place.endTag?.startOffset ?? place.endOffset) })
    } else {
      for (const child of node.childNodes.toReversed()) pending.push(child)
    }
  }
  return found
}

export const decodeHtmlCode = (source: string, code: HtmlCode): Projection =>
  project(source.slice(code.start, code.end), /&#?\w+;?/g, (entity) => decodeHTML(entity))

/** Encodes only what changed, so the rest keeps the spelling that it was saved with. */
export function replaceHtmlCode(source: string, code: HtmlCode, decoded: string): string {
  const before = source.slice(code.start, code.end)
  const projection = decodeHtmlCode(source, code)
  const encode = before.includes('=&quot;') ? escapeAttribute : escapeText
  const spliced = applyChanges(
    before,
    projection,
    [changeBetween(projection.text, decoded)],
    encode,
  )
  // Text typed after a bare `&` could spell an entity by accident.
  const encoded = decodeHTML(spliced) === decoded ? spliced : encode(decoded)
  return source.slice(0, code.start) + encoded + source.slice(code.end)
}
