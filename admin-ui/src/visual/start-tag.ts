import { splitDirectives } from '../markup/directives.ts'
import { editableAttributes, isInertUrl } from './allowed.ts'
import type { ElementOrigin } from './origins.ts'

/** The attribute as the editor means it, without HugeRTE's own marks. */
function readAttribute(element: Element, name: string): string | undefined {
  const value = element.getAttribute(`data-mce-${name}`) ?? element.getAttribute(name) ?? undefined
  if (name !== 'class' || value === undefined) return value
  return value.replace(/(^|\s+)mce-(item-[\w-]+|edit-focus)/g, '')
}

function writeAttribute(name: string, value: string): string {
  // Directives keep their quotes, as in `href="{{store url="faq"}}"`.
  const escaped = splitDirectives(value).map((part, index) =>
    index % 2 ? part : part.replace(/&(?=[#\w])/g, '&amp;').replaceAll('"', '&quot;'),
  )
  return `${name}="${escaped.join('')}"`
}

const squeeze = (value: string | undefined): string => value?.replace(/\s+/g, ' ').trim() ?? ''

export function newStartTag(element: Element): string {
  let tag = `<${element.localName}`
  for (const name of element.getAttributeNames()) {
    const value = editableAttributes.has(name) ? readAttribute(element, name) : undefined
    if (value === undefined || (!value && name !== 'alt')) continue
    if ((name === 'href' || name === 'src') && !isInertUrl(value, name)) continue
    tag += ` ${writeAttribute(name, value)}`
  }
  return `${tag}>`
}

/** The source's own start tag, with only the attributes that were edited spliced in. */
export function editedStartTag(element: Element, origin: ElementOrigin): string {
  const nameEnd = origin.tag.length + 1
  const splices: { start: number; end: number; text: string }[] = []
  for (const name of editableAttributes) {
    const value = readAttribute(element, name)
    if (squeeze(value) === squeeze(origin.shownAttributes.get(name))) continue
    const text = value || (name === 'alt' && value === '') ? writeAttribute(name, value) : ''
    const range = origin.attributeRanges.get(name)
    if (!range) splices.push({ start: nameEnd, end: nameEnd, text: text && ` ${text}` })
    else if (text) splices.push({ ...range, text })
    else {
      const spaced =
        origin.startTag[range.start - 1] === ' ' && !/\w/.test(origin.startTag.charAt(range.end))
      splices.push({ start: range.start - Number(spaced), end: range.end, text })
    }
  }
  if (element.localName !== origin.shownTag) {
    splices.push({ start: 1, end: nameEnd, text: element.localName })
  }
  if (!origin.startTag) return splices.length > 0 ? newStartTag(element) : ''
  return splices
    .sort((a, b) => b.start - a.start || b.end - a.end)
    .reduce(
      (tag, { start, end, text }) => tag.slice(0, start) + text + tag.slice(end),
      origin.startTag,
    )
}
