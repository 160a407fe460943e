import { concatMap } from '../concat-map.ts'
import { encodeAttribute } from '../scan/entities.ts'
import { attributeOf, type Element } from '../scan/markup.ts'
import type { Scan } from '../scan/scan.ts'
import { pageTags } from '../scan/tags.ts'
import { type Edit, insertion } from '../splice.ts'
import { markerAttribute, type ScopePlan, slotAttribute } from './plan.ts'
import type { ClassStyle } from './styles.ts'

/** What the classes of one piece of content mean. */
export interface ClassUse {
  /** The classes that have CSS. */
  styled: Map<string, Pick<ClassStyle, 'companions'>>
  /** The classes that each variant group stands for. */
  groups: Map<string, string[]>
}

export function classesOn(element: Element, { classLists }: Scan, { groups }: ClassUse): string[] {
  return concatMap(classLists.get(element) ?? [], ({ name }) => groups.get(name) ?? [name])
}

/** The names that an element gets for one class, which was typed as `typed`. */
function namesFor(name: string, typed: string, use: ClassUse, plan: ScopePlan | undefined): string {
  const style = use.styled.get(name)
  if (!style) return typed
  let names = typed
  if (plan && !plan.kept.has(name)) {
    const isTwin = plan.twinned.has(name) || style.companions.includes(name)
    names = isTwin ? `${typed} ${plan.prefix}${typed}` : plan.prefix + typed
  }
  for (const companion of style.companions) {
    if (companion !== name) names += ` ${encodeAttribute(companion)}`
  }
  return names
}

/** Without a plan nothing is renamed, but variant groups and shortcuts are still spelled out. */
export function classEdits(content: Scan, use: ClassUse, plan?: ScopePlan): Edit[] {
  const edits: Edit[] = []
  const spell = (member: string): string => namesFor(member, encodeAttribute(member), use, plan)
  const respell = (name: string, typed: string): string =>
    use.groups.get(name)?.map(spell).join(' ') ?? namesFor(name, typed, use, plan)
  const respelled = new Map<string, string>()
  content.classLists.forEach((tokens, element) => {
    if (pageTags.has(element.tag)) return
    const attribute = attributeOf(element, 'class')!
    let needsQuotes = false
    for (const { name, start, end } of tokens) {
      // An entity is longer than what it stands for.
      const typed = end - start === name.length ? name : content.html.slice(start, end)
      let text = respelled.get(typed)
      if (text === undefined) respelled.set(typed, (text = respell(name, typed)))
      if (text !== typed) edits.push({ start, end, text })
      needsQuotes ||= !attribute.isQuoted && text.includes(' ')
    }
    const quote = needsQuotes && (attribute.value.includes('"') ? "'" : '"')
    if (quote) edits.push(insertion(attribute.start, quote), insertion(attribute.end, quote))
  })
  return edits
}

const neverShown = /^(?:script|style|template|link|meta|title|base|br|html|head|body)$/

/** Adds the markers that `css` looks for, and those of the elements that `needsMarker` picks. */
export function markerEdits(
  content: Scan,
  { prefix, way, scopes }: ScopePlan,
  css: string,
  needsMarker?: (element: Element) => boolean,
): Edit[] {
  const hasRoots = css.includes(`${scopes.marked} *`)
  const hasSlots = css.includes(slotAttribute)
  const isSlot = (element: Element): boolean => hasSlots && content.slots.has(element)
  // Scripts move a template's children, and what they can find by id, anywhere on the page.
  const isRoot = ({ parent, isLoose }: Element): boolean =>
    !parent || isLoose || parent.tag === 'template' || isSlot(parent)
  const edits: Edit[] = []
  for (const element of content.markup.elements) {
    const isMarked =
      (hasRoots && (isRoot(element) || (way === 'marker' && attributeOf(element, 'id')))) ||
      needsMarker?.(element)
    const names = [isMarked && markerAttribute, isSlot(element) && slotAttribute].filter(Boolean)
    if (names.length === 0 || neverShown.test(element.tag)) continue
    edits.push(insertion(element.nameEnd, names.map((name) => ` ${name}="${prefix}"`).join('')))
  }
  for (const { offset, parent } of hasRoots ? content.icons : []) {
    if (offset && (!parent || isSlot(parent))) edits.push(insertion(offset, `${prefix} `))
  }
  return edits
}
