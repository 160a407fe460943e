/** Replaces `start` to `end` with `text`. The edits of one splice never overlap. */
export interface Edit {
  start: number
  end: number
  text: string
}

export interface Spliced {
  text: string
  /** Where an offset of the old text is now. Text inserted at that offset comes after it. */
  toNew(offset: number): number
  /** Where an offset of the new text came from. */
  toOld(offset: number): number
}

/** How many of the ascending `values` are below `limit`. */
export function countBelow(values: number[], limit: number): number {
  let low = 0
  let high = values.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (values[middle]! < limit) low = middle + 1
    else high = middle
  }
  return low
}

export function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text }
}

/** Applies edits and leaves every other byte as it is. */
export function splice(source: string, edits: Edit[]): Spliced {
  const ordered = edits.toSorted((a, b) => a.start - b.start || a.end - b.end)
  const oldStarts: number[] = []
  const newEnds: number[] = []
  // Joined once: a string that grew by += stays a tree, which is slow to collect and to send.
  const parts: string[] = []
  let copied = 0
  let length = 0
  for (const edit of ordered) {
    parts.push(source.slice(copied, edit.start), edit.text)
    length += edit.start - copied + edit.text.length
    copied = edit.end
    oldStarts.push(edit.start)
    newEnds.push(length)
  }
  parts.push(source.slice(copied))
  const growth = (count: number): number =>
    count === 0 ? 0 : newEnds[count - 1]! - ordered[count - 1]!.end
  return {
    text: parts.join(''),
    toNew: (offset) => offset + growth(countBelow(oldStarts, offset)),
    toOld: (offset) => offset - growth(countBelow(newEnds, offset + 1)),
  }
}
