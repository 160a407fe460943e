import { pageOf } from './cascade/page.ts'
import { scopeField } from './cascade/scope-field.ts'
import { checkPrefix } from './prefix.ts'
import { toCompiled } from './result.ts'
import type { RuleCaches } from './rule-caches.ts'
import { classFindings } from './rules/findings.ts'
import { select } from './rules/select.ts'
import { scan } from './scan/scan.ts'
import { unclosedDirectives } from './scan/unclosed-directives.ts'
import { classEdits } from './scope/html-edits.ts'
import { ownKeyframes } from './scope/own-keyframes.ts'
import { wayFor } from './scope/plan.ts'
import { writeCss } from './scope/write-css.ts'
import type { Compiled, CompileOptions, Skipped } from './types.ts'

/** Scans the content, picks its rules, scopes them, and splices the HTML to match. */
export async function compile(
  html: string,
  options: CompileOptions,
  ruleCaches: RuleCaches,
  skipped?: Skipped,
): Promise<Compiled> {
  const prefix = options.prefix ?? ''
  if (prefix) checkPrefix(prefix)

  const content = scan(html, ruleCaches.theme.rewriter)
  const { ruleCache, findings, ownTokens, addsKeyframes } = await ruleCaches.choose(
    content,
    options,
  )
  const { theme } = ruleCaches
  const { layered, canNest, defaultsConditions } = ruleCache.maker
  const way = prefix ? wayFor(content, theme.settings.scoping) : undefined
  const selection = select(content, ruleCache, { way, theme, ownTokens })
  const scoped =
    way && scopeField(content, selection, { prefix, way, canNest, page: pageOf(ruleCache, theme) })
  const keyframes = ownKeyframes(content, prefix, (name) => ruleCache.hasKeyframes(name))
  const css = writeCss(scoped?.rules ?? selection.rules, {
    scope: scoped?.plan,
    ownCss: content.ownCss,
    ownKeyframes: keyframes.names,
    addsKeyframes,
    layered,
    defaultsConditions,
  })

  return toCompiled(content, {
    css,
    classes:
      skipped === 'notes'
        ? undefined
        : Array.from(selection.styled.values(), ({ name }) => name).sort(),
    edits: classEdits(content, selection, scoped?.plan).concat(
      scoped?.markersFor(css) ?? [],
      keyframes.edits,
    ),
    findings:
      skipped === 'diagnostics'
        ? []
        : findings.concat(
            classFindings(content, ruleCache, selection, way !== undefined),
            unclosedDirectives(content.masked),
          ),
  })
}
