import { adviceOnMisread } from '../compat/advice.ts'
import { concatMap } from '../concat-map.ts'
import { type FlatRule, flatten } from '../css/flatten.ts'
import { MalformedCss } from '../css/syntax.ts'
import { type Problem, quote } from '../diagnostics.ts'
import type { Engine } from '../engines/engine.ts'
import { reasonOf } from '../engines/locate-error.ts'
import type { Rewriter } from '../notation/rewriter.ts'
import type { Shape } from '../scope/selector.ts'
import { type ClassStyle, isStyled, shared } from '../scope/styles.ts'
import type { CustomRules } from './custom-rules.ts'
import { mergeDefinitions } from './declarations.ts'
import type { RuleMaker } from './rule-maker.ts'

export interface StyleSources {
  engine: Engine
  maker: RuleMaker
  custom: CustomRules
  rewriter: Rewriter
}

/** A control character, or an at-rule variant that would define something for the whole page. */
const unsafe =
  /[\p{Cc} ]|\[_*@(?!(?:media|supports|container|layer|scope|starting-style)(?![a-z\\-]))/u
const arbitrary = /[[(]/

function unstyled(name: string, problem?: Problem): ClassStyle {
  return { name, pieces: [], customRules: [], size: 0, companions: [], problem }
}

function refused(name: string, code: string, reason: string): ClassStyle {
  return unstyled(name, { severity: 'warning', code, message: `${quote(name)} ${reason}` })
}

function reachProblem(name: string, reaches: Set<Shape['places'][number]>): Problem | undefined {
  // A component's own rules for the page, such as a modal's scroll lock, are the theme's to have.
  if (!name.includes(':') || (!reaches.has('page') && !reaches.has('anywhere'))) return undefined
  const outcome = reaches.has('page')
    ? 'styles the page around this content, so it is dropped'
    : 'could match outside this content; that part is dropped'
  const message = `${quote(name)} ${outcome}. Style the page in the theme instead.`
  return { severity: 'warning', code: 'outside-entity', message }
}

function makeStyle(name: string, { engine, maker, custom, rewriter }: StyleSources): ClassStyle {
  const members = rewriter.expand(name, (candidate) => engine.generate(candidate).length > 0)
  if (!rewriter.allowsArbitrary && !rewriter.isThemeDefined(name)) {
    const isArbitrary = (member: string): boolean =>
      arbitrary.test(member) && engine.generate(member).length > 0
    if (members.some(isArbitrary)) {
      return refused(
        name,
        'arbitrary-value',
        'has an arbitrary value, which this theme does not allow.',
      )
    }
  }
  const generated = members
    .filter((member) => !rewriter.isBlocked(member) && !unsafe.test(member))
    .map((member) => ({
      member,
      pieces: engine
        .generate(member)
        .map(({ nodes, rank, order }) => ({ rank, order, flat: flatten(nodes) })),
    }))
  const flats = concatMap(generated, ({ pieces }) => pieces.map((piece) => piece.flat))
  if (flats.length === 0 && !members.some((member) => custom.byClass.has(member))) {
    return unstyled(name)
  }

  const printer = maker.printer(flats.length === 1 ? flats[0] : mergeDefinitions(flats))
  const style = unstyled(name)
  const reaches = new Set<Shape['places'][number]>()
  const inLayer = ({ conditions, selector, declarations }: FlatRule): FlatRule => ({
    conditions: engine.conditions.concat(conditions),
    selector,
    declarations,
  })

  for (const { member, pieces } of generated) {
    const owner = { inSelector: member, inContent: name }
    for (const { flat, rank, order } of pieces) {
      const scoped = flat.rules.map((rule) => maker.scoped(inLayer(rule), rank, printer, owner))
      const rules = concatMap(scoped, (result) => result.rules)
      for (const { shape } of scoped) for (const place of shape.places) reaches.add(place)
      if (rules.length > 0) style.pieces.push({ order, rules })
      for (const rule of rules) style.size += rule.selector.length + rule.declarations.length
    }
    const customRules = custom.rulesFor(owner)
    style.customRules.push(...customRules)
    const flatRules = concatMap(pieces, (piece) => piece.flat.rules)
    if (
      (pieces.length === 0 && !member.includes(':')) ||
      customRules.length > 0 ||
      engine.isComponent(member) ||
      maker.definitions.sheet.stylesThrough(member, flatRules)
    ) {
      style.companions.push(member)
    }
  }
  const needs = shared(printer.needs)
  for (const { rules } of style.pieces) for (const rule of rules) rule.needs = needs
  const misread = engine.version === 4 ? adviceOnMisread(name) : undefined
  style.problem = reachProblem(name, reaches) ?? misread
  return isStyled(style) ? style : unstyled(name, style.problem)
}

/** Never throws: a class that cannot be compiled gets a problem, and spoils no other. */
export function classStyle(name: string, sources: StyleSources): ClassStyle {
  if (sources.rewriter.isBlocked(name)) {
    return refused(name, 'blocked-class', "is on this theme's blocklist, so it gets no CSS.")
  }
  try {
    return makeStyle(name, sources)
  } catch (error) {
    const cause = error instanceof MalformedCss ? 'Check its brackets and quotes.' : reasonOf(error)
    return refused(name, 'malformed-class', `does not make valid CSS. ${cause}`)
  }
}
