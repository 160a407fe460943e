import valueParser from 'postcss-value-parser'
import type { FlatRule } from '../css/flatten.ts'
import { browsers, lightning } from '../css/lightning.ts'
import { rewriteValue } from '../css/values.ts'

/** Tailwind's own test for browsers that lack `@property`. */
export const withoutAtProperty = [
  '@layer properties',
  '@supports ((-webkit-hyphens:none) and (not (margin-trim:block))) or ((-moz-orient:inline) and (not (color:rgb(from red r g b))))',
]

const withColorMix = '@supports (color: color-mix(in lab, red, red))'

/** The mix worked out, if its parts are known; else its first colour. */
function plainColor(mix: valueParser.FunctionNode, tokens: Map<string, string>): string {
  const literal = rewriteValue(valueParser.stringify(mix), {
    variable: (name) => tokens.get(name) ?? `var(${name})`,
  })
  const { css } = lightning(`a{color:${literal}}`, { minify: true, targets: browsers.legacy })
  const computed = /^a\{color:([^;}]+)/.exec(css)?.[1]
  if (computed && !computed.includes('color-mix')) return computed
  const first = mix.nodes[mix.nodes.findIndex((node) => node.value === ',') + 1]
  return first ? valueParser.stringify(first) : 'currentcolor'
}

/** Gives browsers without `color-mix()` a plain colour, and the others the rule as it was. */
export function withColorFallbacks(rule: FlatRule, tokens: Map<string, string>): FlatRule[] {
  const mixed = rule.declarations.filter(({ value }) => value?.includes('color-mix('))
  if (mixed.length === 0) return [rule]
  const plain = rule.declarations.map((declaration) => ({
    ...declaration,
    value: valueParser.stringify(valueParser(declaration.value ?? '').nodes, (node) =>
      node.type === 'function' && node.value === 'color-mix' ? plainColor(node, tokens) : undefined,
    ),
  }))
  return [
    { ...rule, declarations: plain },
    { ...rule, conditions: [...rule.conditions, withColorMix] },
  ]
}
