import { SourceMapGenerator } from 'source-map-js'
import { __unstable__loadDesignSystem, compile, type DecodedSourceMap } from 'tailwindcss'
import { packageRoot } from '../../base/package-info.ts'
import { flatten } from '../css/flatten.ts'
import { escapeIdentifier } from '../css/syntax.ts'
import { type CssNode, fromPostcss, parseCss } from '../css/tree.ts'
import { designTokens } from '../overlay/tailwind4.ts'
import type { Vocabulary } from '../types.ts'
import { type Engine, type Extension, type Piece, ranks, type LoadedTheme } from './engine.ts'
import { type KnownNames, nothingKnown } from './real-build/unresolved.ts'
import { tailwindInput } from './tailwind4-input.ts'
import { type DesignSystem, orderOf, sortPieces } from './tailwind4-order.ts'
import { divide, probe } from './tailwind4-sections.ts'
import { requireFrom } from './theme-files.ts'
import { describeClasses } from './vocabulary.ts'

export const tailwindVersion: string = requireFrom(packageRoot)('tailwindcss/package.json').version

type Parsed = ReturnType<DesignSystem['parseCandidate']>[number]
type Generated = ReturnType<DesignSystem['compileAstNodes']>[number]

/** True if Tailwind's last pass would find nothing to resolve or drop, as with most classes. */
function isFinal(node: Generated['node']): boolean {
  const isKept = (child: Generated['node']): boolean =>
    child.kind === 'declaration' &&
    typeof child.value === 'string' &&
    child.property !== '--tw-sort'
  return node.kind === 'rule' && node.nodes.length > 0 && node.nodes.every(isKept)
}

/** Tailwind resolves nesting for a whole candidate only, so it is shown one rule at a time. */
function finish(rule: Generated, parsed: Parsed, design: DesignSystem): CssNode[] {
  const { compileAstNodes } = design
  design.compileAstNodes = (asked) => (asked === parsed ? [rule] : [])
  try {
    return design.candidatesToAst([parsed.raw])[0] as CssNode[]
  } finally {
    design.compileAstNodes = compileAstNodes
  }
}

function generate(candidate: string, design: DesignSystem, parents: string[]): Piece[] {
  const pieces: Piece[] = []
  if (design.invalidCandidates.has(candidate)) return pieces
  for (const parsed of design.parseCandidate(candidate)) {
    for (const { node: own, propertySort } of design.compileAstNodes(parsed)) {
      const node = parents.reduceRight<typeof own>(
        (inner, selector) => ({ kind: 'rule', selector, nodes: [inner] }),
        own,
      )
      const isPlain = parsed.variants.length === 0 && isFinal(node)
      pieces.push({
        nodes: isPlain ? [node as CssNode] : finish({ node, propertySort }, parsed, design),
        rank: ranks.utilities,
        order: orderOf(candidate, parsed.variants, propertySort),
      })
    }
  }
  return pieces
}

function tokensOf(themeLayer: CssNode[]): Map<string, string> {
  const declarations = flatten(themeLayer)
    .rules.filter((rule) => rule.conditions[0] === '@layer theme')
    .flatMap((rule) => rule.declarations)
  return new Map(declarations.map(({ property, value }) => [property, value!]))
}

/** Only a font size that has a weight or spacing of its own reads these, so that it can yield. */
function unreadVariables(tokenNames: string[], css: string): string[] {
  const suffixes = { '--tw-font-weight': '--font-weight', '--tw-tracking': '--letter-spacing' }
  return Object.entries(suffixes)
    .filter(([, suffix]) => !tokenNames.some((name) => name.endsWith(suffix)))
    .map(([variable]) => variable)
    .filter((variable) => !css.includes(`var(${variable}`))
}

function vocabularyOf(design: DesignSystem): Vocabulary {
  const colors: Record<string, string> = {}
  for (const [name, value] of design.theme.namespace('--color')) if (name) colors[name] = value
  const prefix = design.theme.prefix ? `${design.theme.prefix}:` : ''
  return {
    colors,
    classes: describeClasses(
      design.getClassList().map(([name]) => prefix + name),
      colors,
    ),
    variants: design
      .getVariants()
      .flatMap(({ name, values, hasDash, isArbitrary }) => [
        ...(isArbitrary || values.length > 0 ? [] : [name]),
        ...values.map((value) => `${name}${hasDash ? '-' : ''}${value}`),
      ]),
  }
}

function encodeMap({ mappings }: DecodedSourceMap): string {
  const generator = new SourceMapGenerator()
  for (const { generatedPosition, originalPosition: original } of mappings) {
    if (!original?.source.url) continue
    generator.addMapping({ generated: generatedPosition, original, source: original.source.url })
    generator.setSourceContent(original.source.url, original.source.content)
  }
  return generator.toString()
}

/** What the theme defines with the parts that were found. */
async function knownNames(theme: LoadedTheme): Promise<KnownNames> {
  const { css, options } = tailwindInput(theme, {}, { purpose: 'content', known: nothingKnown })
  const design = await __unstable__loadDesignSystem(css, options)
  return {
    utility: (name) =>
      design.parseCandidate(name).some((parsed) => design.compileAstNodes(parsed).length > 0),
    variant: (names) =>
      names.split(/\s*[,:]\s*(?![^[]*\])/).every((name) => design.parseVariant(name)),
    token: (path) => design.resolveThemeValue(path) !== undefined,
  }
}

async function load(theme: LoadedTheme, extension: Extension, known?: KnownNames) {
  const { css, options } = tailwindInput(theme, extension, { purpose: 'content', known })
  const design = await __unstable__loadDesignSystem(css, options)
  return { design, built: await compile(css, { ...options, polyfills: 0 }), known }
}

export async function createEngine(theme: LoadedTheme, extension: Extension): Promise<Engine> {
  const { design, built, known } = await load(theme, extension).catch(async (error: unknown) => {
    if (theme.missing.isEmpty) throw error
    return load(theme, extension, await knownNames(theme))
  })
  const core = await __unstable__loadDesignSystem('')
  // Naming a token makes Tailwind emit it, with functions such as `--alpha()` resolved.
  const tokenNames = Array.from(design.theme.entries(), ([name]) => name)
  const prefix = design.theme.prefix ? `${design.theme.prefix}:` : ''
  const builtCss = built.build([...tokenNames, prefix + probe])
  const { head, placement, customCss, globalCss } = divide(fromPostcss(parseCss(builtCss).nodes))

  return {
    version: 4,
    layer: 'utilities',
    prefix,
    conditions: placement.conditions,
    tokens: tokensOf(head),
    defaults: new Map(),
    unread: unreadVariables(tokenNames, builtCss),
    customCss,
    globalCss: [...(design.theme.getKeyframes() as CssNode[]), ...globalCss],
    generate: (candidate) => generate(candidate, design, placement.parents),
    sort: (pieces) => sortPieces(pieces, design),
    isComponent: (candidate) =>
      design.parseCandidate(candidate).some((parsed) => {
        if (parsed.kind === 'arbitrary' || parsed.variants.length > 0) return false
        return parsed.root === 'container' || !core.utilities.has(parsed.root, parsed.kind)
      }),
    vocabulary: () => vocabularyOf(design),
    designTokens: () => designTokens(design),
    async build(candidates, aliases) {
      const page = tailwindInput(theme, extension, { purpose: 'page', known })
      const aliasRules = Array.from(aliases, ([name, members]) => {
        return `.${escapeIdentifier(name)} { @apply ${members.join(' ')}; }`
      })
      const input = `${page.css}\n@layer utilities { ${aliasRules.join('\n')} }`
      const stock = await compile(aliases.size > 0 ? input : page.css, {
        ...page.options,
        from: 'theme.css',
      })
      return { css: stock.build(candidates), map: encodeMap(stock.buildSourceMap()) }
    },
  }
}
