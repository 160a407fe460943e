const directive = /(\{\{\/?[a-z][^{}]*\}\})/gi

/** Text at even positions, directives at odd ones. */
export const splitDirectives = (text: string): string[] => text.split(directive)

export const directivesIn = (text: string): RegExpExecArray[] => [...text.matchAll(directive)]

// Unicode reserves these noncharacters for a program's own use.
const markupCharacters = `"'<> `
const standIns = '\ufdd0\ufdd1\ufdd2\ufdd3\ufdd4'

/** Hides what would make an HTML parser shred `href="{{store url="faq"}}"`. Offsets stay the same. */
export const maskDirectives = (html: string): string =>
  html.replace(directive, (text) =>
    text.replace(/["'<> ]/g, (character) => standIns.charAt(markupCharacters.indexOf(character))),
  )

export const unmaskDirectives = (text: string): string =>
  text.replace(/[\ufdd0-\ufdd4]/g, (standIn) => markupCharacters.charAt(standIns.indexOf(standIn)))

export function directiveParam(text: string, name: string): string | undefined {
  const match = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s}]+))`).exec(text)
  return match?.[1] ?? match?.[2] ?? match?.[3]
}

export const directiveName = (text: string): string =>
  /^\{\{(\/?\w+)/.exec(text)?.[1]?.toLowerCase() ?? ''

/** The id or identifier of the block that a directive includes, in any of the three spellings. */
export function includedBlock(text: string): string | undefined {
  const name = directiveName(text)
  if (name === 'block') return directiveParam(text, 'block_id') ?? directiveParam(text, 'id')
  return name === 'widget' ? directiveParam(text, 'block_id') : undefined
}

/** By identifier, which lets each store view have its own block, unless a directive cannot spell it. */
export const blockDirective = (block: { id: number; identifier: string }): string =>
  `{{block id="${/^\d+$|["{}<>&\\]/.test(block.identifier) ? block.id : block.identifier}"}}`
