import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, it } from 'vitest'
import { writeFiles } from './themes.js'

const folder = mkdtempSync(join(tmpdir(), 'inlay-samples-'))
afterAll(() => rmSync(folder, { recursive: true, force: true }))
writeFiles(folder, { 'card-dark.html': '<p class="mt-7 flex px-3 dark:bg-black">Tea</p>' })

function conformance(...flags) {
  const script = join(import.meta.dirname, 'run.js')
  return spawnSync(process.execPath, [script, folder, ...flags], { encoding: 'utf8' })
}

it('passes content that matches stock Tailwind', () => {
  expect(conformance()).toMatchObject({ status: 0, stdout: '1 of 1 match stock Tailwind\n' })
})

it('fails when a rule is dropped', () => {
  const { status, stdout } = conformance('--sabotage', 'drop-rule')
  expect(status).toBe(1)
  expect(stdout).toContain('0 of 1 match')
})

it("fails when prefixing is off, because the theme's markup changes", () => {
  const { status, stdout } = conformance('--sabotage', 'no-prefix')
  expect(status).toBe(1)
  expect(stdout).toContain('theme markup')
})
