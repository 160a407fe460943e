import { distance } from 'fastest-levenshtein'
import type { Diagnostic, Directive } from '../compiler/types.ts'
import type { DirectiveHandler } from './types.ts'

const builtIn = ['block', 'widget', 'media', 'store', 'view']
const mostReported = 20

/** Other names without a handler may be the host's to fill, so only near misses are reported. */
export function misspeltDirectives(
  directives: Directive[],
  handlers: ReadonlyMap<string, DirectiveHandler>,
): Diagnostic[] {
  const diagnostics: Diagnostic[] = []
  for (const { name, params, source } of directives) {
    if (builtIn.includes(name) || handlers.has(name) || Object.keys(params).length === 0) continue
    const meant = builtIn.find((known) => distance(name, known) === 1)
    if (!meant) continue
    const message = `There is no directive "${name}". Did you mean "${meant}"?`
    diagnostics.push({ severity: 'warning', code: 'unknown-directive', message, ...source })
    if (diagnostics.length >= mostReported) break
  }
  return diagnostics
}
