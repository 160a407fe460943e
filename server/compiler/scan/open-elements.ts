import { checkLimit } from '../limits.ts'
import { attributeOf, type Element } from './element.ts'
import * as tags from './tags.ts'

interface Entry {
  /** The tag, after its namespace if it has one. */
  name: string
  namespace: '' | 'svg:' | 'math:'
  /** For one that has no start tag, such as an implied `tbody`, the nearest that has. */
  element: Element | undefined
  isImplied: boolean
  holdsHtml: boolean
  pendingOutside?: string[]
}

const { scopes } = tags
const optionalEnd = /^(?:p|li|dd|dt|option|optgroup|r[bpt])$/

function endScope(tag: string): Set<string> {
  if (tag === 'table' || tags.tableParts.has(tag)) return scopes.table
  if (tag === 'p' || tag === 'li') return tag === 'p' ? scopes.paragraph : scopes.list
  if (tag === 'template') return scopes.none
  return tags.special.has(tag) || tag === 'dialog' ? scopes.plain : tags.special
}

/** The standard's stack of open elements: what is inside what, and where SVG and MathML end. */
export class OpenElements {
  readonly #stack: Entry[] = []
  readonly #counts = new Map<string, number>()
  readonly #base: Element | undefined
  /** Formatting elements that were closed along with their parents, and open again at any text. */
  #pending: string[] = []
  /** An end tag that closes nothing here may close the page's element around the content. */
  #hasStrayed = false
  #hasForm = false

  constructor(base?: Element) {
    this.#base = base
  }

  get parent(): Element | undefined {
    return this.#stack.at(-1)?.element ?? this.#base
  }

  get isInForeignContent(): boolean {
    return this.#stack.at(-1)?.holdsHtml === false
  }

  text(): void {
    if (this.#pending.length === 0 || this.isInForeignContent) return
    for (const name of this.#pending.splice(0)) this.#push(name)
  }

  /** True if the element is HTML. */
  start(element: Element, at: number, closesItself: boolean): boolean {
    const { tag } = element
    const top = this.#stack.at(-1)
    const isGlyph =
      top?.namespace === 'math:' && /^math:m\w+ m(?:glyph|alignmark)$/.test(`${top.name} ${tag}`)
    let namespace = top && (!top.holdsHtml || isGlyph) ? top.namespace : ''
    const isFont =
      tag === 'font' && element.attributes.some((a) => /^(?:color|face|size)$/.test(a.name))
    if (namespace && (tags.endForeignContent.has(tag) || isFont))
      namespace = this.#leaveForeignContent(at)
    if (tag === 'svg' && top?.name === 'math:annotation-xml') namespace = ''
    const opens = namespace !== '' || this.#makeRoomFor(tag, at)
    if (!namespace && (tag === 'svg' || tag === 'math')) namespace = `${tag}:`

    const isFostered =
      tags.tableFrames.has(this.#stack.at(-1)?.name ?? '') && !tags.tableParts.has(tag)
    element.parent = this.parent
    element.isLoose = isFostered || (this.#hasStrayed &&= this.#stack.length > 0)
    if (opens && !(namespace ? closesItself : tags.voids.has(tag)))
      this.#push(namespace + tag, element, namespace)
    return !namespace
  }

  end(tag: string, at: number): void {
    const last = this.#stack.length - 1
    // Nearly every end tag closes the innermost element.
    if (this.#stack[last]?.name === tag && tag !== 'form' && !tags.formatting.has(tag))
      return this.closeFrom(last, at)
    if (tag === 'p' || tag === 'br') this.#leaveForeignContent(at)
    for (let index = this.#stack.length - 1; this.#stack[index]?.namespace; index--) {
      if (this.#stack[index]!.element!.tag === tag) return this.closeFrom(index, at)
    }
    if (tag === 'br') return this.text()
    if (tags.formatting.has(tag)) return this.#endFormatting(tag, at)
    if (tag === 'form' && !this.#counts.get('template')) return this.#endForm(at)
    const isOpen = this.#close(
      tags.headings.has(tag) ? [...tags.headings] : [tag],
      endScope(tag),
      at,
    )
    this.#hasStrayed ||= !isOpen && tags.special.has(tag) && tag !== 'p'
  }

  closeFrom(index: number, at: number): void {
    while (this.#stack.length > index) {
      const { name, element, isImplied, pendingOutside } = this.#remove(this.#stack.length - 1, at)
      if (pendingOutside) this.#pending = pendingOutside
      if (!tags.formatting.has(name)) continue
      if (!isImplied) element!.isLoose = true
      if (this.#pending.filter((other) => other === name).length < 3) this.#pending.unshift(name)
    }
  }

  #push(name: string, element?: Element, namespace: Entry['namespace'] = ''): void {
    const encoding = name === 'math:annotation-xml' && attributeOf(element!, 'encoding')?.value
    this.#stack.push({
      name,
      namespace,
      element: element ?? this.parent,
      isImplied: !element,
      holdsHtml:
        !namespace ||
        tags.integrationPoints.has(name) ||
        /^(?:text\/html|application\/xhtml\+xml)$/i.test(encoding || ''),
      pendingOutside: tags.markers.has(name) ? this.#pending.splice(0) : undefined,
    })
    this.#counts.set(name, (this.#counts.get(name) ?? 0) + 1)
    checkLimit('depth', this.#stack.length)
  }

  #remove(index: number, at: number): Entry {
    const entry =
      index === this.#stack.length - 1 ? this.#stack.pop()! : this.#stack.splice(index, 1)[0]!
    this.#counts.set(entry.name, this.#counts.get(entry.name)! - 1)
    if (!entry.isImplied) entry.element!.content.end = at
    return entry
  }

  #find(names: string[], scope: Set<string>): number {
    if (!names.some((name) => this.#counts.get(name))) return -1
    const index = this.#stack.findLastIndex(({ name }) => names.includes(name) || scope.has(name))
    return names.includes(this.#stack[index]!.name) ? index : -1
  }

  #close(names: string[], scope: Set<string>, at: number): boolean {
    const index = this.#find(names, scope)
    if (index >= 0) this.closeFrom(index, at)
    return index >= 0
  }

  #closeTop(names: RegExp, at: number): void {
    while (names.test(this.#stack.at(-1)?.name ?? '')) this.#remove(this.#stack.length - 1, at)
  }

  #leaveForeignContent(at: number): '' {
    while (this.isInForeignContent) this.#remove(this.#stack.length - 1, at)
    return ''
  }

  /** Closes what a start tag implies the end of. False if a browser ignores the tag. */
  #makeRoomFor(tag: string, at: number): boolean {
    if (tags.pageTags.has(tag)) return false
    if (tags.tableParts.has(tag)) return this.#enterTable(tag, at)
    if (tag === 'form' && !this.#counts.get('template')) {
      if (this.#hasForm) return false
      this.#hasForm = true
    }
    if (tag === 'form' && this.#find(['table'], scopes.cell) >= 0) return false
    const isRubyText = tag === 'rt' || tag === 'rp' || tag === 'rb'
    if (tag === 'table') this.#close(['table'], scopes.cell, at)
    else if (tag === 'li') this.#close(['li'], scopes.item, at)
    else if (tag === 'dd' || tag === 'dt') this.#close(['dd', 'dt'], scopes.item, at)
    else if (tag === 'button') this.#close(['button'], scopes.plain, at)
    else if (tag === 'a' || tag === 'nobr') this.#endFormatting(tag, at)
    else if (tag === 'option' || tag === 'optgroup')
      this.#closeTop(new RegExp(`^(?:option|${tag})$`), at)
    else if (isRubyText && this.#find(['ruby'], scopes.plain) >= 0) this.#closeTop(optionalEnd, at)
    else if (tag === 'select' || tag === 'input') {
      if (this.#close(['select'], scopes.plain, at) && tag === 'select') return false
    }
    const link = tag === 'a' ? this.#find(['a'], tags.markers) : -1
    if (link >= 0) this.#remove(link, at)
    if (this.#counts.get('p') && tags.blocks.has(tag)) this.#close(['p'], scopes.paragraph, at)
    if (tags.headings.has(tag)) this.#closeTop(/^h[1-6]$/, at)
    if (tag === 'xmp' || !(tags.blocks.has(tag) || tags.outsideFormatting.has(tag))) this.text()
    return true
  }

  #enterTable(tag: string, at: number): boolean {
    let depth = this.#find(['table', 'template'], scopes.none) + 1
    // A template may hold any part of a table, with no parents implied.
    const inTemplate = this.#stack[depth - 1]?.name === 'template'
    const nameAt = (): string | undefined =>
      this.#stack[depth]?.name.replace(/^t(?:head|foot)$/, 'tbody')
    if (depth === 0 || (inTemplate && !tags.tableParts.has(nameAt() ?? tag))) return false
    for (const parent of /^t[dh]$/.test(tag) ? ['tbody', 'tr'] : tag === 'tr' ? ['tbody'] : []) {
      if (nameAt() !== parent && inTemplate) continue
      if (nameAt() !== parent) this.closeFrom(depth, at)
      if (this.#stack.length === depth++) this.#push(parent)
    }
    this.closeFrom(depth, at)
    return true
  }

  /** A form's end tag leaves open what is open inside it. */
  #endForm(at: number): void {
    const index = this.#hasForm ? this.#find(['form'], scopes.plain) : -1
    this.#hasForm = false
    if (index >= 0) this.#closeTop(optionalEnd, at)
    if (index >= 0) this.#remove(index, at)
  }

  /** What the adoption agency algorithm comes to: blocks stay open, and move out of the element. */
  #endFormatting(tag: string, at: number): void {
    const waiting = this.#pending.lastIndexOf(tag)
    if (waiting >= 0) return void this.#pending.splice(waiting, 1)
    const first = this.#find([tag], scopes.plain)
    if (first < 0) return
    let index = this.#stack.length - 1
    while (index > first && !tags.special.has(this.#stack[index]!.name)) index--
    this.closeFrom(index + 1, at)
    for (; index > first; index--) {
      const { name, element } = this.#stack[index]!
      if (element) element.isLoose = true
      if (!tags.special.has(name) && !tags.formatting.has(name)) this.#remove(index, at)
    }
    this.#remove(first, at)
  }
}
