import { compact } from '../compact.ts'
import type { FlatCss } from '../css/flatten.ts'
import { checkSelfContained } from '../css/syntax.ts'
import type { Declaration } from '../css/tree.ts'
import { rewriteValue, shorten } from '../css/values.ts'
import { holes, withoutHoles } from '../scope/holes.ts'
import { type Needs, noNeeds, type Registration } from '../scope/styles.ts'
import type { BuiltStylesheet } from './built-stylesheet.ts'

export type Definitions = Pick<FlatCss, 'keyframes' | 'registrations'>

/** Of two with one name, the later wins. */
export function mergeDefinitions(all: Definitions[]): Definitions {
  return {
    keyframes: new Map(all.flatMap(({ keyframes }) => [...keyframes])),
    registrations: new Map(all.flatMap(({ registrations }) => [...registrations])),
  }
}

/** What a theme defines for the whole page, and content has to bring along or do without. */
export interface ThemeDefinitions extends Definitions {
  tokens: Map<string, string>
  unread: string[]
  sheet: BuiltStylesheet
}

const animationProperty = /^(?:-webkit-)?animation(?:-name)?$|^--.*anim/

/** Prints declarations so that they work with nothing else on the page, and notes their needs. */
export class DeclarationPrinter {
  readonly needs: Needs = noNeeds()
  readonly #theme: ThemeDefinitions
  readonly #local: Definitions

  /** `local` holds what came with the rules themselves. */
  constructor(theme: ThemeDefinitions, local: Definitions) {
    this.#theme = theme
    this.#local = local
    for (const name of local.registrations.keys()) this.#registration(name)
  }

  print(declarations: Declaration[]): string {
    return declarations
      .filter(({ property }) => declarations.length === 1 || !this.#theme.unread.includes(property))
      .map(({ property, value = '', important }) => {
        if (property.startsWith('--')) {
          this.needs.sets.add(property)
          this.#registration(property)
        }
        // An empty custom property is valid only with a space in older browsers.
        const printed =
          this.#value(shorten(property, value), animationProperty.test(property), []) || ' '
        checkSelfContained(withoutHoles(printed))
        return `${checkSelfContained(property)}:${printed}${important ? '!important' : ''}`
      })
      .join(';')
  }

  #value(value: string, isAnimation: boolean, within: string[]): string {
    if (/^[\w#%-]*$/.test(value) && !isAnimation) return value
    return rewriteValue(checkSelfContained(value), {
      word: isAnimation ? (word) => this.#keyframes(word) : undefined,
      variable: (name, fallback) => this.#variable(name, fallback, isAnimation, within),
    })
  }

  #variable(
    name: string,
    given: string | undefined,
    isAnimation: boolean,
    within: string[],
  ): string {
    const { tokens, sheet } = this.#theme
    const token = within.includes(name) ? undefined : tokens.get(name)
    if (token !== undefined) {
      if (sheet.variables.has(name)) return `var(${name})`
      return `var(${name},${this.#value(token, isAnimation, [...within, name])})`
    }
    const registration = this.#registration(name)
    if (given === undefined && registration?.initial !== undefined) {
      return `var(${name}${holes.initial(name)})`
    }
    this.needs.reads.add(name)
    return given === undefined ? `var(${name})` : `var(${name},${given})`
  }

  #registration(name: string): Registration | undefined {
    const known = this.needs.registrations.get(name)
    const descriptors = this.#local.registrations.get(name) ?? this.#theme.registrations.get(name)
    if (known || !descriptors || this.#theme.sheet.registered.has(name)) return known
    const printed = new Map(
      descriptors.map(({ property, value = '' }) => [
        checkSelfContained(property),
        checkSelfContained(rewriteValue(value)),
      ]),
    )
    const body = Array.from(printed, (descriptor) => descriptor.join(':')).join(';')
    const registration = {
      css: compact(`@property ${checkSelfContained(name)}{${body}}`),
      initial: printed.get('initial-value'),
    }
    this.needs.registrations.set(name, registration)
    return registration
  }

  #keyframes(name: string): string {
    const frames = this.#local.keyframes.get(name) ?? this.#theme.keyframes.get(name)
    const { sheet } = this.#theme
    if (!frames || !/^[\w-]+$/.test(name)) return name
    if (sheet.isDeclared && sheet.hasKeyframes(name, frames)) return name
    if (!this.needs.keyframes.has(name)) {
      // Frames cannot start animations, so no keyframes are looked up from inside them.
      const none = { keyframes: new Map() }
      const inner = new DeclarationPrinter({ ...this.#theme, ...none }, { ...this.#local, ...none })
      const printed = frames.map(({ selector, declarations }) => {
        return `${checkSelfContained(rewriteValue(selector))}{${inner.print(declarations)}}`
      })
      const clashes = sheet.keyframeNames.has(name) && !sheet.hasKeyframes(name, frames)
      this.needs.keyframes.set(name, {
        frames: compact(printed.join('')),
        clashes,
        needs: inner.needs,
      })
    }
    return holes.keyframes(name)
  }
}
