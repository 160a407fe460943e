import { mkdirSync, writeFileSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { InlayError } from '../errors.ts'
import type { BuildFlags } from './build.ts'
import type { Built } from './build-css.ts'
import type { Input } from './build-inputs.ts'
import { standalonePage } from './build-page.ts'

/** Every file that a build may write. */
export function outputPaths({ output, html }: BuildFlags): string[] {
  return [output, output && `${output}.map`, html].flatMap((path) => (path ? resolve(path) : []))
}

export function writeBuild(built: Built, inputs: Input[], flags: BuildFlags): void {
  const { output, standalone, json } = flags
  let { css, html } = built
  if (built.map && !json) {
    const beside = output && !standalone
    if (beside) write(`${output}.map`, built.map)
    const url = beside
      ? encodeURIComponent(`${basename(output)}.map`)
      : `data:application/json;base64,${Buffer.from(built.map).toString('base64')}`
    css += `\n/*# sourceMappingURL=${url} */`
  }
  if (standalone) html = standalonePage(inputs, css)
  if (flags.html) write(flags.html, html ?? '')

  const text = json ? JSON.stringify({ ...built, html }, null, 2) : standalone ? html : css
  const withNewline = !text || text.endsWith('\n') ? (text ?? '') : `${text}\n`
  if (output) write(output, withNewline)
  else process.stdout.write(withNewline)

  if (json) return
  for (const { file, line, column, severity, message } of built.diagnostics) {
    console.error(
      `${file === '--classes' ? file : `${file}:${line}:${column}`}: ${severity}: ${message}`,
    )
  }
}

function write(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text)
  } catch (error) {
    throw new InlayError('invalid', `Cannot write ${path}: ${(error as Error).message}`)
  }
}
