/** The source spelling of each run of text in one element, by the text as shown, in order. */
export type Spellings = Map<string, string[]>

export interface ElementOrigin {
  kind: 'element'
  tag: string
  /** Differs from `tag` where that one is not safe to show. */
  shownTag: string
  /** Empty where the source leaves the tag implied. */
  startTag: string
  endTag: string
  /** Offsets in `startTag`. */
  attributeRanges: Map<string, { start: number; end: number }>
  shownAttributes: Map<string, string>
  texts: Spellings
}

/** What a node in the visual editor stands for in the source. */
export type Origin =
  | ElementOrigin
  /** Can be moved or deleted, but not edited: a directive, a script, a drawing, a comment. */
  | { kind: 'sealed'; source: string }
  /** Top-level text and inline elements, in the wrapper that HugeRTE insists on. */
  | { kind: 'loose'; texts: Spellings }

export const keyAttribute = 'data-inlay'

export class Origins {
  // Keeps nodes pasted from another field from passing for ours.
  readonly #salt = Math.random().toString(36).slice(2, 7)
  readonly #byKey = new Map<string, Origin>()

  add(origin: Origin): string {
    const key = `${this.#salt}${this.#byKey.size}`
    this.#byKey.set(key, origin)
    return key
  }

  get(key: string | null): Origin | undefined {
    return key === null ? undefined : this.#byKey.get(key)
  }
}
