import { withColorNamed } from '../compat/advice.ts'
import { type Finding, maxDiagnostics, type Problem, quote } from '../diagnostics.ts'
import { addSelectorMentions, noMentions } from '../css/mentions.ts'
import type { Scan } from '../scan/scan.ts'
import { pageTags } from '../scan/tags.ts'
import { rulesOf } from '../scope/styles.ts'
import type { RuleCache } from './rule-cache.ts'
import type { Selection } from './select.ts'

/** Looking for what was meant takes a moment, and content may have thousands of other classes. */
const maxTypoChecks = 1_000

const onPageTag: Problem = {
  severity: 'warning',
  code: 'outside-entity',
  message: 'Classes on <html> and <body> would style the whole page, and get no CSS. Use a <div>.',
}

/** Most words of a field are no classes, so only those that the theme refuses are reported. */
function scriptFindings({ words, classes, html }: Scan, ruleCache: RuleCache): Finding[] {
  const findings: Finding[] = []
  for (const word of words) {
    if (findings.length >= maxDiagnostics) break
    if (!word.includes('[') || classes.has(word) || !ruleCache.couldBeClass(word)) continue
    const { problem } = ruleCache.styleOf(word)
    if (!problem || problem.code === 'malformed-class') continue
    const start = Math.max(0, html.indexOf(word))
    findings.push({ ...problem, className: word, start, end: start + word.length })
  }
  return findings
}

/** The owning element's own place among its parent's children, as in `first:` and `odd:`. */
const countsSiblings = /\0o[^\0]*\0[^\s>+~,]*:(?:first|only|nth)-child(?![^,]* \*)/

/** The inline style element is a child of the same parent, and CSS cannot count around it. */
function positionFindings({ classLists }: Scan, { styled, groups }: Selection): Finding[] {
  const counts = (name: string): boolean =>
    name.includes(':') &&
    styled.has(name) &&
    rulesOf(styled.get(name)!).some(({ selector }) => countsSiblings.test(selector))
  const findings: Finding[] = []
  for (const element of classLists.keys()) {
    if (element.parent) continue
    for (const { name, start, end } of classLists.get(element)!) {
      if (findings.length >= maxDiagnostics || !(groups.get(name) ?? [name]).some(counts)) continue
      const message = `${quote(name)} counts the style element ahead of this content as a sibling. Put an element around the content, or collect the styles for the head with createStyleCollector().`
      findings.push({
        severity: 'warning',
        code: 'outermost-position',
        message,
        className: name,
        start,
        end,
      })
    }
  }
  return findings
}

/** A finding for each place where a class has something wrong with it. */
export function classFindings(
  content: Scan,
  ruleCache: RuleCache,
  selection: Selection,
  scoped: boolean,
): Finding[] {
  const { styled, groups } = selection
  const hooks = noMentions()
  addSelectorMentions(content.ownCss + content.code, hooks)
  let typoChecks = 0
  const problemWith = (name: string): Problem | undefined => {
    const style = styled.get(name)
    if (style) return style.problem
    const { problem } = ruleCache.styleOf(name)
    const isHook = hooks.names.has(name) && !/[:;[]/.test(name)
    if (problem || isHook) return problem
    return typoChecks++ < maxTypoChecks ? ruleCache.typoIn(name) : undefined
  }
  const problems = new Map<string, Problem>()
  for (const name of content.classes) {
    const members = groups.get(name)
    const problem = members ? members.map(problemWith).find(Boolean) : problemWith(name)
    // A suggestion replaces the whole token, which for a group is more than the class at fault.
    if (problem) problems.set(name, members ? { ...problem, suggestion: undefined } : problem)
  }

  const isColor = (name: string): boolean =>
    ruleCache
      .styleOf(name)
      .pieces.some(({ rules }) => rules.some((rule) => rule.declarations.includes('color:')))
  const findings = scriptFindings(content, ruleCache)
  content.classLists.forEach((tokens, { tag }) => {
    if (findings.length >= maxDiagnostics) return
    if (scoped && pageTags.has(tag)) {
      if (tokens[0])
        findings.push({ ...onPageTag, start: tokens[0].start, end: tokens.at(-1)!.end })
    } else if (problems.size > 0) {
      for (const { name, start, end } of tokens) {
        const problem = problems.get(name)
        if (!problem) continue
        const finding = { ...problem, className: name, start, end }
        findings.push(withColorNamed(finding, { tokens, html: content.html }, isColor))
      }
    }
  })
  return scoped ? findings.concat(positionFindings(content, selection)) : findings
}
