import { concatMap } from '../concat-map.ts'
import type { Declaration } from '../css/tree.ts'
import type { Problem } from '../diagnostics.ts'
import { noMentions, type SelectorMentions } from '../css/mentions.ts'
import type { Owner, Shape } from './selector.ts'

/** A minified rule with holes, ready for any entity. */
export interface Rule {
  rank: number
  conditions: string[]
  selector: string
  declarations: string
  /** The same, as the engine gave them. */
  source: Declaration[]
  needs: Needs
  owner?: Owner
  shape?: Shape
  /** Variables that it reads and a stock build resets on every element, with the readers. */
  defaults?: { declarations: string[]; subjects: { element: string; pseudo: string }[] }
}

export interface Registration {
  css: string
  initial: string | undefined
}

export interface Keyframes {
  frames: string
  /** True if the page's stylesheet has other frames under this name. */
  clashes: boolean
  needs: Needs
}

/** What some rules rely on besides themselves. */
export interface Needs {
  /** The custom properties that they set. */
  sets: Set<string>
  /** Those they read with nothing to stand in for an initial value. */
  reads: Set<string>
  registrations: Map<string, Registration>
  keyframes: Map<string, Keyframes>
  /** The other classes in their selectors. */
  mentions: SelectorMentions
}

export function noNeeds(): Needs {
  return {
    sets: new Set(),
    reads: new Set(),
    registrations: new Map(),
    keyframes: new Map(),
    mentions: noMentions(),
  }
}

const nothing = noNeeds()

/** For needs that are complete. Most are empty, and a compile looks at each distinct one. */
export function shared(needs: Needs): Needs {
  const { sets, reads, registrations, keyframes, mentions } = needs
  const mentioned = mentions.names.size + mentions.substrings.size
  const all = sets.size + reads.size + registrations.size + keyframes.size + mentioned
  return all === 0 ? nothing : needs
}

/** A rule of the theme's own CSS. */
export interface CustomRule {
  rule: Rule
  /** Its place among the others. */
  index: number
}

/** All that one class name means in one theme. */
export interface ClassStyle {
  name: string
  /** Generated rules, in stretches that the engine sorts. */
  pieces: { order: unknown; rules: Rule[] }[]
  customRules: CustomRule[]
  /** The length of the generated rules' text. */
  size: number
  /** Names that must be on the element as they are, for the theme's sheet or for other rules. */
  companions: string[]
  problem?: Problem
}

export function rulesOf({ pieces, customRules }: ClassStyle): Rule[] {
  return [...concatMap(pieces, ({ rules }) => rules), ...customRules.map(({ rule }) => rule)]
}

export function isStyled(style: ClassStyle): boolean {
  return style.pieces.length > 0 || style.customRules.length > 0
}
