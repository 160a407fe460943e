/** Source text as an editor shows it, with some spellings (CRLF, entities) read as what they mean. */
export interface Projection {
  text: string
  toSource(offset: number): number
  fromSource(offset: number): number
}

export interface TextChange {
  from: number
  to: number
  insert: string
}

type Anchor = { source: number; text: number }

function translate(
  anchors: Anchor[],
  from: keyof Anchor,
  to: keyof Anchor,
  offset: number,
): number {
  let low = 0
  let high = anchors.length
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (anchors[middle]![from] <= offset) low = middle
    else high = middle
  }
  const anchor = anchors[low]!
  return Math.min(anchor[to] + offset - anchor[from], anchors[low + 1]?.[to] ?? Infinity)
}

export function project(
  source: string,
  spellings: RegExp,
  read: (spelling: string) => string,
): Projection {
  const anchors: Anchor[] = [{ source: 0, text: 0 }]
  let shrunk = 0
  const text = source.replace(spellings, (spelling: string, offset: number) => {
    const meaning = read(spelling)
    shrunk += spelling.length - meaning.length
    const end = offset + spelling.length
    anchors.push({ source: end, text: end - shrunk })
    return meaning
  })
  return {
    text,
    toSource: (offset) => translate(anchors, 'text', 'source', offset),
    fromSource: (offset) => translate(anchors, 'source', 'text', offset),
  }
}

/** Applies ordered changes of the shown text to its source, and leaves every other byte alone. */
export function applyChanges(
  source: string,
  projection: Projection,
  changes: TextChange[],
  spell: (text: string) => string,
): string {
  let result = ''
  let cursor = 0
  for (const { from, to, insert } of changes) {
    result += source.slice(cursor, projection.toSource(from)) + spell(insert)
    cursor = projection.toSource(to)
  }
  return result + source.slice(cursor)
}

/** The one smallest change that turns `before` into `after`. */
export function changeBetween(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length)
  let head = 0
  while (head < shorter && before[head] === after[head]) head++
  let tail = 0
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) }
}
