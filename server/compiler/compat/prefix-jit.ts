import type { AtRule, Root, Rule } from 'postcss'
import type { Selector } from 'postcss-selector-parser'
import { escapeEndTags } from '../css/syntax.ts'
import { parseCss } from '../css/tree.ts'
import { rewriteValue } from '../css/values.ts'
import { checkPrefix } from '../prefix.ts'
import { addSelectorMentions } from '../scan/mentions.ts'
import { scan } from '../scan/scan.ts'
import { fillHoles, holes, withoutHoles } from '../scope/holes.ts'
import { htmlEdits } from '../scope/html-edits.ts'
import { ownerOf } from '../scope/owner.ts'
import { planScope, type ScopePlan, selectorsFor } from '../scope/plan.ts'
import { type Owner, parseSelectors, scopePrelude, scopeSelector } from '../scope/selector.ts'
import { type Needs, noNeeds } from '../scope/styles.ts'
import { splice } from '../splice.ts'

// For integrations that store unscoped CSS themselves and prefix it at render, with no theme at hand.

interface Analysis {
  /** With holes. */
  css: string
  owners: Set<string>
  needs: Needs
}

/** Only Tailwind makes a class with a variant, so such a class owns the rule that it is in. */
function guessOwner(selector: Selector): Owner | undefined {
  let name = ownerOf(selector)
  selector.walkClasses(({ value }) => {
    if (value.includes(':')) name = value
  })
  return name === undefined ? undefined : { inSelector: name, inContent: name }
}

function renameKeyframes(root: Root): void {
  const names = new Set<string>()
  root.walkAtRules(/keyframes$/, (rule) => {
    if (!/^[\w-]+$/.test(rule.params)) return
    names.add(rule.params)
    rule.params = holes.keyframes(rule.params)
  })
  root.walkDecls(/anim/, (declaration) => {
    declaration.value = rewriteValue(declaration.value, {
      word: (word) => (names.has(word) ? holes.keyframes(word) : word),
    })
  })
}

function isOutermost(node: Rule | AtRule): boolean {
  const parent = node.parent as Rule | AtRule | Root
  if (parent.type !== 'atrule') return parent.type === 'root'
  const isScoped = parent.name === 'scope' && parent.params.includes('\0')
  return !isScoped && !parent.name.endsWith('keyframes') && isOutermost(parent)
}

function analyse(css: string): Analysis {
  const root = parseCss(css.replaceAll('\0', '\ufffd'))
  const owners = new Set<string>()
  const needs = noNeeds()
  const note = (scoped: string, owner: Owner | undefined): string => {
    if (owner) owners.add(owner.inContent)
    addSelectorMentions(withoutHoles(scoped), needs.mentions)
    needs.marker ||= scoped.includes(holes.inside) || scoped.includes(holes.roots)
    return scoped
  }
  renameKeyframes(root)
  root.walkAtRules('scope', (rule) => {
    const [start] = parseSelectors(/^\((.*)\)/s.exec(rule.params.split(' to ')[0]!)?.[1] ?? '*')
    const owner = start && guessOwner(start)
    const prelude = scopePrelude(`@scope ${rule.params}`, owner)
    if (prelude) rule.params = note(prelude.slice('@scope '.length), owner)
  })
  root.walkRules((rule) => {
    if (!isOutermost(rule)) return void addSelectorMentions(rule.selector, needs.mentions)
    const setsVariables = rule.every((node) => node.type !== 'decl' || node.variable)
    const selectors = parseSelectors(rule.selector).map((selector) => {
      const owner = guessOwner(selector)
      const { text } = scopeSelector(String(selector), owner)
      if (!text) return setsVariables ? note(`${selector}${holes.roots}`, undefined) : ''
      // A component such as `prose` keeps its own name too, for the theme's sheet.
      const isComponent = owner && text !== holes.owner(owner.inContent)
      if (isComponent && !/:|^-?(?:space|divide)-/.test(owner.inContent)) {
        needs.mentions.names.add(owner.inContent)
      }
      return note(text, owner)
    })
    if (selectors.some(Boolean)) rule.selector = selectors.filter(Boolean).join(',')
    else rule.remove()
  })
  return { css: root.toString(), owners, needs }
}

function print({ css }: Analysis, plan: ScopePlan, pageWords: Set<string>): string {
  const selectors = selectorsFor(plan, pageWords)
  return escapeEndTags(
    fillHoles(css, { ...selectors, keyframes: (name) => plan.prefix + name, initial: () => '' }),
  )
}

/** Prefixes the classes that unscoped CSS styles, and its keyframes. */
export function prefixJitClassesInCss(css: string, prefix: string): string {
  checkPrefix(prefix)
  const none = new Set<string>()
  const plan = {
    prefix,
    kept: none,
    twinned: none,
    marker: 'roots',
    markerAttribute: false,
  } as const
  return print(analyse(css), plan, none)
}

/**
 * Prefixes the classes in `html` that the unscoped `css` styles. Classes that a script or Alpine
 * names cannot be renamed; if there are any, a style element with their rules goes ahead of the HTML.
 */
export function prefixJitClassesInHtml(css: string, html: string, prefix: string): string {
  checkPrefix(prefix)
  const analysis = analyse(css)
  const owners = [...analysis.owners]
  const content = scan(html)
  const plan = planScope(content, owners, [analysis.needs], { prefix, safelisted: new Set() })
  const styled = new Map(owners.map((name) => [name, { companions: [] }]))
  const prefixed = splice(
    content.html,
    htmlEdits(content, { styled, groups: new Map() }, plan),
  ).text
  if (plan.kept.size === 0) return prefixed
  // All the rules, since their order among each other decides the cascade.
  return `<style>${print(analysis, plan, content.scripts.pageWords)}</style>${prefixed}`
}
