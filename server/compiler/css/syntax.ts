/** A piece of CSS that would run into its neighbours. */
export class MalformedCss extends Error {}

const token =
  /\\[^\n\r\f]|"(?:\\[^]|[^"\\\n\r\f])*"|'(?:\\[^]|[^'\\\n\r\f])*'|\/\*[^]*?\*\/|(?<![\w\x80-\uffff#@-])url\((?!\s*["'])(?:\\[^]|[^)\\])*\)|\/\*|[\\"'()[\]{};\0]/gi
const closers: Record<string, string> = { '(': ')', '[': ']', '{': '}' }

/**
 * Throws unless a browser would read `text` as one selector, condition or value that ends where it
 * ends: every string, comment and bracket closed, and no way to start a declaration or rule.
 */
export function checkSelfContained(text: string): string {
  if (!/[\\"'/()[\]{};\0]/.test(text)) return text
  // An escape could spell `url(`, inside which a quote does not start a string.
  const hidesUrl =
    text.includes('\\') && /\\[0-9a-flru][\w\s\\]{0,24}\((?![.:[#*>+~])[^)]*["'/]/i.test(text)
  const expected: string[] = []
  let isSound = !hidesUrl && !text.includes('\0')
  for (const found of text.match(token) ?? []) {
    if (found.length > 1 && found !== '/*') continue
    if (found === '(' || found === '[' || (found === '{' && expected.length > 0)) {
      expected.push(closers[found]!)
    } else if (found !== ';' || expected.length === 0) isSound &&= expected.pop() === found
  }
  if (!isSound || expected.length > 0) throw new MalformedCss(text)
  return text
}

export function escapeClass(name: string): string {
  return name.replace(/[^\w\x80-\uffff-]/g, '\\$&')
}

/** A name that stands alone may not begin with a digit. */
export function escapeFirstDigit(escapedName: string): string {
  if (escapedName[0]! > '9') return escapedName
  return escapedName.replace(/^(-?)(\d)/, '$1\\3$2 ')
}

export function escapeIdentifier(name: string): string {
  return escapeFirstDigit(escapeClass(name))
}

/** `</style` ends a style element even inside a CSS string. `\/` reads as `/` there. */
export function escapeEndTags(css: string): string {
  return css.replaceAll('</', '<\\/')
}
