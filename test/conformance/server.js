import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'

const main = join(import.meta.dirname, '../../dist/server/cli/main.js')

/** Runs `inlay serve` on a new database in `folder`, with the themes in `folder/themes`. */
export async function startInlay(folder) {
  const token = randomUUID()
  const flags = ['--port', '0', '--storefront-port', '0', '--log-level', 'error']
  const paths = ['--database', join(folder, 'inlay.sqlite'), '--themes', join(folder, 'themes')]
  const child = spawn(process.execPath, [main, 'serve', ...flags, ...paths], {
    cwd: folder,
    env: { ...process.env, INLAY_API_TOKEN: token, INLAY_ADMIN_PASSWORD: randomUUID() },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(child, 'exit')
  let url
  for await (const line of createInterface(child.stdout)) {
    url = /^\s*API:\s+(\S+)/.exec(line)?.[1]
    if (url) break
  }
  if (!url) throw new Error('The server ended before it was ready.')
  child.stdout.resume()

  return {
    url,
    token,
    pid: child.pid,
    async send(method, path, body) {
      const response = await fetch(url + path, {
        method,
        headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
        body: body && JSON.stringify(body),
      })
      const text = await response.text()
      if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${text}`)
      return text
    },
    async stop() {
      child.kill()
      await exited
    },
  }
}
