import { decodeHTML } from 'entities/decode'
import { filler } from './directives.ts'
import type { Element, Markup } from './markup.ts'

const maxLength = 300
const unseenTags = new Set(
  'script style template noscript svg iframe title textarea select'.split(' '),
)
const inlineTags =
  /^(?:<\/?(?:a|abbr|b|code|em|i|mark|s|small|span|strong|sub|sup|u)(?:\s[^<>]*)?>){0,20}$/i
const directives = new RegExp(`${filler}{5,}`, 'g')

function isUnseen(element: Element | undefined): boolean {
  return element !== undefined && (unseenTags.has(element.tag) || isUnseen(element.parent))
}

/** The start of the visible text of `html`, whose directives are masked. */
export function excerptOf(html: string, markup: Markup): string {
  let excerpt = ''
  let previousEnd = 0
  for (const { start, end, parent } of markup.texts) {
    if (!/\S/.test(html.slice(start, end)) || isUnseen(parent)) continue
    let text = html.slice(start, end).replace(directives, '').replace(/\s+/g, ' ')
    if (!excerpt || excerpt.endsWith(' ')) text = text.trimStart()
    else if (text[0] !== ' ' && !inlineTags.test(html.slice(previousEnd, start))) text = ` ${text}`
    excerpt += text.includes('&') ? decodeHTML(text) : text
    previousEnd = end
    if (excerpt.length > maxLength) break
  }
  // The cut must not leave half of a surrogate pair.
  return excerpt
    .slice(0, maxLength)
    .replace(/[\ud800-\udbff]$/, '')
    .trim()
}
