import { Parser, QuoteType } from 'htmlparser2'
import type { Range } from '../diagnostics.ts'
import { checkLimit } from '../limits.ts'

/** The range is that of the value, which is as it was typed: no entity is decoded. */
export interface Attribute extends Range {
  name: string
  value: string
  isQuoted: boolean
}

export interface Element {
  tag: string
  parent: Element | undefined
  attributes: Attribute[]
  /** Just past the tag name. */
  nameEnd: number
  /** From past the start tag to the end tag. */
  content: Range
}

export interface Text extends Range {
  parent: Element | undefined
}

/** Each list is in source order. */
export interface Markup {
  elements: Element[]
  texts: Text[]
  comments: Range[]
}

/** The parser's own callbacks give no position for an attribute's value; its tokenizer's do. */
class AttributeParser extends Parser {
  attributes: Attribute[] = []
  readonly #html: string
  #name: Range = { start: 0, end: 0 }
  #value: Range | undefined

  constructor(html: string, handlers: ConstructorParameters<typeof Parser>[0]) {
    super(handlers, { decodeEntities: false })
    this.#html = html
  }

  override onattribname(start: number, end: number): void {
    this.#name = { start, end }
    this.#value = undefined
  }

  override onattribdata(start: number, end: number): void {
    this.#value = { start: this.#value?.start ?? start, end }
  }

  override onattribend(quote: QuoteType, pastQuote: number): void {
    const isQuoted = quote === QuoteType.Double || quote === QuoteType.Single
    const { start, end } = this.#value ?? { start: pastQuote - 1, end: pastQuote - 1 }
    this.attributes.push({
      name: this.#html.slice(this.#name.start, this.#name.end).toLowerCase(),
      value: this.#html.slice(start, end),
      start,
      end,
      isQuoted,
    })
  }
}

/**
 * In a script, `<!-- <script>` makes the next `</script>` plain text, which old `document.write`
 * snippets rely on. The parser lacks that rule, so such an end tag is defused on its way in.
 */
function feed(parser: Parser, html: string, openScriptAt: () => number | undefined): void {
  let written = 0
  let script: number | undefined
  let escapes = 0
  const marks = html.includes('<!--') ? html.matchAll(/<!(?=--)|-->|<\/?script(?=[\s/>])/gi) : []
  for (const { 0: mark, index } of marks) {
    parser.write(html.slice(written, index))
    written = index
    const current = openScriptAt()
    if (current !== script) escapes = 0
    script = current
    if (script === undefined || script > index) continue
    if (mark === '-->') escapes = 0
    else if (mark === '<!') escapes ||= 1
    else if (mark[1] !== '/') escapes &&= 2
    else if (escapes === 2) {
      parser.write(' ')
      written++
      escapes = 1
    }
  }
  parser.end(html.slice(written))
}

export function parseMarkup(html: string): Markup {
  const markup: Markup = { elements: [], texts: [], comments: [] }
  const open: Element[] = []
  let pending: Element | undefined

  const parser: AttributeParser = new AttributeParser(html, {
    onopentagname(tag) {
      const nameEnd = parser.endIndex
      parser.attributes = []
      pending = {
        tag,
        parent: open.at(-1),
        attributes: parser.attributes,
        nameEnd,
        content: { start: html.length, end: html.length },
      }
      open.push(pending)
      checkLimit('depth', open.length)
    },
    onopentag(_tag, _attributes, implied) {
      // A stray `</p>` or `</br>` implies an element that has no start tag to edit.
      if (pending && !implied) {
        pending.content.start = parser.endIndex + 1
        markup.elements.push(pending)
      }
      // The parser skips some start tags, as browsers do, but still reports their attributes.
      parser.attributes = []
    },
    onclosetag() {
      const content = open.pop()?.content
      if (content) content.end = Math.max(content.start, parser.startIndex)
    },
    ontext(text) {
      const end = parser.endIndex + 1
      markup.texts.push({ start: end - text.length, end, parent: open.at(-1) })
    },
    oncomment() {
      markup.comments.push({ start: parser.startIndex, end: parser.endIndex + 1 })
    },
  })
  feed(parser, html, () => (open.at(-1)?.tag === 'script' ? open.at(-1)!.content.start : undefined))
  return markup
}

/** As in a browser, the first of two attributes with one name counts. */
export function attributeOf(element: Element, name: string): Attribute | undefined {
  return element.attributes.find((attribute) => attribute.name === name)
}
