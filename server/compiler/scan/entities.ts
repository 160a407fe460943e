import { decodeHTMLAttribute } from 'entities/decode'
import type { Edit } from '../splice.ts'

/** The edits that decode `text` once, were it to stand at `offset`. */
export function decodingEdits(text: string, offset = 0): Edit[] {
  const edits: Edit[] = []
  if (!text.includes('&')) return edits
  for (const { 0: entity, index } of text.matchAll(/&#?[a-z0-9]{1,32}[;=]?/gi)) {
    const decoded = decodeHTMLAttribute(entity)
    const start = offset + index
    if (decoded !== entity) edits.push({ start, end: start + entity.length, text: decoded })
  }
  return edits
}

export function decodeAttribute(value: string): string {
  return value.includes('&') ? decodeHTMLAttribute(value) : value
}

export function encodeAttribute(value: string): string {
  return value.replace(/[&"']/g, (character) => `&#${character.charCodeAt(0)};`)
}
