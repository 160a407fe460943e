import { load } from 'cheerio'

export interface HtmlDocument {
  title: string
  /** Cut from the source, so that no byte changes. */
  body: string
  meta: Record<string, string>
  hasHeadCode: boolean
}

export function splitDocument(source: string): HtmlDocument {
  const $ = load(source, { sourceCodeLocationInfo: true })
  const body = $('body')[0]
  const tags = body?.sourceCodeLocation
  // The tag may be left out, and the parser then gives a place to the children only.
  const first = body?.children.find((child) => child.sourceCodeLocation)?.sourceCodeLocation
  const start = tags?.startTag?.endOffset ?? first?.startOffset ?? source.length
  const end = tags?.endTag?.startOffset ?? source.length
  const inner = source.slice(start, end)
  // A browser moves whatever follows the closing tags into the body.
  const after = source.slice(end).replace(/<\/(body|html)\s*>/gi, '')

  const meta = ['description', 'keywords'].flatMap((name) => {
    const content = $(`head meta[name="${name}" i]`).attr('content')?.trim()
    return content ? [[`meta_${name}`, content]] : []
  })
  return {
    title: $('head title')
      .first()
      .text()
      .replace(/[ \t\n\f\r]+/g, ' ')
      .trim(),
    body: tags?.endTag ? inner + (after.trim() && after) : withoutClosingTags(inner),
    meta: Object.fromEntries(meta) as Record<string, string>,
    hasHeadCode: $('head').find('style, script, link[rel~="stylesheet" i]').length > 0,
  }
}

function withoutClosingTags(html: string): string {
  return html.replace(/<\/html\s*>\s*$/i, '').replace(/<\/body\s*>\s*$/i, '')
}
