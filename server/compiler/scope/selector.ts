import selectorParser, { type Node, type Pseudo, type Selector } from 'postcss-selector-parser'
import { compoundsOf, isAlternatives, parseSelectors, selectsPage } from '../css/selectors.ts'
import { specificity, weights } from '../css/specificity.ts'
import { checkSelfContained, MalformedCss } from '../css/syntax.ts'
import { holes, withoutHoles } from './holes.ts'

/** A class in a selector, and the class of the content that it stands for. They differ in aliases. */
export interface Owner {
  inSelector: string
  inContent: string
}

/** Where a selector's subject is, seen from the element with the owning class. Nearest last. */
const places = ['anywhere', 'beside', 'self', 'within'] as const
type Place = (typeof places)[number]

/** What a selector is like, whichever class owns it. */
export interface Shape {
  /** Where its subjects are, as written. `page` is `html` or `body`. */
  places: (Place | 'page')[]
  /** For each subject, its specificity and pseudo-element. Only equal ones compete by order. */
  ties: string[]
  /** True if hiding the owning class in `:where()` makes each part less specific. */
  canBeWeak: boolean
}

export interface ScopedSelector {
  /** With holes. Empty if nothing of it can apply to content. */
  text: string
  shape: Shape
}

function placeOf(selector: Selector, owner: string | undefined): Place {
  const nearness = (place: Place): number => places.indexOf(place)
  let place: Place = 'anywhere'
  for (const { combinator, nodes } of compoundsOf(selector)) {
    if (place === 'self') place = combinator === '' || combinator === '>' ? 'within' : 'beside'
    for (const node of nodes) {
      let own = node.type === 'class' && node.value === owner ? nearness('self') : 0
      if (isAlternatives(node)) {
        own = Math.min(...node.nodes.map((alternative) => nearness(placeOf(alternative, owner))))
      }
      place = places[Math.max(own, nearness(place))]!
    }
  }
  return place
}

function raw(value: string): ReturnType<typeof selectorParser.string> {
  return selectorParser.string({ value })
}

function confine(selector: Selector): void {
  const pseudoElement = compoundsOf(selector).at(-1)!.nodes.find(selectorParser.isPseudoElement)
  if (pseudoElement) selector.insertBefore(pseudoElement as Pseudo, raw(holes.inside))
  else selector.append(raw(holes.inside))
}

/** `:is(a)` is `a`, unless `a` has a pseudo-element: in `:is()` that matches nothing. */
function unwrapped(selector: Selector): Selector {
  const { first } = selector
  if (selector.length !== 1 || !isAlternatives(first) || first.value !== ':is') return selector
  return first.length === 1 && !first.first.some(selectorParser.isPseudoElement)
    ? first.first
    : selector
}

/**
 * Puts a hole wherever the owning class stands, and keeps what could match outside the entity
 * inside it. `isRelative` is for a selector in an `@scope` that is scoped already.
 */
export function scopeSelector(selector: string, owner?: Owner, isRelative = false): ScopedSelector {
  if (/\0|^\s*@/.test(selector)) throw new MalformedCss(selector)
  const shape: Shape = { places: [], ties: [], canBeWeak: !isRelative }
  const scoped: string[] = []
  for (const complex of parseSelectors(selector)) {
    const place = isRelative ? 'within' : placeOf(complex, owner?.inSelector)
    const isOutside = place === 'anywhere' || place === 'beside'
    shape.places.push(isOutside && selectsPage(complex) ? 'page' : place)
    if (shape.places.at(-1) === 'page') continue
    const strength = specificity(complex)
    const pseudo = complex.nodes.find(selectorParser.isPseudoElement)?.value ?? ''
    shape.ties.push(strength + pseudo.replace(/^:+/, ':'))
    const weak = specificity(complex, (name) => (name === owner?.inSelector ? 3 : weights.class))
    shape.canBeWeak &&= !isOutside && weak < strength
    if (isOutside) confine(complex)
    complex.walkClasses((node) => {
      if (node.value === owner?.inSelector) node.replaceWith(raw(holes.owner(owner.inContent)))
    })
    scoped.push(unwrapped(complex).toString().trim())
  }
  const text = scoped.join(',')
  checkSelfContained(withoutHoles(text))
  return { text, shape }
}

/** Scopes the start of `@scope (...)`, if that is where the owning class stands. */
export function scopePrelude(condition: string, owner: Owner | undefined): string | undefined {
  const [, start, limit = ''] = /^@scope \((.*?)\)( to \(.*\))?$/s.exec(condition) ?? []
  const scoped = start === undefined ? undefined : scopeSelector(start, owner)
  if (!scoped?.text || scoped.text.includes(holes.inside)) return undefined
  return `@scope (${scoped.text})${checkSelfContained(limit)}`
}

/** The element that each part styles, what follows it, and the pseudo-element with own variables. */
export function splitSubjects(
  selector: string,
): { element: string; rest: string; pseudo: string }[] {
  const slots: string[] = []
  const parseable = selector.replace(/\0[^\0]*\0/g, (hole) => `.\x81${slots.push(hole) - 1}\x81`)
  const print = (nodes: Node[]): string =>
    nodes.join('').replace(/\.\x81(\d+)\x81/g, (_, slot: string) => slots[+slot] ?? '')
  return parseSelectors(parseable).map(({ nodes }) => {
    const index = nodes.findIndex(selectorParser.isPseudoElement)
    const rest = index === -1 ? '' : print(nodes.splice(index))
    const name = /^::?(before|after|backdrop)\b/.exec(rest)?.[1]
    return {
      element: print(nodes).replace(/[\s>+~]$/, '$&*'),
      rest,
      pseudo: name ? `::${name}` : '',
    }
  })
}
