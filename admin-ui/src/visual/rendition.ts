import {
  directiveName,
  directiveParam,
  includedBlock,
  splitDirectives,
  unmaskDirectives,
} from '../markup/directives.ts'
import { escapeAttribute, escapeText } from '../markup/escape.ts'
import { isHtmlCode } from '../markup/html-code.ts'
import {
  isElement,
  isText,
  parseContent,
  textOf,
  type SourceElement,
  type SourceNode,
} from '../markup/parse.ts'
import { blockTags, drawingTags, inlineTags, isShownAttribute, voidTags } from './allowed.ts'

/** Where `{{media}}` and `{{view}}` point, each with a trailing slash. */
export interface AssetUrls {
  media: string
  view: string
}

/** Elements with nothing safe to show, and what their placeholder says. */
const placeholders: ReadonlyMap<string, string> = new Map(
  Object.entries({
    applet: 'Embed',
    audio: 'Audio',
    base: 'Base URL',
    canvas: 'Canvas',
    embed: 'Embed',
    iframe: 'Embedded page',
    link: 'Linked file',
    map: 'Image map',
    math: 'Formula',
    meta: 'Metadata',
    noembed: 'Fallback',
    noframes: 'Fallback',
    noscript: 'Fallback',
    object: 'Embed',
    plaintext: 'Plain text',
    script: 'Script',
    style: 'Styles',
    template: 'Template',
    title: 'Title',
    video: 'Video',
    xmp: 'Plain text',
  }),
)

export const hasPlaceholder = (element: SourceElement): boolean => placeholders.has(element.tagName)

export function shownTagOf({ tagName }: SourceElement): string {
  if (blockTags.has(tagName) || inlineTags.has(tagName) || drawingTags.has(tagName)) return tagName
  return /^(form|dialog|search)$/.test(tagName) ? 'div' : 'span'
}

export function shownAttributesOf(element: SourceElement): Map<string, string> {
  const entries = element.attrs.map(({ name, value }) => [name, unmaskDirectives(value)] as const)
  return new Map(entries.filter(([name, value]) => isShownAttribute(name, value)))
}

function fillAssetUrls(value: string, urls: AssetUrls): string {
  const fill = (directive: string): string => {
    const name = directiveName(directive)
    if (name !== 'media' && name !== 'view') return directive
    return urls[name] + (directiveParam(directive, 'url') ?? '')
  }
  return splitDirectives(value)
    .map((part, index) => (index % 2 ? fill(part) : part))
    .join('')
}

export function shownStartTag(element: SourceElement, urls: AssetUrls, extra = ''): string {
  let attributes = ''
  for (const [name, value] of shownAttributesOf(element)) {
    const filled = name === 'src' || name === 'style' ? fillAssetUrls(value, urls) : value
    attributes += ` ${name}="${escapeAttribute(filled)}"`
    // HugeRTE's dialogs read and write this twin, so they show the directive, not its URL.
    if (filled !== value) attributes += ` data-mce-${name}="${escapeAttribute(value)}"`
  }
  if (element.attrs.some(({ name }) => name === 'x-show')) attributes += ' data-inlay-toggled'
  if (element.tagName === 'details') attributes += ' open'
  return `<${shownTagOf(element)}${attributes}${extra}>`
}

export function shownEndTag(element: SourceElement): string {
  return voidTags.has(element.tagName) ? '' : `</${shownTagOf(element)}>`
}

function chip(kind: string, label: string, hint: string, extra: string): string {
  const title = escapeAttribute(hint.slice(0, 300))
  return `<span data-inlay-chip="${kind}" title="${title}"${extra}>${escapeText(label)}</span>`
}

export function directiveChip(directive: string, extra = ''): string {
  const block = includedBlock(directive)
  if (block) return chip('block', `Block: ${block}`, directive, extra)
  const label = directive.length > 48 ? `${directive.slice(0, 45)}…}}` : directive
  return chip('directive', label, directive, extra)
}

/** A harmless likeness of a node that cannot be edited in place. */
export function rendition(node: SourceNode, urls: AssetUrls, extra = ''): string {
  if (isText(node)) {
    return splitDirectives(unmaskDirectives(node.value))
      .map((part, index) => (index % 2 ? directiveChip(part) : escapeText(part)))
      .join('')
  }
  if (!isElement(node)) return ''
  if (node.namespaceURI.endsWith('/svg') && !drawingTags.has(node.tagName)) return ''
  const placeholder = placeholders.get(node.tagName)
  if (placeholder) return chip('code', placeholder, 'Edit this in Code mode', extra)

  const inner =
    node.tagName === 'textarea'
      ? escapeText(textOf(node))
      : (isHtmlCode(node) ? parseContent(textOf(node)) : node.childNodes)
          .map((child) => rendition(child, urls))
          .join('')
  return shownStartTag(node, urls, extra) + inner + shownEndTag(node)
}
