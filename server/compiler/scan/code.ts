import { filler } from './directives.ts'
import { decodeAttribute } from './entities.ts'
import { type Attribute, attributeOf, type Element, type Markup } from './markup.ts'

/** Whether anything but Inlay's own CSS may name a field's classes. No JavaScript is parsed. */
export interface Signs {
  /** The text of its scripts, handlers and bindings. Empty if it has no sign of code. */
  code: string
  /** True if CSS of its own could select by class. */
  selectsByClass: boolean
  /** The elements that outside code can find by an `id` or a `data-*` attribute. */
  hooks: Set<Element>
}

const codeName = /^(?:[:@]|_$|on[a-z]{3}|(?:data-)?(?:x|hx|v)-|wire:)/
/** Only a script keeps these states, or reads classes from a `data-*` attribute. */
const wiredName = /^aria-(?:expanded|pressed|selected)$|^data-.*class/

function isCode({ name, value }: Attribute): boolean {
  if (codeName.test(name) || wiredName.test(name)) return true
  return (
    /^(?:(?:xlink:)?href|(?:form)?action|src)$/.test(name) &&
    /^[\0- ]*javascript:/i.test(decodeAttribute(value).replace(/[\t\n\r]/g, ''))
  )
}

function marksPageBuilder({ name }: Attribute): boolean {
  return /^data-(?:content-type|element|pb-style)$/.test(name)
}

function typeOf(element: Element): string {
  return attributeOf(element, 'type')?.value.trim().toLowerCase() ?? ''
}

export function isJavaScript(script: Element): boolean {
  return /^(?:|module|\w+\/(?:java|ecma)script\b.*)$/.test(typeOf(script))
}

export function isTailwindStyle(style: Element): boolean {
  return typeOf(style) === 'text/tailwindcss'
}

const classSelector = new RegExp(String.raw`\.[^\d\s]|\[\s*class|@import|${filler}`, 'i')

export function readSigns(html: string, markup: Markup): Signs {
  const signs: Signs = { code: '', selectsByClass: false, hooks: new Set() }
  for (const element of markup.elements) {
    const { tag, attributes, content } = element
    let isPageBuilders: boolean | undefined
    for (const attribute of attributes) {
      if (attribute.name === 'class') continue
      const isData = attribute.name.startsWith('data-')
      if (isData && (isPageBuilders ??= attributes.some(marksPageBuilder))) continue
      if (isData || attribute.name === 'id') signs.hooks.add(element)
      if (isCode(attribute)) signs.code += `${attribute.value}\n`
    }
    if (tag === 'script' && typeOf(element) !== 'application/ld+json') {
      signs.code += `${html.slice(content.start, content.end)}\n`
    } else if (tag === 'link') {
      signs.selectsByClass ||= /stylesheet/i.test(attributeOf(element, 'rel')?.value ?? '')
    } else if (tag === 'style' && !isTailwindStyle(element)) {
      const selectors = html.slice(content.start, content.end).replace(/\{[^{}]*\}/g, ' ')
      signs.selectsByClass ||= classSelector.test(selectors)
    }
  }
  return signs
}
