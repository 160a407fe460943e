import { exec } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, expect, test } from 'vitest'
import { writeFiles } from './fixtures.js'
import { inlayMain } from './run-inlay.js'

const guide = readFileSync(new URL('../../docs/themes.md', import.meta.url), 'utf8')
const blocks = /(?:^`(?<file>\S+)`:\n\n)?^```(?<language>\w+)\n(?<code>[^]*?)^```$/gm
const sections = guide
  .split(/^## /m)
  .map((text) => [text.split('\n')[0], [...text.matchAll(blocks)].map(({ groups }) => groups)])
  .filter(([, examples]) => examples.length > 0)

// One folder for all: later sections build on the first one's theme, as a reader would.
const cwd = mkdtempSync(join(tmpdir(), 'inlay-guide-'))
afterAll(() => rmSync(cwd, { recursive: true, force: true }))

async function expectOutput(command, shown) {
  const line = command.replace(/^inlay/, () => `"${process.execPath}" "${inlayMain}"`)
  const { stdout, stderr } = await promisify(exec)(line, { cwd })
  let rest = stdout + stderr
  for (const part of shown.flatMap((text) => text.split('...')).map((text) => text.trim())) {
    expect(rest).toContain(part)
    rest = rest.slice(rest.indexOf(part) + part.length)
  }
}

test.skipIf(process.platform === 'win32').each(sections)('%s', async (_, examples) => {
  for (const { file, language, code } of examples) {
    if (file) {
      writeFiles(cwd, { [file]: code })
      continue
    }
    expect(language, 'an example is a named file or a command').toBe('console')
    for (const entry of code.split(/^\$ /m).slice(1)) {
      const [command, ...shown] = entry.trimEnd().split('\n')
      await expectOutput(command, shown)
    }
  }
})
