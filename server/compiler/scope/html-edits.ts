import type { ClassToken } from '../scan/class-list.ts'
import { encodeAttribute } from '../scan/entities.ts'
import { attributeOf, type Element } from '../scan/markup.ts'
import type { Scan } from '../scan/scan.ts'
import { type Edit, insertion } from '../splice.ts'
import { markerAttribute, type ScopePlan } from './plan.ts'
import type { ClassStyle } from './styles.ts'

/** What the classes of one piece of content mean. */
export interface ClassUse {
  /** The classes that have CSS. */
  styled: Map<string, Pick<ClassStyle, 'companions'>>
  /** The classes that each variant group stands for. */
  groups: Map<string, string[]>
}

/** A browser drops these tags inside a page, or gives their attributes to the page's own. */
export function isPageTag(tag: string): boolean {
  return tag === 'html' || tag === 'head' || tag === 'body'
}

const neverShown = /^(?:script|style|template|link|meta|title|base|br)$/

/** A template's children count, since Alpine may put their copies anywhere on the page. */
function isRoot({ parent, tag }: Element): boolean {
  return (!parent || parent.tag === 'template' || isPageTag(parent.tag)) && !neverShown.test(tag)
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

function tokenEdits(html: string, tokens: ClassToken[], use: ClassUse, plan?: ScopePlan): Edit[] {
  const edits: Edit[] = []
  for (const { name, start, end } of tokens) {
    const typed = html.slice(start, end)
    const members = use.groups.get(name)
    const text = members
      ? members.map((member) => namesFor(member, encodeAttribute(member), use, plan)).join(' ')
      : namesFor(name, typed, use, plan)
    if (text !== typed) edits.push({ start, end, text })
  }
  return edits
}

function needsMarker(element: Element, content: Scan, use: ClassUse, plan: ScopePlan): boolean {
  if (plan.marker === 'none') return false
  if ((plan.marker === 'roots' && isRoot(element)) || content.scripts.bound.has(element))
    return true
  // Marked under a marked root too: a browser may move a misnested element out of it.
  const tokens = content.classLists.get(element) ?? []
  return tokens.some(({ name }) => (use.groups.get(name) ?? [name]).some((n) => plan.kept.has(n)))
}

function elementEdits(element: Element, content: Scan, use: ClassUse, plan?: ScopePlan): Edit[] {
  const edits = tokenEdits(content.html, content.classLists.get(element) ?? [], use, plan)
  const marker = plan && needsMarker(element, content, use, plan) ? plan.prefix : undefined
  if (edits.length === 0 && !marker) return edits

  const attribute = attributeOf(element, 'class')
  if (!attribute || (!attribute.value && !attribute.isQuoted)) {
    edits.push(insertion(element.nameEnd, ` class="${marker}"`))
  } else {
    if (marker) edits.push(insertion(attribute.end, ` ${marker}`))
    if (!attribute.isQuoted && edits.some(({ text }) => text.includes(' '))) {
      const quote = attribute.value.includes('"') ? "'" : '"'
      edits.push(insertion(attribute.start, quote), insertion(attribute.end, quote))
    }
  }
  if (marker && plan?.markerAttribute && isRoot(element)) {
    edits.push(insertion(element.nameEnd, ` ${markerAttribute}="${marker}"`))
  }
  return edits
}

/** Without a plan nothing is renamed, but variant groups and shortcuts are still spelled out. */
export function htmlEdits(content: Scan, use: ClassUse, plan?: ScopePlan): Edit[] {
  const edits: Edit[] = []
  for (const element of content.markup.elements) {
    if (isPageTag(element.tag)) continue
    for (const edit of elementEdits(element, content, use, plan)) edits.push(edit)
  }
  if (plan?.marker !== 'roots') return edits
  for (const { offset, form } of content.scripts.markerSlots) {
    // Backticks, since either kind of quote may end the attribute around the code.
    edits.push(
      insertion(offset, form === 'first-class' ? `${plan.prefix} ` : `,\`${plan.prefix}\``),
    )
  }
  return edits
}
