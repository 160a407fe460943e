import postcss, { type ChildNode, type Root } from 'postcss'

export interface Declaration {
  kind: 'declaration'
  property: string
  value: string | undefined
  important: boolean
}

/** The shape of Tailwind 4's own syntax tree, so that its output needs no parsing. */
export type CssNode =
  | Declaration
  | { kind: 'rule'; selector: string; nodes: CssNode[] }
  | { kind: 'at-rule'; name: string; params: string; nodes: CssNode[] }
  | { kind: 'comment'; value: string }

export function declaration(property: string, value: string): Declaration {
  return { kind: 'declaration', property, value, important: false }
}

/** `map: false`, or a `sourceMappingURL` comment would have PostCSS read the file that it names. */
export function parseCss(css: string, from?: string): Root {
  return postcss.parse(css, { from, map: false })
}

export function fromPostcss(nodes: ChildNode[] = []): CssNode[] {
  return nodes.map((node): CssNode => {
    switch (node.type) {
      case 'decl':
        return { ...declaration(node.prop, node.value), important: Boolean(node.important) }
      case 'rule':
        return { kind: 'rule', selector: node.selector, nodes: fromPostcss(node.nodes) }
      case 'atrule':
        return {
          kind: 'at-rule',
          name: `@${node.name}`,
          params: node.params,
          nodes: fromPostcss(node.nodes),
        }
      case 'comment':
        return { kind: 'comment', value: node.text }
    }
  })
}

export function printNodes(nodes: CssNode[], indent = ''): string {
  return nodes
    .map((node) => {
      if (node.kind === 'comment') return ''
      if (node.kind === 'declaration') {
        return `${indent}${node.property}: ${node.value}${node.important ? ' !important' : ''};\n`
      }
      const head = node.kind === 'rule' ? node.selector : `${node.name} ${node.params}`.trim()
      return `${indent}${head} {\n${printNodes(node.nodes, `${indent}  `)}${indent}}\n`
    })
    .join('')
}
