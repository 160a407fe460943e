import { escapeClass, escapeFirstDigit } from '../css/syntax.ts'
import type { SelectorMentions } from '../scan/mentions.ts'
import type { Scan } from '../scan/scan.ts'
import type { Filling } from './holes.ts'
import type { Needs } from './styles.ts'

/** How one entity's classes are kept apart from the rest of the page. */
export interface ScopePlan {
  /** Also the marker class. */
  prefix: string
  /** Classes that code may name. They keep their names, and the marker confines their rules. */
  kept: Set<string>
  /** Classes that a selector names. They get the prefixed name beside their own. */
  twinned: Set<string>
  /** `elements`: on each element that may have a kept class. `roots`: on the outermost too. */
  marker: 'none' | 'elements' | 'roots'
  /** True if the roots need an attribute, because code may overwrite their classes. */
  markerAttribute: boolean
}

export const markerAttribute = 'data-inlay'

function hasStem(name: string, stems: Set<string>): boolean {
  if (stems.size === 0) return false
  return Array.from(name.matchAll(/[-:]/g)).some(({ index }) => stems.has(name.slice(0, index + 1)))
}

/** Such a name could pass for a class of another field; see `entityPrefix`. */
function looksPrefixed(name: string): boolean {
  return name.includes('--') && /^[a-z][\w-]*--/.test(name)
}

/** Past this many, checking each against each class would cost more than naming them all. */
const maxSubstrings = 100

function namedBy(mentions: SelectorMentions[], classes: string[]): Set<string> {
  const names = new Set<string>()
  const substrings = new Set<string>()
  for (const mention of mentions) {
    for (const name of mention.names) names.add(name)
    for (const substring of mention.substrings) substrings.add(substring)
  }
  const parts = substrings.size > maxSubstrings ? [''] : [...substrings]
  return new Set(classes.filter((name) => names.has(name) || parts.some((p) => name.includes(p))))
}

export function planScope(
  content: Scan,
  styled: string[],
  needs: Needs[],
  { prefix, safelisted }: { prefix: string; safelisted: Set<string> },
): ScopePlan {
  const { words, stems, reach, overwritesClasses } = content.scripts
  const kept = new Set(
    styled.filter(
      (name) =>
        reach === 'unknown' ||
        words.has(name) ||
        safelisted.has(name) ||
        hasStem(name, stems) ||
        looksPrefixed(name),
    ),
  )
  const roams = reach === 'anywhere' || reach === 'unknown' || safelisted.size > 0
  let marker: ScopePlan['marker'] = kept.size > 0 ? 'elements' : 'none'
  if ((roams && kept.size > 0) || needs.some((need) => need.marker)) marker = 'roots'
  return {
    prefix,
    kept,
    twinned: namedBy([content.mentions, ...needs.map((need) => need.mentions)], styled),
    marker,
    markerAttribute: marker === 'roots' && overwritesClasses,
  }
}

export type SelectorFilling = Pick<Filling, 'owner' | 'inside' | 'roots'>

export const unscoped: SelectorFilling = {
  owner: (name) => `.${escapeFirstDigit(name)}`,
  inside: '',
  roots: '',
}

/** `pageWords` are the classes that the entity's own code puts on `body` or `html`. */
export function selectorsFor(plan: ScopePlan, pageWords: Set<string>): SelectorFilling {
  const { prefix } = plan
  const marked = plan.markerAttribute
    ? `:is(.${prefix},[${markerAttribute}=${prefix}])`
    : `.${prefix}`
  const inside = plan.marker === 'roots' ? `${marked},${marked} *` : marked
  const kept = new Map<string, string>()
  for (const name of plan.kept) {
    const escaped = escapeClass(name)
    const page = pageWords.has(name) ? `,:is(html,body):has(${marked})` : ''
    kept.set(escaped, `.${escapeFirstDigit(escaped)}:where(${inside}${page})`)
  }
  return {
    owner: (name) => kept.get(name) ?? `.${prefix}${name}`,
    inside: `:where(${inside})`,
    roots: ` :where(${marked}:not(${marked} *))`,
  }
}
