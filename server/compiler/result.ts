import { type Finding, maxDiagnostics } from './diagnostics.ts'
import { isJavaScript, isTailwindStyle } from './scan/code.ts'
import { parseDirective } from './scan/directives.ts'
import { excerptOf } from './scan/excerpt.ts'
import { attributeOf } from './scan/markup.ts'
import { decodedMarks } from './scan/page-builder.ts'
import type { Scan } from './scan/scan.ts'
import { type Edit, splice } from './splice.ts'
import type { Compiled, InlineElement } from './types.ts'

interface Outcome {
  css: string
  /** Without them, nothing else is noted either. */
  classes: string[] | undefined
  edits: Edit[]
  findings: Finding[]
}

/** Splices the HTML, and notes all that a render needs so that it never has to parse. */
export function toCompiled(content: Scan, { css, classes, edits, findings }: Outcome): Compiled {
  const { text: html, toNew } = splice(
    content.html,
    edits.concat(decodedMarks(content.html, content.markup)),
  )
  const diagnostics = findings
    .toSorted((a, b) => a.start - b.start)
    .slice(0, maxDiagnostics)
    .map((finding) => ({ ...finding, ...content.locate(finding) }))
  const inlineElements: InlineElement[] = []
  if (!classes)
    return { css, html, diagnostics, classes: [], inlineElements, excerpt: '', directives: [] }

  for (const element of content.markup.elements) {
    const { tag, nameEnd, content: text } = element
    const isInline =
      tag === 'style'
        ? !isTailwindStyle(element)
        : tag === 'script' && isJavaScript(element) && !attributeOf(element, 'src')
    if (!isInline) continue
    inlineElements.push({
      tag: tag as InlineElement['tag'],
      attributeAt: toNew(nameEnd),
      start: toNew(text.start),
      end: toNew(text.end),
    })
  }
  return {
    css,
    html,
    classes,
    inlineElements,
    excerpt: excerptOf(content.masked, content.markup),
    diagnostics,
    directives: content.directives.map((directive) => {
      // Mapped from inside, since text may have been inserted right ahead of the directive.
      const start = toNew(directive.start + 1) - 1
      const end = toNew(directive.end)
      return {
        ...parseDirective(html.slice(start, end)),
        context: directive.context,
        start,
        end,
        source: content.locate(directive),
      }
    }),
  }
}
