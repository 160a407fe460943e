import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Sets what every process of the run inherits. */
export default function setup() {
  const preload = JSON.stringify(join(import.meta.dirname, 'late-optimizer.cjs'))
  process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --require ${preload}`

  // A temporary folder of its own, so that nothing is left behind.
  const folder = mkdtempSync(join(tmpdir(), 'inlay-'))
  process.env.TMPDIR = process.env.TEMP = folder
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
}
