import type { MarkerSlot } from './created-elements.ts'
import { parseDirective, type PlacedDirective } from './directives.ts'
import { addWords } from './mentions.ts'

export interface Icons {
  classes: Set<string>
  markerSlots: MarkerSlot[]
}

/**
 * The classes in `{{icon classes="..."}}` keep their names, so that the directive passes through as
 * typed. Only an icon with no element around it needs the marker among them.
 */
export function readIcons(html: string, directives: PlacedDirective[]): Icons {
  const icons: Icons = { classes: new Set(), markerSlots: [] }
  for (const { start, end, topLevel } of directives) {
    const text = html.slice(start, end)
    if (!/^\{\{icon\s/i.test(text)) continue
    addWords(parseDirective(text).params.classes ?? '', icons.classes)
    const opening = topLevel && /\sclasses\s*=\s*(?:["']|&quot;)/.exec(text)
    if (!opening) continue
    const offset = start + opening.index + opening[0].length
    icons.markerSlots.push({ offset, form: 'first-class' })
  }
  return icons
}
