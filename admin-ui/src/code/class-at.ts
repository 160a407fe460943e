export interface ClassToken {
  from: number
  to: number
  text: string
}

// A class list is seldom longer, and this keeps each keystroke cheap in a large document.
const reach = 4000

const listAttribute = /\s(?:class|classes|x-transition:[\w-]+)\s*=\s*(?:"[^"]*|'[^']*)$/i
const binding = /\s(?:x-bind)?:class\s*=\s*(?:"([^"]*)|'([^']*))$/i
const classListCall = /classList\.\w+\((?:\s*(?:'[^']*'|"[^"]*")\s*,)*\s*['"][^'"]*$/
const applyRule = /@apply\s[^;}<]*$/

/** True if an expression ends inside a string literal. */
const endsInString = (expression: string): boolean =>
  /['"`]/.test(expression.replace(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`/g, ''))

function inClassList(before: string): boolean {
  if (listAttribute.test(before) || classListCall.test(before) || applyRule.test(before))
    return true
  const bound = binding.exec(before)
  return bound !== null && endsInString(bound[1] ?? bound[2] ?? '')
}

/**
 * The class around a position, perhaps still empty, or null where no class can stand. It reads the
 * text and not the syntax tree, because directives put quotes inside quotes.
 */
export function classAt(
  doc: { sliceString(from: number, to: number): string },
  position: number,
): ClassToken | null {
  const before = doc.sliceString(Math.max(0, position - reach), position)
  if (!inClassList(before)) return null
  const word = before.slice(before.search(/(?<!\S)\S*$/))
  // A quote ends a class unless it stands in an arbitrary value, as in `content-['a']`.
  const typed = word.match(/(?:(?<=[-:])\[[^\]]*\]?|[^"'`])+$/)?.[0] ?? ''
  const from = position - typed.length
  const text =
    /^(?:\[[^\s\]]*\]|[^\s"'`;<>])*/.exec(doc.sliceString(from, position + reach))?.[0] ?? ''
  return { from, to: Math.max(position, from + text.length), text }
}

/** Where the utility starts, past any variants and the important mark: 3 in `md:p-4`. */
export const utilityOffset = (className: string): number =>
  /^(?:(?:\[[^\]]*\]|[^:[])*:)*!?/.exec(className)?.[0].length ?? 0
