/** Plain data, so that it can cross a thread boundary. */
export type Parsed = { value: unknown } | { fault: string }

export const tooDeep: Parsed = { fault: 'The body is nested too deeply.' }

/** An empty body counts as `{}`. */
export function parseJson(bytes: Uint8Array): Parsed {
  let text: string
  try {
    // A lenient decoder would turn other bytes into U+FFFD, and the editor's text would be lost.
    text = new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return { fault: 'The body is not valid UTF-8. Convert the text before sending it.' }
  }
  try {
    return { value: text === '' ? {} : JSON.parse(text) }
  } catch (error) {
    return { fault: `The body is not valid JSON: ${(error as Error).message}` }
  }
}
