import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

export const inlayMain = fileURLToPath(new URL('../../dist/server/cli/main.js', import.meta.url))

/** Starts the built command. `output` grows as it prints; `exited` gives the exit code. */
export function startInlay(args, { cwd, env } = {}) {
  const child = spawn(process.execPath, [inlayMain, ...args], {
    cwd,
    env: { ...process.env, ...env },
  })
  const output = { stdout: '', stderr: '' }
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text))
  }
  const exited = once(child, 'close').then(([code]) => code)
  onTestFinished(async () => {
    child.kill()
    await exited
  })
  return { child, output, exited }
}

export async function runInlay(args, { input = '', ...options } = {}) {
  const { child, output, exited } = startInlay(args, options)
  // A command that fails early never reads its input.
  child.stdin.on('error', () => {}).end(input)
  return { code: await exited, ...output }
}
