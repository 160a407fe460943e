import type { Directive, InlineElement } from '../compiler/types.ts'

/** Where a directive stands. */
export type Place = 'text' | 'attribute' | 'bare-attribute' | 'script' | 'style' | 'comment'

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

const toEntity = (char: string): string => entities[char] ?? `&#${char.charCodeAt(0)};`
const toHex = (char: string): string => char.charCodeAt(0).toString(16)

export function placeOf(directive: Directive, html: string, inside?: InlineElement['tag']): Place {
  if (directive.context === 'raw') return inside ?? 'script'
  if (directive.context !== 'attribute') return directive.context
  // A quoted value may look bare too, as in "?q={{var x}}". That only escapes more than it must.
  const before = html.slice(Math.max(0, directive.start - 200), directive.start)
  return /=\s*[^\s"'=]*$/.test(before) ? 'bare-attribute' : 'attribute'
}

/** In a script or a style, the result is meant for the inside of a string. */
export function escapeText(text: string, place: Place): string {
  switch (place) {
    case 'script':
      return text.replace(
        /[\p{Cc}"'`$\\<>&\u2028\u2029]/gu,
        (c) => `\\u${toHex(c).padStart(4, '0')}`,
      )
    case 'style':
      return text.replace(/[\p{Cc}"'\\<>&(){};*]/gu, (char) => `\\${toHex(char)} `)
    case 'bare-attribute':
      return text.replace(/[&<>"'`\t\n\f\r ]/g, toEntity)
    case 'comment':
      return text.replace(/[&<>-]/g, toEntity)
    default:
      return text.replace(/[&<>"']/g, toEntity)
  }
}

/** Markup stays markup where it can, but never ends the attribute, script or comment it is in. */
export function embedMarkup(html: string, place: Place): string {
  if (place === 'text') return html
  if (place !== 'script' && place !== 'style') return escapeText(html, place)
  return html.replace(/<(?=\/(?:script|style)|!--)/gi, '<\\')
}

/** Percent-encodes whatever could end a string, an attribute or a CSS `url()`. */
export function embedUrl(url: string, place: Place): string {
  const encoded = url.replace(/[^\w\-.~:/?#@!$&+,;=%[\]]/gu, (char) =>
    Buffer.from(char).toString('hex').toUpperCase().replace(/../g, '%$&'),
  )
  return place === 'script' || place === 'style' ? encoded : encoded.replaceAll('&', '&amp;')
}
