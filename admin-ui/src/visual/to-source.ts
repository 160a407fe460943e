import { lineEndingOf } from '../markup/line-endings.ts'
import { blockTags, voidTags } from './allowed.ts'
import { keyAttribute, type ElementOrigin, type Origins, type Spellings } from './origins.ts'
import { respell } from './respell.ts'
import { editedStartTag, newStartTag } from './start-tag.ts'
import type { Editable } from './to-editable.ts'

interface Writer {
  origins: Origins
  lineEnding: string
  /** How often each key occurs: splitting or copying an element repeats its key. */
  uses: Map<string | null, number>
  written: Set<ElementOrigin>
}

// `instanceof` fails for the nodes of another frame.
const isElement = (node: Node): node is Element => node.nodeType === Node.ELEMENT_NODE
const isBlock = (node: Node): boolean => isElement(node) && blockTags.has(node.localName)

/** Children without the carets, bookmarks and handles that HugeRTE adds while it works. */
function contentOf(parent: Node): Node[] {
  return [...parent.childNodes].flatMap((node) => {
    if (!isElement(node)) return [node]
    const bogus = node.getAttribute('data-mce-bogus')
    if (bogus === 'all' || node.getAttribute('data-mce-type') === 'bookmark') return []
    return bogus ? contentOf(node) : [node]
  })
}

function writeChildren(writer: Writer, parent: Element, texts: Spellings = new Map()): string {
  const seen = new Map<string, number>()
  let result = ''
  let text = ''
  const flushText = (last: boolean): void => {
    if (!text) return
    const index = seen.get(text) ?? 0
    seen.set(text, index + 1)
    const block = isBlock(parent)
    const edges = parent.closest('pre')
      ? undefined
      : { start: block && !result, end: block && last }
    result += texts.get(text)?.[index] ?? respell(text, texts, writer.lineEnding, edges)
    text = ''
  }
  for (const node of contentOf(parent)) {
    if (node.nodeType === Node.TEXT_NODE) {
      text += node.nodeValue?.replaceAll('\ufeff', '')
      continue
    }
    flushText(false)
    const added = isElement(node) && isNew(writer, node)
    const markup = writeNode(writer, node)
    // A block that the editor added starts a line of its own, indented like the one before.
    if (added && markup && isBlock(node) && /[>}]$/.test(result)) {
      result += writer.lineEnding + /^[ \t]*/.exec(result.slice(result.lastIndexOf('\n') + 1))?.[0]
    }
    result += markup
  }
  flushText(true)
  return result
}

function isNew(writer: Writer, element: Element): boolean {
  const origin = writer.origins.get(element.getAttribute(keyAttribute))
  return !origin || (origin.kind === 'element' && writer.written.has(origin))
}

/** A lone `<br>` that only props an empty block open. */
function isPadded(element: Element): boolean {
  const [only, ...others] = contentOf(element)
  const padding = only && isElement(only) && only.localName === 'br' && !only.hasAttributes()
  return others.length === 0 && (!only || Boolean(padding))
}

function holdsOnlyIncludes(element: Element): boolean {
  return contentOf(element).every((node) =>
    isElement(node)
      ? node.getAttribute('data-inlay-chip') === 'block'
      : /^[\s\ufeff]*$/.test(node.nodeValue ?? ''),
  )
}

function writeNew(writer: Writer, element: Element, texts?: Spellings): string {
  const start = newStartTag(element)
  if (voidTags.has(element.localName)) return start
  const end = `</${element.localName}>`
  if (isBlock(element) && isPadded(element)) return element.localName === 'p' ? '' : start + end
  const inner = writeChildren(writer, element, texts)
  // An included block brings blocks of its own, which a paragraph cannot hold.
  if (element.localName === 'p' && holdsOnlyIncludes(element)) return inner.replaceAll('&nbsp;', '')
  return start + inner + end
}

function writeKnown(writer: Writer, element: Element, origin: ElementOrigin): string {
  writer.written.add(origin)
  const start = editedStartTag(element, origin)
  if (voidTags.has(element.localName)) return start
  const inner = isPadded(element) ? '' : writeChildren(writer, element, origin.texts)
  if (element.localName === 'p' && element.querySelector('[data-inlay-chip=block]')) {
    const repeated = writer.uses.get(element.getAttribute(keyAttribute)) !== 1
    if (repeated && holdsOnlyIncludes(element)) return inner.replaceAll('&nbsp;', '')
  }
  const asTyped =
    element.localName === origin.shownTag &&
    (origin.endTag || start === origin.startTag) &&
    (origin.endTag || writer.uses.get(element.getAttribute(keyAttribute)) === 1)
  const name = element.localName === origin.shownTag ? origin.tag : element.localName
  return start + inner + (asTyped ? origin.endTag : start && `</${name}>`)
}

function writeNode(writer: Writer, node: Node): string {
  const key = isElement(node) ? node.getAttribute(keyAttribute) : node.nodeValue
  const origin = writer.origins.get(key)
  if (origin?.kind === 'sealed') return origin.source
  if (!isElement(node)) return ''
  if (origin?.kind === 'element') return writeKnown(writer, node, origin)
  const stillLoose = origin && writer.uses.get(key) === 1 && newStartTag(node) === '<div>'
  if (stillLoose) return isPadded(node) ? '' : writeChildren(writer, node, origin.texts)
  return writeNew(writer, node, origin?.texts)
}

/** The source with the edits made in `body`. What was not edited comes back byte for byte. */
export function toSource(body: Element, { source, origins }: Editable): string {
  const uses = new Map<string | null, number>()
  for (const element of body.querySelectorAll(`[${keyAttribute}]`)) {
    if (element.closest('[data-mce-bogus=all]')) continue
    const key = element.getAttribute(keyAttribute)
    uses.set(key, (uses.get(key) ?? 0) + 1)
  }
  return writeChildren(
    { origins, lineEnding: lineEndingOf(source), uses, written: new Set() },
    body,
  )
}
