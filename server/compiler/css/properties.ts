import { LRUCache } from 'lru-cache'

/** A property as words and sides, so that shorthands and logical properties can be compared. */
export interface Property {
  /** The first is its family: properties of different families never set the same thing. */
  words: string[]
  sides: string[]
}

/** For those whose names hide what they are part of. */
const spellings: [RegExp, string][] = [
  [/^-webkit-(border|margin|padding)-(?:start|end|horizontal|vertical).*|^(corner)-.*/, '$1$2'],
  [/^-webkit-column-(?=break)|^-[a-z]+-|^page-|^grid-(?=(?:row-|column-)?gap$)/, ''],
  [/^(?:top|right|bottom|left)$/, 'inset-$&'],
  [/^(|min-|max-|contain-intrinsic-)width$/, '$1size-x'],
  [/^(|min-|max-|contain-intrinsic-)height$/, '$1size-y'],
  [/^(row|column)-gap$/, 'gap-$1'],
  [/^(align|justify)-(\w+)$/, 'place-$2-$1'],
  [/^line-height$/, 'font-leading'],
  [/^white-space.*/, 'text-wrap'],
  [/^word-wrap$/, 'overflow-wrap'],
  [/^(column)s$|^(grid)-area$|^(flex)-flow$/, '$1$2$3'],
  [/^(?:alignment-baseline|baseline-.*)$/, 'vertical-align'],
]
const physical = /^(?:top|right|bottom|left|x|y)$/
const logical = /^(?:inline|block|start|end)$/

const parsed = new LRUCache<string, Property>({ max: 1000, memoMethod: parseStandard })

export function parseProperty(property: string): Property {
  return property.startsWith('--') ? { words: [property], sides: [] } : parsed.memo(property)
}

function parseStandard(property: string): Property {
  const name = spellings.reduce(
    (text, [from, to]) => text.replace(from, to),
    property.toLowerCase(),
  )
  const isSide = (word: string): boolean => physical.test(word) || logical.test(word)
  const parts = name.split('-')
  return { words: parts.filter((word) => !isSide(word)), sides: parts.filter(isSide) }
}

function isStartOf(a: string[], b: string[]): boolean {
  return a.every((word, index) => b[index] === word)
}

/** True if both may set one longhand, in some writing mode. `all` is left to the caller. */
export function overlap(a: Property, b: Property): boolean {
  if (!isStartOf(a.words, b.words) && !isStartOf(b.words, a.words)) return false
  if (physical.test(a.sides[0] ?? '') !== physical.test(b.sides[0] ?? '')) return true
  return isStartOf(a.sides, b.sides) || isStartOf(b.sides, a.sides)
}
