/** PostgreSQL refuses NUL, and UTF-8 has no form for half a surrogate pair. */
const unstorable = /[\0\p{Cs}]/gu

/** A noncharacter, which real text does not begin with. */
const marker = '\uFDD0'

/** Ordinary text is stored as it is. The rare rest becomes JSON, so that no character is lost. */
export function encodeText(text: string): string {
  return text.startsWith(marker) || !isStorable(text) ? marker + JSON.stringify(text) : text
}

export function decodeText(stored: string): string {
  return stored.startsWith(marker) ? (JSON.parse(stored.slice(1)) as string) : stored
}

export function isStorable(text: string): boolean {
  return !text.includes('\0') && text.isWellFormed()
}

export function toStorable(text: string): string {
  return text.replace(unstorable, '\uFFFD')
}

/** Case is folded here, and columns compare bytes, because no two databases fold it alike. */
export function foldCase(text: string): string {
  return toStorable(text).normalize('NFC').toLowerCase().replaceAll('ς', 'σ')
}

export function identifierKey(identifier: string): string {
  const key = foldCase(identifier)
  return (key.length > 512 ? toStorable(key.slice(0, 512)) : key).trim()
}
