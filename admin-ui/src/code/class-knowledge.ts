import type { Completion } from '@codemirror/autocomplete'
import { Facet } from '@codemirror/state'
import type { Vocabulary } from '../api/types.ts'
import { cssElement } from './css-element.ts'

export interface ClassOption extends Completion {
  color?: string
}

/** What the code editor knows of the chosen theme. */
export interface ClassKnowledge {
  options: ClassOption[]
  colors: Map<string, string>
  explain(className: string): Promise<string | null>
}

export const classKnowledge = Facet.define<ClassKnowledge | undefined, ClassKnowledge | undefined>({
  combine: (values) => values[0],
})

/** Makes `p-2` sort ahead of `p-10`. */
const naturalKey = (name: string): string => name.replace(/\d+/g, (n) => n.padStart(5, '0'))

export function learnClasses(
  vocabulary: Vocabulary,
  explain: ClassKnowledge['explain'],
): ClassKnowledge {
  const info: ClassOption['info'] = async ({ label }) => {
    const css = await explain(label)
    return css ? cssElement(css) : null
  }
  const classes = vocabulary.classes.map(({ name, color }) => ({
    label: name,
    sortText: naturalKey(name),
    boost: name.startsWith('-') ? -1 : 0,
    type: 'class',
    color,
    info,
  }))
  const variants = vocabulary.variants.map((name) => ({
    label: `${name}:`,
    type: 'variant',
    detail: 'variant',
  }))
  return {
    options: [...classes, ...variants],
    colors: new Map(
      vocabulary.classes.flatMap(({ name, color }) => (color ? [[name, color]] : [])),
    ),
    explain,
  }
}
