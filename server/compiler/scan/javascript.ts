import { type AnyNode, type Options, parse } from 'acorn'
import { full } from 'acorn-walk'
import { addSelectorMentions, addWords, type SelectorMentions } from './mentions.ts'

/** What the content's scripts, handlers and Alpine expressions may do with classes. */
export interface ScriptFacts {
  /** Names that may be added, removed or looked up at run time. */
  words: Set<string>
  /** Beginnings of names that are completed at run time, as in `'bg-' + colour`. */
  stems: Set<string>
  /** Names that are put on the page's own `body` or `html`. */
  pageWords: Set<string>
  /**
   * `bindings`: only Alpine's bindings set classes, each on its own element. `anywhere`: code may
   * set them on any element. `unknown`: there is code whose names cannot be read.
   */
  reach: 'none' | 'bindings' | 'anywhere' | 'unknown'
  /** True if code may replace a whole class attribute, and a marker class with it. */
  overwritesClasses: boolean
}

const reaches = ['none', 'bindings', 'anywhere', 'unknown']

export function widenReach(facts: ScriptFacts, reach: ScriptFacts['reach']): void {
  if (reaches.indexOf(reach) > reaches.indexOf(facts.reach)) facts.reach = reach
}

/** Acorn's check for repeated declarations is quadratic, so longer code is only split into words. */
const maxParsedLength = 65_536

const options: Options = {
  ecmaVersion: 'latest',
  allowReturnOutsideFunction: true,
  allowAwaitOutsideFunction: true,
  allowImportExportEverywhere: true,
}

export interface ParsedCode {
  /** Children come before their parents. */
  nodes: AnyNode[]
  /** How far the nodes' offsets are ahead of those in the code. */
  shift: number
}

function tryParse(code: string, shift: number): ParsedCode | undefined {
  try {
    const nodes: AnyNode[] = []
    full(parse(code, options), (node) => nodes.push(node))
    return { nodes, shift }
  } catch {
    return undefined
  }
}

export function parseCode(code: string, form: 'program' | 'expression'): ParsedCode | undefined {
  if (code.length > maxParsedLength) return undefined
  // Alpine takes statements too, where an expression is the usual thing.
  return (form === 'expression' ? tryParse(`(${code}\n)`, 1) : undefined) ?? tryParse(code, 0)
}

export function stringValue(node: AnyNode | null | undefined): string | undefined {
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined
}

/** `b` for `b`, `a.b` and `a['b']`. */
export function lastName(node: AnyNode): string | undefined {
  if (node.type === 'Identifier') return node.name
  if (node.type !== 'MemberExpression') return undefined
  return node.computed ? stringValue(node.property) : lastName(node.property)
}

export function receiverOf(node: AnyNode): AnyNode | undefined {
  return node.type === 'MemberExpression' ? node.object : undefined
}

export function isPageElement(node: AnyNode | undefined): boolean {
  if (!node) return false
  const name = node.type === 'CallExpression' ? stringValue(node.arguments[0]) : lastName(node)
  return name === 'body' || name === 'documentElement' || name === 'html'
}

const classListMethods = new Set(['add', 'remove', 'toggle', 'contains', 'replace'])
const markupProperties = new Set(['innerHTML', 'outerHTML', 'className', 'classList'])

export function addScriptFacts(
  { nodes }: ParsedCode,
  facts: ScriptFacts,
  mentions: SelectorMentions,
): void {
  const addText = (text: string): void => {
    addWords(text, facts.words)
    addSelectorMentions(text, mentions)
    const stem = /[-:]$/.test(text) ? text.split(/[\s"'.]/).at(-1)! : ''
    if (stem.length > 1) facts.stems.add(stem)
  }
  /** Uses of `className` and `classList` that may see a name which the code does not spell out. */
  const blindReads = new Set<AnyNode | undefined>()

  for (const node of nodes) {
    if (node.type === 'Literal' && typeof node.value === 'string') addText(node.value)
    else if (node.type === 'TemplateElement') addText(node.value.cooked ?? node.value.raw)
    else if (node.type === 'Property') addText(lastName(node.key) ?? stringValue(node.key) ?? '')
    else if (node.type === 'MemberExpression') {
      const name = lastName(node) ?? ''
      if (markupProperties.has(name)) widenReach(facts, 'anywhere')
      if (name === 'className' || name === 'classList') blindReads.add(node)
      if (classListMethods.has(name) && lastName(node.object) === 'classList') {
        blindReads.delete(node.object)
      }
    } else if (node.type === 'AssignmentExpression') {
      const target = lastName(node.left) === 'value' ? receiverOf(node.left) : node.left
      if (blindReads.delete(target) && node.operator === '=') facts.overwritesClasses = true
    } else if (node.type === 'CallExpression') {
      widenReach(facts, 'anywhere')
      if (stringValue(node.arguments[0]) === 'class') {
        facts.overwritesClasses = true
        if (lastName(node.callee) === 'getAttribute') blindReads.add(node)
      }
      const list = receiverOf(node.callee)
      if (list && lastName(list) === 'classList' && isPageElement(receiverOf(list))) {
        for (const argument of node.arguments)
          addWords(stringValue(argument) ?? '', facts.pageWords)
      }
    } else if (node.type === 'ImportDeclaration' || node.type === 'ImportExpression') {
      widenReach(facts, 'unknown')
    }
  }
  if (blindReads.size > 0) widenReach(facts, 'unknown')
}
