import type { CompilerSettings } from '../types.ts'
import { expandBraces } from './braces.ts'
import { inherit, parseCandidate, splitOutsideBrackets } from './candidate.ts'
import { notations } from './notations.ts'

/** The one hook that shortcuts, notations and a theme's own module all go through. */
export type Rewrite = (className: string) => string | string[] | undefined | null

const maxDepth = 32
const maxMembers = 1_000

function splitClasses(classes: string | string[]): string[] {
  const text = [classes].flat().join(' ').replace(/\s+/g, ' ')
  return splitOutsideBrackets(text, ' ').filter(Boolean)
}

/** Lets a rewrite of bare utilities take variants and `!`. */
function withVariants(rewriteUtility: Rewrite): Rewrite {
  return (className) => {
    const candidate = parseCandidate(className)
    const members = rewriteUtility(candidate.utility)
    return members ? splitClasses(members).map((member) => inherit(member, candidate)) : undefined
  }
}

/** A theme's rules about class names: what they stand for, and which are always or never made. */
export class Rewriter {
  readonly safelist: Set<string>
  readonly allowsArbitrary: boolean
  readonly variantGroups: boolean
  readonly shortcutNames: string[]
  readonly #blocklist: Set<string>
  /** These win over a utility of the same name. */
  readonly #overrides: Rewrite[]
  /** These only read what Tailwind cannot. */
  readonly #notations: Rewrite[]

  constructor(settings: CompilerSettings, hook?: Rewrite) {
    const shortcuts = new Map(Object.entries(settings.shortcuts ?? {}))
    const chosen = settings.notations ?? []
    this.safelist = expandBraces(settings.safelist ?? [], 'safelist')
    this.#blocklist = expandBraces(settings.blocklist ?? [], 'blocklist')
    this.allowsArbitrary = settings.arbitraryValues !== false
    this.variantGroups = chosen.includes('variant-groups')
    this.shortcutNames = [...shortcuts.keys()]
    this.#overrides = [
      ...(hook ? [hook, withVariants(hook)] : []),
      ...(shortcuts.size > 0 ? [withVariants((name) => shortcuts.get(name))] : []),
    ]
    this.#notations = chosen.map((name) => withVariants(notations[name]))
    for (const name of shortcuts.keys()) this.expand(name, () => true)
  }

  isBlocked(className: string): boolean {
    if (this.#blocklist.size === 0) return false
    return this.#blocklist.has(className) || this.#blocklist.has(parseCandidate(className).utility)
  }

  /** The classes in `md:(p-4 flex)`, or nothing if this is no variant group. */
  groupMembers(className: string, depth = 0): string[] | undefined {
    if (!this.variantGroups || !className.includes(':(') || depth > maxDepth) return undefined
    const members = withVariants(notations['variant-groups'])(className) as string[] | undefined
    return members?.flatMap((member) => this.groupMembers(member, depth + 1) ?? [member])
  }

  /** True if the theme, and not the editor, chose what the class stands for. */
  isThemeDefined(className: string): boolean {
    return this.#overrides.some((rewrite) => Boolean(rewrite(className)))
  }

  /** The candidates that a class stands for: most often just itself. */
  expand(className: string, isUtility: (name: string) => boolean, path: string[] = []): string[] {
    const rewriteWith = (rewrites: Rewrite[]): string[] | undefined => {
      for (const rewrite of rewrites) {
        const members = rewrite(className)
        if (members) return splitClasses(members)
      }
      return undefined
    }
    let members = rewriteWith(this.#overrides)
    if (!members && this.#notations.length > 0 && !isUtility(className)) {
      members = rewriteWith(this.#notations)
    }
    if (!members) return [className]
    const trail = [...path, className]
    // A name may list itself, to add to the utility of that name.
    const expanded = members.flatMap((member) => {
      if (member === className) return [member]
      if (trail.includes(member) || trail.length > maxDepth) {
        const cycle = [...trail.slice(0, 4), member].join(' -> ')
        throw new Error(`The shortcut "${trail[0]}" leads back to itself: ${cycle}.`)
      }
      return this.expand(member, isUtility, trail)
    })
    const distinct = [...new Set(expanded)]
    if (distinct.length <= maxMembers) return distinct
    throw new Error(`The shortcut "${className}" stands for more than 1,000 classes.`)
  }
}
