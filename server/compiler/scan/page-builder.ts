import type { Edit } from '../splice.ts'
import { decodingEdits } from './entities.ts'
import { attributeOf, type Markup } from './markup.ts'

/** The edits that decode Page Builder's outermost HTML Code elements once. */
export function htmlCodeEdits(html: string, markup: Markup): Edit[] {
  if (!/data-content-type/i.test(html)) return []
  let outermostEnd = -1
  return markup.elements.flatMap((element) => {
    if (element.nameEnd < outermostEnd) return []
    if (attributeOf(element, 'data-content-type')?.value !== 'html') return []
    const { start, end } = element.content
    outermostEnd = end
    if (attributeOf(element, 'data-decoded')?.value === 'true') return []
    return decodingEdits(html.slice(start, end), start)
  })
}
