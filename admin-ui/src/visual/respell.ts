import { decodeHTML } from 'entities/decode'
import { escapeText } from '../markup/escape.ts'
import { applyChanges, changeBetween, project } from '../markup/projection.ts'
import type { Spellings } from './origins.ts'

const read = (spelling: string): string => (spelling.startsWith('&') ? decodeHTML(spelling) : '\n')
const projectText = (raw: string): ReturnType<typeof project> =>
  project(raw, /&#?\w+;?|\r\n?/g, read)

/** The original text that an edited one most likely came from: the one with the most in common. */
function likeliest(text: string, texts: Spellings): string | undefined {
  const words = text.trim()
  let best: { raw?: string; shared: number } = { shared: 0 }
  for (const [shown, [raw]] of texts) {
    const shared = words.length - changeBetween(shown.trim(), words).insert.length
    if (shared > best.shared) best = { raw, shared }
  }
  return best.raw
}

/** Browsers turn the indentation around the caret into hard spaces, or drop it at a block's edge. */
function withIndentation(text: string, original: string, edges: Edges): string {
  const head = original.slice(0, original.length - original.trimStart().length)
  const tail = original.slice(original.trimEnd().length)
  if (head.includes('\n') && (edges.start || text !== text.trimStart()))
    text = head + text.trimStart()
  if (tail.includes('\n') && (edges.end || text !== text.trimEnd())) text = text.trimEnd() + tail
  return text
}

/** Whether the text starts or ends a block whose outer white space does not show. */
interface Edges {
  start: boolean
  end: boolean
}

/** Source for an edited run of text, which keeps the entities and line endings of its unedited ends. */
export function respell(
  text: string,
  texts: Spellings,
  lineEnding: string,
  edges: Edges | undefined,
): string {
  const spell = (part: string): string =>
    escapeText(part).replaceAll('\u00a0', '&nbsp;').replaceAll('\n', lineEnding)
  const raw = likeliest(text, texts)
  if (raw === undefined) return spell(text)
  const original = projectText(raw)
  const wanted = edges ? withIndentation(text, original.text, edges) : text
  const spliced = applyChanges(raw, original, [changeBetween(original.text, wanted)], spell)
  // A bare `&` or `<` that was harmless may now start an entity or a tag.
  const sound = projectText(spliced).text === wanted && !/<(?![ \r\n\d])/.test(spliced)
  return sound ? spliced : spell(wanted)
}
