import type { Vocabulary } from '../types.ts'

/** Gives each class that ends in a colour's name that colour, for a swatch. */
export function describeClasses(
  names: string[],
  colors: Record<string, string>,
): Vocabulary['classes'] {
  return names.map((name) => {
    for (let dash = name.indexOf('-', 1); dash !== -1; dash = name.indexOf('-', dash + 1)) {
      const ending = name.slice(dash + 1)
      if (Object.hasOwn(colors, ending)) return { name, color: colors[ending]! }
    }
    return { name }
  })
}
