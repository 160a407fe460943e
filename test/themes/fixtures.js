import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished, vi } from 'vitest'
import { openThemes } from '../../server/themes/themes.ts'

export const css = 'web/tailwind/tailwind.browser-jit.css'
export const config = 'web/tailwind/tailwind.browser-jit-config.js'
export const json = 'etc/cms-tailwind-jit-theme-config.json'

export const brandCss = (color) => `@theme { --color-brand: ${color}; }`
export const brandConfig = (color) =>
  `module.exports = { theme: { extend: { colors: { brand: '${color}' } } } }`
export const parentXml = (id) => `<theme>\n  <parent>${id}</parent>\n</theme>`

/** Writes `{ path: contents }` under a folder. An object is saved as JSON. */
export function writeFiles(root, files) {
  for (const [file, data] of Object.entries(files)) {
    const plain = typeof data === 'string' || Buffer.isBuffer(data)
    mkdirSync(dirname(join(root, file)), { recursive: true })
    writeFileSync(join(root, file), plain ? data : JSON.stringify(data, null, 2))
  }
}

/** A folder with these files, removed after the test. */
export function tempFolder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'inlay-themes-')))
  onTestFinished(() => rmSync(root, { recursive: true, force: true }))
  writeFiles(root, files)
  return root
}

export async function openFixture(files, options = {}) {
  const root = tempFolder(files)
  const timing = { poll: 20, load: 60_000, ...options.timing }
  const themes = await openThemes({ directories: [root], ...options, timing })
  onTestFinished(() => themes.close())
  const changes = []
  themes.onChange((id) => changes.push(id))
  const cssOf = async (id, classes) => (await themes.compile(id, `<p class="${classes}">`)).css
  return { root, themes, changes, cssOf, write: (more) => writeFiles(root, more) }
}

export const eventually = (check) => vi.waitFor(check, { timeout: 45_000, interval: 25 })
