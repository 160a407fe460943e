import type { Range } from '../diagnostics.ts'
import { checkLimit } from '../limits.ts'
import { type ClassToken, joinVariantGroups, readClassList } from './class-list.ts'
import { type Document, parseDocument } from './document.ts'
import { readIcons } from './icons.ts'
import { widenReach } from './javascript.ts'
import { attributeOf, type Element } from './markup.ts'
import { addSelectorMentions, noMentions, type SelectorMentions } from './mentions.ts'
import { readScripts, type Scripts } from './scripts.ts'

/** Every place where content uses or names a class. */
export interface Scan extends Document {
  classLists: Map<Element, ClassToken[]>
  /** The distinct names in `classLists`. */
  classes: Set<string>
  scripts: Scripts
  mentions: SelectorMentions
  /** The text of each `<style type="text/tailwindcss">`. */
  tailwindStyles: Range[]
  /** The text of the other style elements, and of style attributes. */
  ownStyles: Range[]
  /** The same, joined. */
  ownCss: string
}

export function isTailwindStyle(element: Element): boolean {
  return attributeOf(element, 'type')?.value.trim().toLowerCase() === 'text/tailwindcss'
}

export function scan(source: string, { variantGroups = false } = {}): Scan {
  const document = parseDocument(source)
  const textOf = ({ start, end }: Range): string => document.masked.slice(start, end)
  const classLists = new Map<Element, ClassToken[]>()
  const classes = new Set<string>()
  const mentions = noMentions()
  const tailwindStyles: Range[] = []
  const ownStyles: Range[] = []

  for (const element of document.markup.elements) {
    const attribute = attributeOf(element, 'class')
    if (attribute) {
      const tokens = readClassList(attribute)
      const list = variantGroups ? joinVariantGroups(tokens) : tokens
      classLists.set(element, list)
      for (const { name } of list) classes.add(name)
      checkLimit('distinctClasses', classes.size)
    }
    const style = attributeOf(element, 'style') ?? attributeOf(element, ':style')
    if (style) ownStyles.push(style)
    if (element.tag !== 'style') continue
    if (isTailwindStyle(element)) tailwindStyles.push(element.content)
    else {
      addSelectorMentions(textOf(element.content), mentions)
      ownStyles.push(element.content)
    }
  }

  const scripts = readScripts(document.masked, document.markup, mentions)
  const icons = readIcons(document.html, document.directives)
  // An icon's element appears after compiling, like one that a script makes.
  if (icons.classes.size > 0) widenReach(scripts, 'anywhere')
  for (const name of icons.classes) scripts.words.add(name)
  scripts.markerSlots = scripts.markerSlots.concat(icons.markerSlots)

  const ownCss = ownStyles.map(textOf).join(';')
  return { ...document, classLists, classes, scripts, mentions, tailwindStyles, ownStyles, ownCss }
}
