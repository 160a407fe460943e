/**
 * A copy for a cache. V8 keeps a slice's whole source alive, and its width: one `—` in a theme
 * would double the size of every text that is built from its parts.
 */
export function compact(text: string): string {
  return Buffer.from(text, 'utf16le').toString('utf16le')
}
