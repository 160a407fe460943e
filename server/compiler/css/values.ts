import valueParser, { type FunctionNode, type Node } from 'postcss-value-parser'

export interface ValueRewriter {
  /** Gives all of `var(name, fallback)` anew. The fallback is already rewritten. */
  variable?(name: string, fallback: string | undefined): string
  word?(word: string): string
}

function isProductSign(node: Node | undefined): boolean {
  return node?.type === 'word' && (node.value === '*' || node.value === '/')
}

function printFunction(node: FunctionNode, rewriter: ValueRewriter): string {
  const [first, comma, ...rest] = node.nodes
  if (node.value.toLowerCase() === 'url') return valueParser.stringify(node)
  if (node.value !== 'var' || !rewriter.variable || first?.type !== 'word') {
    return `${node.value}(${print(node.nodes, rewriter)})`
  }
  if (comma && comma.value !== ',') return valueParser.stringify(node)
  return rewriter.variable(first.value, comma && print(rest, rewriter))
}

function print(nodes: Node[], rewriter: ValueRewriter): string {
  let text = ''
  for (const [index, node] of nodes.entries()) {
    let piece: string
    if (node.type === 'function') piece = printFunction(node, rewriter)
    else if (node.type === 'string') piece = node.quote + node.value + node.quote
    else if (node.type === 'word') {
      piece = rewriter.word?.(node.value) ?? node.value
      piece = piece.replace(/^(-?)0(?=\.\d)/, '$1')
    } else if (node.type === 'space' || node.type === 'comment') {
      piece = isProductSign(nodes[index - 1]) || isProductSign(nodes[index + 1]) ? '' : ' '
    } else piece = node.value
    // Dropping the space from `/ *` would open a comment.
    text += piece[0] === '*' && text.endsWith('/') ? ` ${piece}` : piece
  }
  return text
}

/**
 * Drops only spaces and leading zeros. A full minifier rounds numbers and converts colours, which
 * would show in computed styles.
 */
export function rewriteValue(value: string, rewriter: ValueRewriter = {}): string {
  return print(valueParser(value.trim()).nodes, rewriter)
}

/** Shorter spellings of whole values that are the same once computed. */
export function shorten(property: string, value: string): string {
  if (value === '0px' && /^(?:margin|padding|inset|top|right|bottom|left|border)/.test(property)) {
    return '0'
  }
  return value === 'transparent' && /^(?:[a-z][a-z-]*)?color$/.test(property) ? '#0000' : value
}

export function minifyCondition(condition: string): string {
  if (condition.startsWith('@layer') || /["'\\]/.test(condition)) return condition
  if (condition.startsWith('@supports')) return condition.replace(/(\([\w-]+:) /g, '$1')
  return condition.replace(/ ?([<>]=?|[:,]) /g, '$1').replace(/^@media \(/, '@media(')
}
