import { createHash } from 'node:crypto'
import { setImmediate as yieldToRenders } from 'node:timers/promises'

const sliceLength = 200_000

/** Hashes UTF-16, in which no two strings look alike, not even with half a surrogate pair. */
export function fingerprint(text: string): string {
  return createHash('sha256').update(text, 'utf16le').digest('hex').slice(0, 32)
}

/** The same as `fingerprint`, with pauses in long text. */
export async function fingerprintContent(html: string): Promise<string> {
  const hash = createHash('sha256')
  for (let start = 0; start < html.length; start += sliceLength) {
    if (start > 0) await yieldToRenders()
    hash.update(html.slice(start, start + sliceLength), 'utf16le')
  }
  return hash.digest('hex').slice(0, 32)
}

/** Two nodes with the same value produce the same rows for a theme. */
export function targetOf(row: { themeFingerprint: string; compilerFingerprint: string }): string {
  return `${row.themeFingerprint}:${row.compilerFingerprint}`
}
