import type { Selection } from '../rules/select.ts'
import type { Element } from '../scan/markup.ts'
import type { Scan } from '../scan/scan.ts'
import { holes } from '../scope/holes.ts'
import { classesOn } from '../scope/html-edits.ts'
import type { Placement, Scope, Target } from '../scope/place.ts'
import type { ScopePlan } from '../scope/plan.ts'
import type { Rule } from '../scope/styles.ts'
import type { Page } from './page.ts'
import { Rivals } from './rivals.ts'
import { isToggled } from './toggles.ts'

function targetsOf({ owner, shape }: Rule, scope: Scope): Target[] {
  return (shape?.places ?? []).map((place) => ({
    name: owner?.inContent ?? '',
    scope,
    place: place === 'self' || place === 'within' ? place : 'anywhere',
  }))
}

/** A rule with no specificity to give up can be weak by its layer. Importance would reverse that. */
function fitsSublayer({ conditions, selector, source }: Rule): boolean {
  return (
    conditions[0] === '@layer utilities' &&
    !conditions.some((condition) => condition.startsWith('@scope')) &&
    !selector.includes(holes.inside) &&
    !source.some(({ important }) => important)
  )
}

/** Gives a test for whether two classes can be on one element. */
function meetings(content: Scan, selection: Selection): (a: string, b: string) => boolean {
  const { guests, safelisted } = selection
  const roams = (name: string): boolean =>
    guests.get(name) === 'toggle' ||
    safelisted.has(name) ||
    content.words.has(name) ||
    isToggled(name, selection.utilityPrefix)
  const neighbours = new Map<string, Set<string>>()
  let lists: string[][] | undefined
  return (a, b) => {
    if (guests.get(a) === 'foreign') return false
    if (content.code || roams(a) || roams(b)) return true
    lists ??= Array.from(content.classLists.keys(), (element) =>
      classesOn(element, content, selection),
    )
    if (!neighbours.has(a))
      neighbours.set(a, new Set(lists.filter((list) => list.includes(a)).flat()))
    return neighbours.get(a)!.has(b)
  }
}

/** Decides for each rule, in cascade order, where the field must send it. */
export function decide(
  content: Scan,
  selection: Selection,
  plan: ScopePlan,
  page: Page,
): Placement[] {
  const { rules, guests, safelisted, enclosing } = selection
  const scopeOf = (rule: Rule, name: string): Scope => {
    if (guests.has(name)) return 'page'
    if (!rule.owner || !plan.kept.has(name)) return 'prefixed'
    if (page.has(rule)) return 'page'
    if (plan.way === 'marker') return page.lacks(name) && page.shares(rule) ? 'open' : 'own'
    return content.words.has(name) || enclosing.has(name) ? 'own' : 'marked'
  }
  const isCopied = (rule: Rule, name: string, scope: Scope): boolean => {
    // An open rule misses only other entities, which none but the field's own code can reach.
    const isNeeded =
      scope === 'open' ? content.code !== '' : plan.way === 'marker' || safelisted.has(name)
    if (!isNeeded || scope === 'page' || scope === 'prefixed') return false
    return (
      (rule.shape!.canBeWeak || (content.code !== '' && fitsSublayer(rule))) && page.shares(rule)
    )
  }

  const placements = rules.map((rule): Placement => {
    const name = rule.owner?.inContent ?? ''
    const scope = scopeOf(rule, name)
    return { rule, scope, hasWeakCopy: isCopied(rule, name, scope), repeatsOn: [] }
  })
  const isPartial = ({ scope }: Placement): boolean => scope === 'page' || scope === 'marked'
  const rivals = new Rivals(placements.filter(isPartial).map(({ rule }) => rule))
  const meet = meetings(content, selection)
  for (const placement of placements.slice(0, placements.findLastIndex(isPartial) + 1)) {
    const { rule, scope } = placement
    const isOnOwner = rule.shape?.places.every((place) => place === 'self')
    const matters = (target: Target): boolean =>
      target.scope !== scope &&
      (target.place !== 'self' || !isOnOwner || meet(rule.owner!.inContent, target.name))
    if (isPartial(placement)) placement.repeatsOn = rivals.of(rule).filter(matters)
    rivals.add(
      rule,
      scope === 'page' ? placement.repeatsOn : [...placement.repeatsOn, ...targetsOf(rule, scope)],
    )
  }
  return placements
}

/**
 * In prefixed content, picks the elements whose classes keep their names and need the marker: for
 * the field's rules to find them, or for another entity's open rules to pass them by.
 */
export function markedElements(
  content: Scan,
  selection: Selection,
  plan: ScopePlan,
  page: Page,
  placements: Placement[],
): ((element: Element) => boolean) | undefined {
  const names = new Set(
    placements.filter(({ scope }) => scope === 'marked').map(({ rule }) => rule.owner!.inContent),
  )
  const marksHooks = [...names].some((name) => selection.safelisted.has(name))
  for (const [name, { companions }] of page.isKnown && plan.way === 'prefix'
    ? selection.styled
    : []) {
    const shown = plan.twinned.has(name) ? [name, ...companions] : companions
    if (shown.some((other) => page.lacks(other))) names.add(name)
  }
  if (names.size === 0) return undefined
  return (element) =>
    (marksHooks && content.hooks.has(element)) ||
    classesOn(element, content, selection).some((name) => names.has(name))
}
