import { escapeClass } from '../css/syntax.ts'

/**
 * A class's CSS is made once for a theme, and then used for any entity. What differs between
 * entities is left as a hole, set off by NUL, which CSS cannot otherwise hold.
 */
export const holes = {
  /** The selector of a class, under the name that it has in the entity. */
  owner: (className: string): string => `\0o${escapeClass(className)}\0`,
  /** Narrows a selector to the entity's elements. */
  inside: '\0i\0',
  /** Leads from a selector for the page down to the entity's outermost elements. */
  roots: '\0r\0',
  keyframes: (name: string): string => `\0k${name}\0`,
  /** A fallback in `var(name)` that stands in for the variable's registration. */
  initial: (name: string): string => `\0v${name}\0`,
} as const

export interface Filling {
  owner(escapedName: string): string
  inside: string
  roots: string
  keyframes(name: string): string
  initial(name: string): string
}

export function fillHoles(css: string, filling: Filling): string {
  const parts = css.split('\0')
  let filled = parts[0]!
  for (let index = 1; index < parts.length; index += 2) {
    const hole = parts[index]!
    const kind = hole[0]
    if (kind === 'o') filled += filling.owner(hole.slice(1))
    else if (kind === 'v') filled += filling.initial(hole.slice(1))
    else if (kind === 'k') filled += filling.keyframes(hole.slice(1))
    else filled += kind === 'i' ? filling.inside : filling.roots
    filled += parts[index + 1]
  }
  return filled
}

export function withoutHoles(css: string): string {
  return css.includes('\0') ? css.replace(/\0[^\0]*\0/g, '_') : css
}
