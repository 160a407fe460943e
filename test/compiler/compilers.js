import { mkdtempSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createCompiler } from '../../server/compiler/compiler.ts'
import { writeTheme } from '../conformance/themes.js'

/** Loads a theme from real files. `change` may adjust the source once its folder is known. */
export function compilerFor(theme, change = (source) => source) {
  const folder = mkdtempSync(join(tmpdir(), 'theme-'))
  return createCompiler(change(writeTheme(folder, { version: 4, ...theme }), folder))
}

/** Gives a function that compiles under the prefix `x-`. */
export async function compileWith(theme = {}, change) {
  const compiler = await compilerFor(theme, change)
  return (html, options) => compiler.compile(html, { prefix: 'x-', ...options })
}

export function inline({ css, html }) {
  return `<style>${css}</style>${html}`
}
