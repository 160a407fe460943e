import selectorParser from 'postcss-selector-parser'
import type { CssNode, Declaration } from './tree.ts'

export interface FlatRule {
  /** The at-rules around it, outermost first, such as `@media (hover: hover)`. */
  conditions: string[]
  selector: string
  declarations: Declaration[]
}

export interface FlatCss {
  rules: FlatRule[]
  /** Each frame is a rule whose selector is an offset. */
  keyframes: Map<string, FlatRule[]>
  registrations: Map<string, Declaration[]>
  /** At-rules such as `@font-face`, which act on the whole page. Each has its head as selector. */
  pageWide: FlatRule[]
}

const conditionNames = /^@(?:media|supports|container|layer|scope|starting-style)$/i

function nest(selector: string, parent: string): string {
  const parents = selectorParser().astSync(parent)
  const isCompound =
    parents.length === 1 && parents.first.every((node) => node.type !== 'combinator')
  const wrapped = `:is(${parent})`
  return selectorParser((root) => {
    for (const complex of root.nodes) {
      let isNested = false
      complex.walkNesting((node) => {
        // `:is()` cannot hold a pseudo-element, so a parent goes in as it is wherever that is sound.
        const isLeading = node === complex.first && parents.length === 1
        const isPlain = isLeading || (isCompound && /^[.:[#]/.test(parent))
        node.replaceWith(selectorParser.string({ value: isPlain ? parent : wrapped }))
        isNested = true
      })
      const value = `${parents.length === 1 ? parent : wrapped} `
      if (!isNested) complex.prepend(selectorParser.string({ value }))
    }
  }).processSync(selector, { lossless: false })
}

function descriptorsOf(nodes: CssNode[]): Declaration[] {
  return nodes.filter((node) => node.kind === 'declaration')
}

/** Resolves nesting, and sets apart what is not a style rule. */
export function flatten(nodes: CssNode[]): FlatCss {
  const flat: FlatCss = { rules: [], keyframes: new Map(), registrations: new Map(), pageWide: [] }

  function visit(children: CssNode[], conditions: string[], selector?: string): void {
    let rule: FlatRule | undefined
    for (const node of children) {
      if (node.kind === 'comment') continue
      if (node.kind === 'declaration') {
        if (selector === undefined || node.value === undefined) continue
        if (!rule) flat.rules.push((rule = { conditions, selector, declarations: [] }))
        rule.declarations.push(node)
        continue
      }
      rule = undefined
      if (node.kind === 'rule') {
        visit(node.nodes, conditions, selector ? nest(node.selector, selector) : node.selector)
      } else if (conditionNames.test(node.name)) {
        const condition = `${node.name.toLowerCase()} ${node.params}`.trim()
        visit(node.nodes, [...conditions, condition], selector)
      } else if (node.name === '@keyframes') {
        flat.keyframes.set(node.params, flatten(node.nodes).rules)
      } else if (node.name === '@property') {
        flat.registrations.set(node.params, descriptorsOf(node.nodes))
      } else if (node.name !== '@defaults') {
        const head = `${node.name} ${node.params}`.trim()
        flat.pageWide.push({ conditions, selector: head, declarations: descriptorsOf(node.nodes) })
      }
    }
  }

  visit(nodes, [])
  return flat
}
