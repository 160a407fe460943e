import { noMentions, type SelectorMentions } from '../css/mentions.ts'
import type { Scan } from '../scan/scan.ts'

export type Way = 'prefix' | 'marker'

/** How one field's classes are kept apart from the rest of the page. */
export interface ScopePlan {
  prefix: string
  way: Way
  /** Classes that keep their names: in the marker way, all. */
  kept: Set<string>
  /** Classes that a selector names. They get the prefixed name beside their own. */
  twinned: Set<string>
  /** What each selects: elements with the marker, or also what is in them. */
  scopes: Record<'marked' | 'inside' | 'own' | 'open', string>
}

export const markerAttribute = 'data-inlay'
export const slotAttribute = 'data-inlay-slot'

/** Such a name could pass for a class of another field; see `entityPrefix`. */
const looksPrefixed = /^[a-z][\w-]*--/

export function wayFor(content: Scan, setting?: Way): Way {
  return content.code || content.selectsByClass ? 'marker' : (setting ?? 'prefix')
}

/** Past this many, checking each against each class would cost more than naming them all. */
const maxSubstrings = 100

function namedBy(mentions: SelectorMentions[], classes: string[]): Set<string> {
  const { names, substrings } = noMentions()
  for (const mention of new Set(mentions)) {
    if (mention.names.size > 0) for (const name of mention.names) names.add(name)
    if (mention.substrings.size > 0) for (const part of mention.substrings) substrings.add(part)
  }
  if (substrings.size === 0) return new Set(names.size ? classes.filter((n) => names.has(n)) : [])
  const parts = substrings.size > maxSubstrings ? [''] : [...substrings]
  return new Set(classes.filter((name) => names.has(name) || parts.some((p) => name.includes(p))))
}

export function scopesFor(prefix: string, content?: Scan): ScopePlan['scopes'] {
  const marked = `[${markerAttribute}=${prefix}]`
  const inside = `${marked},${marked} *`
  const foreign = `[${slotAttribute}=${prefix}]>:not(${marked})`
  // An icon cannot be given an attribute, so where it needs the marker it gets it as a class.
  const icons = content?.icons.some(({ parent }) => !parent || content.slots.has(parent))
    ? `,.${prefix}`
    : ''
  return {
    marked,
    inside,
    own: (content?.slots.size ? `:is(${inside}):not(${foreign},${foreign} *)` : inside) + icons,
    open: `${inside},:not([${markerAttribute}],[${markerAttribute}] *)${icons}`,
  }
}

export function planScope(
  content: Scan,
  styled: string[],
  mentions: SelectorMentions[],
  { prefix, way, keeps }: { prefix: string; way: Way; keeps(name: string): boolean },
): ScopePlan {
  const isKept = (name: string): boolean =>
    way === 'marker' || keeps(name) || content.words.has(name) || looksPrefixed.test(name)
  const kept = new Set(styled.filter(isKept))
  const twinned = namedBy(way === 'prefix' ? mentions : [], styled)
  return { prefix, way, kept, twinned, scopes: scopesFor(prefix, content) }
}
