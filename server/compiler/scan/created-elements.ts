import type { AnyNode } from 'acorn'
import { isPageElement, lastName, type ParsedCode, receiverOf, stringValue } from './javascript.ts'

/** A place in code where the entity's marker class can go without changing any data. */
export interface MarkerSlot {
  offset: number
  form: 'first-class' | 'last-argument'
}

function isText(node: AnyNode): boolean {
  return node.type === 'TemplateLiteral' || stringValue(node) !== undefined
}

/** The strings in `'a' + b + 'c'`. */
function textParts(node: AnyNode): AnyNode[] {
  const parts: AnyNode[] = []
  let rest = node
  for (; rest.type === 'BinaryExpression'; rest = rest.left) parts.push(rest.right)
  return [...parts, rest].filter(isText).flatMap((part): AnyNode[] => {
    return part.type === 'TemplateLiteral' ? part.quasis : [part]
  })
}

/**
 * A toast or dialog that a script appends to `body` lies outside every marked element, so it needs
 * a marker of its own. Only strings that go straight into a new element's class get one.
 */
export function findMarkerSlots(code: string, { nodes, shift }: ParsedCode): MarkerSlot[] {
  if (!/\b(?:body|documentElement)\b/.test(code)) return []
  const values = new Map<string | undefined, AnyNode>()
  const uses = new Map<string, number>()
  for (const node of nodes) {
    if (node.type === 'VariableDeclarator' && node.init) values.set(lastName(node.id), node.init)
    if (node.type === 'AssignmentExpression' && node.right.type === 'CallExpression') {
      values.set(lastName(node.left), node.right)
    }
    if (node.type === 'Identifier') uses.set(node.name, (uses.get(node.name) ?? 0) + 1)
  }
  const isCreated = (node: AnyNode | undefined): boolean => {
    const value = node && (node.type === 'CallExpression' ? node : values.get(lastName(node)))
    return value?.type === 'CallExpression' && /^createElement/.test(lastName(value.callee) ?? '')
  }
  /** A variable stands for its value if nothing else uses it, counting its declaration as a use. */
  const resolve = (node: AnyNode): AnyNode =>
    (node.type === 'Identifier' && uses.get(node.name)! <= 2 && values.get(node.name)) || node

  const slots = new Map<number, MarkerSlot['form']>()
  const markClassList = (node: AnyNode | undefined): void => {
    let first = node && resolve(node)
    while (first?.type === 'BinaryExpression') first = first.left
    if (first && isText(first)) slots.set(first.start + 1 - shift, 'first-class')
  }
  const markMarkup = (node: AnyNode | undefined): void => {
    for (const { start, end } of node ? textParts(resolve(node)) : []) {
      const text = code.slice(start - shift, end - shift)
      for (const found of text.matchAll(/<[a-z][^<>]{0,999}?\sclass=\\?["']/gi)) {
        slots.set(start - shift + found.index + found[0].length, 'first-class')
      }
    }
  }

  for (const node of nodes) {
    if (node.type === 'AssignmentExpression') {
      const [element, property] = [receiverOf(node.left), lastName(node.left)]
      if (property === 'className' && node.operator === '=' && isCreated(element)) {
        markClassList(node.right)
      } else if (property === 'innerHTML' && (isCreated(element) || isPageElement(element))) {
        markMarkup(node.right)
      }
    } else if (node.type === 'CallExpression') {
      const [target, method] = [receiverOf(node.callee), lastName(node.callee)]
      const [first, second] = node.arguments
      if (method === 'insertAdjacentHTML') markMarkup(second)
      else if (method === 'setAttribute' && stringValue(first) === 'class' && isCreated(target)) {
        markClassList(second)
      } else if (method === 'assign' && isCreated(first) && second?.type === 'ObjectExpression') {
        for (const property of second.properties) {
          if (property.type !== 'Property' || lastName(property.key) !== 'className') continue
          markClassList(property.value)
        }
      } else if (method === 'add' && first && target && lastName(target) === 'classList') {
        const offset = node.arguments.at(-1)!.end - shift
        if (isCreated(receiverOf(target))) slots.set(offset, 'last-argument')
      }
    }
  }
  return Array.from(slots, ([offset, form]) => ({ offset, form }))
}
