import { compact } from '../compact.ts'
import { type FlatRule, flatten } from '../css/flatten.ts'
import { checkSelfContained } from '../css/syntax.ts'
import { minifyCondition, rewriteValue } from '../css/values.ts'
import { type Engine, ranks } from '../engines/engine.ts'
import { addSelectorMentions } from '../css/mentions.ts'
import { withoutHoles } from '../scope/holes.ts'
import { type Owner, scopePrelude, type Shape, splitSubjects } from '../scope/selector.ts'
import { SelectorShapes } from '../scope/selector-shapes.ts'
import type { Rule } from '../scope/styles.ts'
import type { CompilerSettings } from '../types.ts'
import { type BuiltStylesheet, rootVariables } from './built-stylesheet.ts'
import {
  DeclarationPrinter,
  type Definitions,
  mergeDefinitions,
  type ThemeDefinitions,
} from './declarations.ts'
import { withColorFallbacks, withoutAtProperty } from './legacy.ts'

const layerRanks: Record<string, number> = {
  theme: ranks.base,
  base: ranks.base,
  components: ranks.components,
  utilities: ranks.utilities,
}

/** Without layers, order has to do their work: a sublayer goes ahead of the layer that holds it. */
function rankByLayer(layers: string[], rank: number): number {
  const [outermost = '', ...inner] = layers.flatMap((layer) => layer.slice(7).split('.'))
  if (layers.length === 0) return ranks.variants
  return (layerRanks[outermost] ?? rank) - inner.length / 100
}

/** Turns one theme's flat rules into minified ones with holes. */
export class RuleMaker {
  readonly definitions: ThemeDefinitions
  readonly layered: boolean
  /** True if the theme's browsers read nested rules. */
  readonly canNest: boolean
  readonly defaultsConditions: string[]
  readonly #engine: Engine
  readonly #legacy: boolean
  readonly #conditions = new Map<string, string>()
  readonly #shapes = new SelectorShapes()

  constructor(engine: Engine, sheet: BuiltStylesheet, settings: CompilerSettings) {
    const custom = flatten(engine.customCss.flatMap(({ nodes }) => nodes))
    const global = flatten(engine.globalCss)
    this.definitions = {
      sheet,
      unread: engine.unread.filter((variable) => !sheet.reads(variable)),
      // A plugin's variables, such as daisyUI's colours, are read like the theme's tokens.
      tokens: new Map([...engine.tokens, ...rootVariables(global.rules)]),
      ...mergeDefinitions([global, custom]),
    }
    this.#engine = engine
    this.#legacy = engine.layer !== undefined && settings.legacyBrowsers === true
    this.canNest = engine.layer !== undefined && !this.#legacy
    this.layered = engine.layer !== undefined && settings.layers !== false
    this.defaultsConditions = this.#legacy ? withoutAtProperty.slice(this.layered ? 0 : 1) : []
  }

  printer(
    local: Definitions = { keyframes: new Map(), registrations: new Map() },
  ): DeclarationPrinter {
    return new DeclarationPrinter(this.definitions, local)
  }

  /** Scopes a rule to its owning class, or with no owner to the entity's elements. */
  scoped(
    flat: FlatRule,
    rank: number,
    printer: DeclarationPrinter,
    owner?: Owner,
  ): { rules: Rule[]; shape: Shape } {
    const preludes = new Map<string, string>()
    for (const condition of flat.conditions) {
      const prelude = condition.startsWith('@scope') && scopePrelude(condition, owner)
      if (prelude) preludes.set(condition, prelude)
    }
    const { text, shape } = this.#shapes.scope(flat.selector, owner, preludes.size > 0)
    if (!text) return { rules: [], shape }
    const scopes = flat.conditions.filter((condition) => condition.startsWith('@scope'))
    for (const selector of [text, ...scopes.map((scope) => preludes.get(scope) ?? scope)]) {
      addSelectorMentions(withoutHoles(selector), printer.needs.mentions)
    }
    const { conditions, declarations } = flat
    const rules = this.rules({ conditions, selector: text, declarations }, rank, printer, preludes)
    for (const rule of rules) {
      rule.owner = owner
      rule.shape = shape
    }
    return { rules, shape }
  }

  /** For a rule whose selector is final. */
  rules(
    flat: FlatRule,
    rank: number,
    printer: DeclarationPrinter,
    preludes: Map<string, string> = new Map(),
  ): Rule[] {
    const variants = this.#legacy ? withColorFallbacks(flat, this.definitions.tokens) : [flat]
    return variants.map(({ conditions, selector, declarations }) => {
      const dropsLayers = this.#engine.layer !== undefined && !this.layered
      const layers = dropsLayers ? conditions.filter((at) => at.startsWith('@layer')) : []
      const printed = compact(printer.print(declarations))
      const kept = compact(selector)
      return {
        rank: dropsLayers ? rankByLayer(layers, rank) : rank,
        conditions: conditions
          .filter((at) => !layers.includes(at))
          .map((at) => preludes.get(at) ?? this.#minified(at)),
        selector: kept,
        declarations: printed,
        source: declarations,
        needs: printer.needs,
        owner: undefined,
        shape: undefined,
        defaults: this.#defaults(kept, printed, printer),
      }
    })
  }

  /** Rules that share a condition share its string too, which makes comparing them quick. */
  #minified(condition: string): string {
    let text = this.#conditions.get(condition)
    if (!text)
      this.#conditions.set(
        condition,
        (text = compact(checkSelfContained(minifyCondition(condition)))),
      )
    return text
  }

  #defaults(selector: string, printed: string, { needs }: DeclarationPrinter): Rule['defaults'] {
    if (this.#engine.defaults.size === 0 && !this.#legacy) return undefined
    const declarations = new Set<string>()
    for (const [, name = ''] of printed.matchAll(/var\((--[\w-]+)/g)) {
      const registration = this.#legacy ? needs.registrations.get(name) : undefined
      const value = registration
        ? (registration.initial ?? 'initial')
        : this.#engine.defaults.get(name)
      const isSet = `;${printed}`.includes(`;${name}:`)
      if (value === undefined || isSet || this.definitions.sheet.defaults.has(name)) continue
      declarations.add(compact(`${name}:${checkSelfContained(rewriteValue(value)) || ' '}`))
    }
    if (declarations.size === 0) return undefined
    return { declarations: [...declarations], subjects: splitSubjects(selector) }
  }
}
