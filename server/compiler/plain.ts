import { toCompiled } from './result.ts'
import { scan } from './scan/scan.ts'
import type { Compiled } from './types.ts'

/** Content for a theme without Tailwind: checked and ready to render, with no class touched. */
export function compilePlain(html: string): Compiled {
  return toCompiled(scan(html), { css: '', classes: [], edits: [], findings: [] })
}
