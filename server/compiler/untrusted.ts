import { CssSyntaxError } from 'postcss'
import { parseCss } from './css/tree.ts'
import type { Finding } from './diagnostics.ts'

const loadsFiles = /^(?:import|plugin|config|source|reference)/i
/** Tailwind is set up by the theme, and a registration holds for the whole page. */
const actsOnPage = /^(?:tailwind|property)/i

/** Takes out of an editor's CSS whatever would load something. `offset` is where the CSS stands. */
export function cleanCss(css: string, offset: number): { css: string; findings: Finding[] } {
  const findings: Finding[] = []
  try {
    const root = parseCss(css.replaceAll('\0', '\ufffd'))
    root.walkComments((comment) => void comment.remove())
    root.walkAtRules((rule) => {
      const loads = loadsFiles.test(rule.name) || rule.name.includes('\\')
      if (!loads && !actsOnPage.test(rule.name)) return
      const reason = loads ? 'cannot load a file or a module' : 'cannot set up the page'
      findings.push({
        severity: 'warning',
        code: 'forbidden-at-rule',
        message: `@${rule.name} is left out: CSS in content ${reason}. Put it in the theme.`,
        start: offset + (rule.source?.start?.offset ?? 0),
        end: offset + (rule.source?.end?.offset ?? css.length),
      })
      rule.remove()
    })
    return { css: root.toString(), findings }
  } catch (error) {
    if (!(error instanceof CssSyntaxError)) throw error
    const start = offset + (error.input?.offset ?? 0)
    const message = `This CSS is left out: ${error.reason}.`
    return {
      css: '',
      findings: [{ severity: 'error', code: 'invalid-css', message, start, end: start + 1 }],
    }
  }
}

const configKeys = ['theme', 'darkMode', 'important', 'prefix']

/** Keeps the parts of a config that are only data. A bare theme object is taken as `theme`. */
export function cleanConfig(config: Record<string, unknown>): Record<string, unknown> | undefined {
  const data = JSON.parse(JSON.stringify(config), (key, value: unknown) =>
    key === '__proto__' || key === 'constructor' || key === 'prototype' ? undefined : value,
  ) as Record<string, unknown>
  const keys = Object.keys(data)
  if (keys.length === 0) return undefined
  if (!keys.some((key) => configKeys.includes(key))) return { theme: data }
  return Object.fromEntries(Object.entries(data).filter(([key]) => configKeys.includes(key)))
}
