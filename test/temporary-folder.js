import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Gives the run a temporary folder of its own, so that nothing is left behind. */
export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'inlay-'))
  process.env.TMPDIR = process.env.TEMP = folder
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
}
