import { splice } from '../splice.ts'
import { findMarkerSlots, type MarkerSlot } from './created-elements.ts'
import { decodeAttribute, decodingEdits } from './entities.ts'
import { addScriptFacts, parseCode, type ScriptFacts, widenReach } from './javascript.ts'
import { type Attribute, attributeOf, type Element, type Markup } from './markup.ts'
import { addSelectorMentions, addWords, type SelectorMentions } from './mentions.ts'

export interface Scripts extends ScriptFacts {
  /** Elements on which Alpine sets classes. */
  bound: Set<Element>
  markerSlots: MarkerSlot[]
}

type AttributeRole = 'class-list' | 'expression' | 'handler' | 'data' | undefined

function roleOf(name: string): AttributeRole {
  if (name[0] === ':' || name[0] === '@') return 'expression'
  if (name.startsWith('on')) return 'handler'
  if (name.startsWith('data-')) return name.includes('class') ? 'class-list' : 'data'
  if (!name.startsWith('x-')) return undefined
  if (name.startsWith('x-transition')) return 'class-list'
  return name === 'x-ref' || name === 'x-teleport' ? 'data' : 'expression'
}

export function isJavaScript(script: Element): boolean {
  const type = attributeOf(script, 'type')?.value.trim() ?? ''
  return /^(?:|module|\w+\/(?:java|ecma)script\b.*)$/i.test(type)
}

/** Reads `<script>` elements, event handlers and Alpine attributes. */
export function readScripts(html: string, markup: Markup, mentions: SelectorMentions): Scripts {
  const scripts: Scripts = {
    words: new Set(),
    stems: new Set(),
    pageWords: new Set(),
    reach: 'none',
    overwritesClasses: false,
    bound: new Set(),
    markerSlots: [],
  }
  const readData = (text: string): void => {
    addWords(text, scripts.words)
    addSelectorMentions(text, mentions)
  }
  const readCode = (
    code: string,
    form: 'program' | 'expression',
    toHtml: (offset: number) => number,
  ): void => {
    const parsed = parseCode(code, form)
    if (!parsed) {
      readData(code.replace(/\\(["'])/g, '$1'))
      widenReach(scripts, 'unknown')
      return
    }
    addScriptFacts(parsed, scripts, mentions)
    for (const slot of findMarkerSlots(code, parsed)) {
      scripts.markerSlots.push({ ...slot, offset: toHtml(slot.offset) })
    }
  }
  const readAttribute = ({ name, value, start }: Attribute, role: AttributeRole): void => {
    const decoded = splice(value, decodingEdits(value))
    // `item of items` is Alpine's own syntax; `in` makes it JavaScript of the same length.
    const code = name === 'x-for' ? decoded.text.replace(/\sof\s/, ' in ') : decoded.text
    widenReach(scripts, role === 'handler' || name === 'x-html' ? 'anywhere' : 'bindings')
    readCode(code, role === 'handler' ? 'program' : 'expression', (at) => start + decoded.toOld(at))
  }

  const data: Attribute[] = []
  for (const element of markup.elements) {
    for (const attribute of element.attributes) {
      const role = roleOf(attribute.name)
      if (!role || !attribute.value.trim()) continue
      if (role === 'data') data.push(attribute)
      else if (role !== 'class-list') readAttribute(attribute, role)
      else {
        addWords(decodeAttribute(attribute.value), scripts.words)
        widenReach(scripts, attribute.name.startsWith('x-') ? 'bindings' : 'anywhere')
      }
      if (/^(?:x-bind$|(?:x-bind)?:class|x-transition)/.test(attribute.name)) {
        scripts.bound.add(element)
      }
    }
    if (element.tag !== 'script') continue
    const { start, end } = element.content
    if (attributeOf(element, 'src')) widenReach(scripts, 'unknown')
    else if (isJavaScript(element)) {
      widenReach(scripts, 'anywhere')
      readCode(html.slice(start, end), 'program', (at) => start + at)
    } else if (attributeOf(element, 'type')?.value !== 'application/ld+json') {
      widenReach(scripts, 'anywhere')
      readData(html.slice(start, end).replace(/\\(["'/])/g, '$1'))
    }
  }

  // Code can take a class from a data attribute, and editors list built names in comments.
  if (scripts.reach !== 'none') {
    for (const { value } of data) readData(decodeAttribute(value))
    for (const { start, end } of markup.comments)
      addWords(html.slice(start + 4, end - 3), scripts.words)
  }
  return scripts
}
