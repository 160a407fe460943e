import { type Finding, maxDiagnostics } from '../diagnostics.ts'

/** `masked` hides every whole directive, so what still begins like one was never closed. */
export function unclosedDirectives(masked: string): Finding[] {
  const findings: Finding[] = []
  if (!masked.includes('{{')) return findings
  for (const { 0: opening, index } of masked.matchAll(/\{\{[a-z]{1,63}(?= \w{1,63}=[^=>])/g)) {
    findings.push({
      severity: 'warning',
      code: 'unclosed-directive',
      message: `"${opening}" has no "}}", so it shows as text.`,
      start: index,
      end: index + opening.length,
    })
    if (findings.length >= maxDiagnostics) break
  }
  return findings
}
