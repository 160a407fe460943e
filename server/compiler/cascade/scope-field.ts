import { concatMap } from '../concat-map.ts'
import type { Selection } from '../rules/select.ts'
import type { Scan } from '../scan/scan.ts'
import { markerEdits } from '../scope/html-edits.ts'
import { place } from '../scope/place.ts'
import { planScope, type ScopePlan, type Way } from '../scope/plan.ts'
import type { Rule } from '../scope/styles.ts'
import type { Edit } from '../splice.ts'
import { decide, markedElements } from './decide.ts'
import type { Page } from './page.ts'
import { isToggled } from './toggles.ts'

export interface ScopedField {
  plan: ScopePlan
  /** What the field sends, in order. */
  rules: Rule[]
  /** The markers that the finished CSS needs. */
  markersFor(css: string): Edit[]
}

/** `canNest` is for browsers that read nested rules. */
export function scopeField(
  content: Scan,
  selection: Selection,
  { prefix, way, page, canNest }: { prefix: string; way: Way; page: Page; canNest: boolean },
): ScopedField {
  const { styled, rules, guests, safelisted, enclosing } = selection
  const own =
    guests.size > 0 ? rules.filter(({ owner }) => !guests.has(owner?.inContent ?? '')) : rules
  const plan = planScope(
    content,
    [...styled.keys()],
    own.map(({ needs }) => needs.mentions),
    {
      prefix,
      way,
      keeps: (name) =>
        safelisted.has(name) ||
        enclosing.has(name) ||
        (content.hooks.size > 0 && isToggled(name, selection.utilityPrefix)),
    },
  )
  // Where every class is renamed, each rule goes as it is.
  const isPlain = plan.kept.size === 0 && guests.size === 0
  const placements = isPlain ? [] : decide(content, selection, plan, page)
  const nestedIn = way === 'marker' && canNest ? (page.isKnown ? 'open' : 'own') : undefined
  const needsMarker = markedElements(content, selection, plan, page, placements)
  return {
    plan,
    rules: isPlain ? rules : concatMap(placements, (placement) => place(placement, plan, nestedIn)),
    markersFor: (css) =>
      needsMarker || css.includes(plan.scopes.marked)
        ? markerEdits(content, plan, css, needsMarker)
        : [],
  }
}
