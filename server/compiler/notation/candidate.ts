/** Splits at each `separator` that is outside brackets and parentheses. */
export function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts: string[] = []
  let depth = 0
  let start = 0
  for (let index = 0; index < text.length; index++) {
    const character = text[index]!
    if (character === '[' || character === '(') depth++
    else if (character === ']' || character === ')') depth--
    else if (character === separator && depth === 0) {
      parts.push(text.slice(start, index))
      start = index + 1
    }
  }
  parts.push(text.slice(start))
  return parts
}

export interface Candidate {
  variants: string[]
  utility: string
  important: boolean
}

export function parseCandidate(name: string): Candidate {
  const variants = splitOutsideBrackets(name, ':')
  const last = variants.pop()!
  const utility = last.replace(/^!|!$/g, '')
  return { variants, utility, important: utility !== last }
}

/** The `!` goes first, where both versions of Tailwind take it. */
export function printCandidate({ variants, utility, important }: Candidate): string {
  return [...variants, important ? `!${utility}` : utility].join(':')
}

/** Gives `member` the variants and importance of the class that it came from. */
export function inherit(member: string, outer: Candidate): string {
  if (outer.variants.length === 0 && !outer.important) return member
  const inner = parseCandidate(member)
  return printCandidate({
    variants: [...outer.variants, ...inner.variants],
    utility: inner.utility,
    important: outer.important || inner.important,
  })
}
