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

function replaceHoles(css: string, fill: (kind: string, name: string) => string): string {
  let text = ''
  let end = -1
  for (let start = css.indexOf('\0'); start >= 0; start = css.indexOf('\0', end + 1)) {
    text += css.slice(end + 1, start)
    end = css.indexOf('\0', start + 1)
    if (end < 0) return text
    text += fill(css[start + 1]!, css.slice(start + 2, end))
  }
  return text + css.slice(end + 1)
}

export function fillHoles(css: string, { scope, keyframes, initial }: Filling = {}): string {
  return replaceHoles(css, (kind, name) => {
    if (kind === 'o') return `.${scope ? scope.prefix + name : escapeFirstDigit(name)}`
    if (kind === 'v') return initial?.(name) ?? ''
    if (kind === 'k') return keyframes?.(name) ?? name
    if (!scope) return ''
    const { inside, marked } = scope.scopes
    return kind === 'i' ? `:where(${inside})` : ` :where(${marked}:not(${marked} *))`
  })
}

/** Fills the holes for classes that keep their names. `write` gets the selector of each. */
export function fillOwners(selector: string, write: (own: string) => string): string {
  return replaceHoles(selector, (kind, name) =>
    kind === 'o' ? write(`.${escapeFirstDigit(name)}`) : `\0${kind}${name}\0`,
  )
}

export function withoutHoles(css: string): string {
  return css.includes('\0') ? css.replace(/\0[^\0]*\0/g, ' _ ') : css
}
