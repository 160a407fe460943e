import { escapeClass, escapeFirstDigit } from '../css/syntax.ts'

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
  /** Without one, nothing is scoped. */
  scope?: { prefix: string; scopes: { marked: string; inside: string } }
  keyframes?(name: string): string
  initial?(name: string): string
}

export function fillHoles(css: string, { scope, keyframes, initial }: Filling = {}): string {
  const parts = css.split('\0')
  for (let index = 1; index < parts.length; index += 2) {
    const kind = parts[index]![0]
    const name = parts[index]!.slice(1)
    let text = ''
    if (kind === 'o') text = `.${scope ? scope.prefix + name : escapeFirstDigit(name)}`
    else if (kind === 'v') text = initial?.(name) ?? ''
    else if (kind === 'k') text = keyframes?.(name) ?? name
    else if (scope && kind === 'i') text = `:where(${scope.scopes.inside})`
    else if (scope) text = ` :where(${scope.scopes.marked}:not(${scope.scopes.marked} *))`
    parts[index] = text
  }
  return parts.join('')
}

/** Fills the holes for classes that keep their names. `write` gets the selector of each. */
export function fillOwners(selector: string, write: (own: string) => string): string {
  if (!selector.includes('\0')) return selector
  return selector.replace(/\0[^\0]*\0/g, (hole) =>
    hole[1] === 'o' ? write(fillHoles(hole)) : hole,
  )
}

export function withoutHoles(css: string): string {
  return css.includes('\0') ? css.replace(/\0[^\0]*\0/g, ' _ ') : css
}
