import { closest, distance } from 'fastest-levenshtein'
import { type Problem, quote } from '../diagnostics.ts'
import { parseCandidate } from '../notation/candidate.ts'
import type { Vocabulary } from '../types.ts'

const letters = [...'abcdefghijklmnopqrstuvwxyz']
const maxLength = 80

/**
 * The words that `word` could be a slip for, likeliest first. A `cautious` list leaves out the
 * changes that turn one everyday word into another, as `row` into `grow`.
 */
function nearWords(word: string, cautious: boolean): string[] {
  const near: string[] = []
  const edit = (at: number, removed: number, added: string): number =>
    near.push(word.slice(0, at) + added + word.slice(at + removed))
  for (let at = 0; at + 1 < word.length; at++) edit(at, 2, word[at + 1]! + word[at]!)
  for (let at = 0; at <= word.length; at++) {
    const isEdge = at === 0 || at === word.length
    if (!cautious || (!isEdge && word.length > 2)) for (const letter of letters) edit(at, 0, letter)
  }
  for (let at = 0; at < word.length; at++) {
    if (!cautious || word[at] === word[at + 1]) edit(at, 1, '')
    if (!cautious && at > 0) for (const letter of letters) edit(at, 1, letter)
  }
  return near
}

/** Tells mistyped utilities from ordinary class names, and finds what was meant. */
export class Suggester {
  readonly #classes: Set<string>
  readonly #variants: string[]
  readonly #colors: string[]
  readonly #isValid: (name: string) => boolean

  constructor({ classes, variants, colors }: Vocabulary, isValid: (name: string) => boolean) {
    this.#classes = new Set(classes.map(({ name }) => name))
    this.#variants = variants
    this.#colors = Object.keys(colors)
    this.#isValid = isValid
  }

  /** Nothing for a name that does not look like a utility, such as `product-card`. */
  problemWith(name: string): Problem | undefined {
    const suggestion = name.length <= maxLength ? this.#suggest(name) : undefined
    const warn = (code: string, message: string): Problem => {
      return { severity: 'warning', code, message: `${quote(name)} ${message}` }
    }
    if (suggestion) {
      const message = `is not a class of this theme. Did you mean ${quote(suggestion)}?`
      return { ...warn('unknown-class', message), suggestion }
    }
    if (name.includes(':(')) {
      return warn(
        'unknown-class',
        'begins a variant group, which needs "variant-groups" in the theme\'s notations.',
      )
    }
    const { variants, utility } = parseCandidate(name)
    const suspect = variants.every((variant) => this.#isVariant(variant)) ? utility : name
    if (/[-:]\[|^\[|[[(][^\])]*$/.test(suspect) && !/^\w+\[[\w,[\]]*\]$/.test(name)) {
      return warn(
        'malformed-class',
        'gets no CSS. Check its brackets and quotes, and write _ for a space.',
      )
    }
    const [first] = variants
    if (first !== undefined && (this.#isVariant(first) || this.#isValid(utility))) {
      return warn('unknown-class', 'is not a class of this theme, so it gets no CSS.')
    }
    return undefined
  }

  #isVariant(variant: string): boolean {
    return this.#isValid(`${variant}:flex`)
  }

  #suggest(name: string): string | undefined {
    const punctuated = [name.replaceAll(';', ':'), name.replace(/[,;.:]+$/, ''), `${name}]`]
    const mended = punctuated.find((other) => other !== name && this.#isValid(other))
    if (mended) return mended
    // A no-break space, as visual editors leave behind, makes one name of two classes.
    const parts = name.split(/\s/).filter(Boolean)
    if (/\s/.test(name) && parts.some(this.#isValid)) return parts.join(' ')

    const { variants, utility } = parseCandidate(name.replaceAll(';', ':'))
    const [, base = '', modifier = ''] = /^([^/]*)(.*)$/s.exec(utility) ?? []
    const meant = this.#isValid(utility) ? utility : this.#suggestUtility(base, variants.length > 0)
    if (!meant) return undefined
    const suggestion = [
      ...variants.map((variant) => this.#suggestVariant(variant)),
      name
        .slice(name.length - utility.length - (/(?:^|:)!|!$/.test(name) ? 1 : 0))
        .replace(utility, () => (meant === utility ? meant : meant + modifier)),
    ].join(':')
    return suggestion !== name && this.#isValid(suggestion) ? suggestion : undefined
  }

  #suggestVariant(variant: string): string {
    if (this.#isVariant(variant)) return variant
    const near = nearWords(variant, false).find((word) => this.#variants.includes(word))
    const nearest = near ?? closest(variant, this.#variants)
    return near || (variant.length > 4 && distance(variant, nearest) <= 2) ? nearest : variant
  }

  /** Behind a variant a name is surely meant as a utility, so any slip counts. */
  #suggestUtility(utility: string, isSure: boolean): string | undefined {
    const words = utility.split('-')
    const replacing = (index: number, word: string): string => words.with(index, word).join('-')
    for (const [index, word] of words.entries()) {
      if (!/^[a-z]{2,}$/.test(word)) continue
      const hasContext = words.some((other, at) => at !== index && /^[a-z]{2,}$/.test(other))
      const cautious = !isSure && !(hasContext && word.length > 3)
      const found = nearWords(word, cautious)
        .map((near) => replacing(index, near))
        .find((near) => this.#classes.has(near))
      if (found) return found
    }
    return this.#suggestColor(utility)
  }

  /** `bg-blurple-500` and `bg-red-550`: a colour utility with a shade is no ordinary name. */
  #suggestColor(utility: string): string | undefined {
    const [, root, hue = '', shade] = /^([a-z-]+)-([a-z]+)-(\d{2,4})$/.exec(utility) ?? []
    if (!root) return undefined
    const known = this.#colors.filter((color) => this.#classes.has(`${root}-${color}`))
    const shades = known.filter((color) => color.startsWith(`${hue}-`))
    const gap = (color: string): number => Math.abs(parseInt(color.slice(hue.length + 1)) - +shade!)
    const sameShade = known.filter((color) => color.endsWith(`-${shade}`))
    const color =
      shades.toSorted((a, b) => gap(a) - gap(b))[0] ??
      (sameShade.length > 0 ? closest(`${hue}-${shade}`, sameShade) : undefined)
    return color && `${root}-${color}`
  }
}
