import type { Notation } from '../types.ts'
import { type Candidate, splitOutsideBrackets } from './candidate.ts'

/** Gives the classes that a utility stands for, or nothing if it is not in this notation. */
export type UtilityRewrite = (utility: Candidate['utility']) => string[] | undefined

const pipeScreens = ['', 'md:', 'lg:', 'xl:', '2xl:']
const units = 'px|r?em|%|[dsl]?v[wh]|vmin|vmax|cq[whib]|ch|ex|lh|pt|cm|mm|in|fr|deg|turn|m?s'
const withUnit = new RegExp(`^(-?[a-z][a-z-]*)-(\\d*\\.?\\d+(?:${units}))$`)

/** `p-4|8`. Each value after the first takes the next breakpoint; an empty one skips it. */
function responsivePipes(utility: string): string[] | undefined {
  const [first = '', ...values] = splitOutsideBrackets(utility, '|')
  if (values.length === 0 || values.length >= pipeScreens.length) return undefined
  const words = splitOutsideBrackets(first, '-')
  return [
    first,
    ...values.flatMap((value, index) => {
      // A value replaces as many words as it has: `bg-red-500|blue-700`, `bg-red-500|700`.
      const stem = words.slice(0, -splitOutsideBrackets(value, '-').length)
      return value ? [pipeScreens[index + 1] + [...stem, value].join('-')] : []
    }),
  ]
}

export const notations: Record<Notation, UtilityRewrite> = {
  'variant-groups': (utility) =>
    /^\(.*\)$/s.test(utility)
      ? splitOutsideBrackets(utility.slice(1, -1), ' ').filter(Boolean)
      : undefined,
  'responsive-pipes': responsivePipes,
  'unit-suffixes': (utility) =>
    withUnit.test(utility) ? [utility.replace(withUnit, '$1-[$2]')] : undefined,
  properties(utility) {
    const [, property, value] = /^(-{0,2}[a-z](?:[a-z-]*[a-z])?)-?\[(.+)\]$/.exec(utility) ?? []
    return property ? [`[${property}:${value}]`] : undefined
  },
}
