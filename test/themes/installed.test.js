import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { packageRoot } from '../../server/package-info.ts'
import { openThemes } from '../../server/themes/themes.ts'

test('the bundled themes also compile from within node_modules', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'inlay-installed-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const installed = join(folder, 'node_modules/inlay-cms')
  cpSync(join(packageRoot, 'themes'), join(installed, 'themes'), { recursive: true })
  writeFileSync(join(installed, 'package.json'), '{ "type": "module" }')
  const themes = await openThemes({ directories: [join(installed, 'themes')], watch: false })
  onTestFinished(() => themes.close())

  expect(themes.ids().length).toBeGreaterThanOrEqual(3)
  for (const id of themes.ids()) {
    expect((await themes.info(id)).directory).toContain('node_modules')
    expect((await themes.compile(id, '<p class="bg-primary">')).css).toContain('.bg-primary{')
  }
})
