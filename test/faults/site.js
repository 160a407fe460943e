import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, vi } from 'vitest'
import { createTestDatabase } from '../databases.js'
import { adminPassword, bearer, clientFor, masterToken } from '../http/test-server.js'
import { inlayMain } from '../themes/run-inlay.js'

// These tests wait out real leases and time limits, side by side. A process takes long to start, so
// one test puts the same nodes through several faults.
export const allowLongTests = () => vi.setConfig({ testTimeout: 600_000, maxConcurrency: 3 })

export const eventually = (check) => vi.waitFor(check, { timeout: 120_000, interval: 100 })

const env = {
  ...process.env,
  INLAY_API_TOKEN: masterToken,
  INLAY_ADMIN_PASSWORD: adminPassword,
  INLAY_PORT: '0',
  INLAY_STOREFRONT_PORT: '0',
}

/** An empty database and a folder, with the processes that run on them. All go when the test ends. */
export async function createSite({ onTestFinished, onTestFailed }, kind) {
  const { url: database, drop } = await createTestDatabase(kind)
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'inlay-faults-')))
  const processes = []
  onTestFinished(async () => {
    await Promise.all(processes.map((one) => one.kill()))
    await drop()
    rmSync(folder, { recursive: true, force: true })
  })
  onTestFailed(() => {
    const isNotable = (line) => !line.startsWith('{"level":30')
    for (const { output } of processes) {
      console.error(output.stderr.split('\n').filter(isNotable).slice(-10).join('\n'))
    }
  })

  function start(args, { database: location = database, stderr = 'pipe' } = {}) {
    const child = spawn(process.execPath, [inlayMain, ...args, '--database', location], {
      cwd: folder,
      env,
      stdio: ['ignore', 'pipe', stderr],
    })
    const output = { stdout: '', stderr: '' }
    for (const stream of ['stdout', 'stderr']) {
      child[stream]?.setEncoding('utf8').on('data', (text) => (output[stream] += text))
    }
    const exited = once(child, 'close').then(([code]) => code)
    const kill = (signal = 'SIGKILL') => (child.kill(signal), exited)
    processes.push({ output, kill })
    return { child, output, exited, kill }
  }

  async function run(args, options) {
    const { output, exited } = start(args, options)
    return { code: await exited, ...output }
  }

  async function serve({ themes, ...options } = {}) {
    const node = start(['serve', ...(themes ? ['--themes', themes] : [])], options)
    const printed = (label) => new RegExp(`^${label}: (.*)\n`, 'm').exec(node.output.stdout)?.[1]
    await eventually(() => expect(printed('Storefront') ?? node.child.exitCode).not.toBeNull())
    expect(node.child.exitCode, node.output.stderr).toBeNull()
    const url = printed('API')
    const api = clientFor(url, bearer(masterToken))
    // On a busy machine a theme can miss its time limit, and load only at the second try.
    await eventually(async () => {
      const compiled = await api.post('/api/compile', { html: '', theme: 'Inlay/default' })
      expect(compiled.status).toBe(200)
    })
    return { ...node, url, api, shop: clientFor(printed('Storefront')) }
  }

  return { database, folder, run, serve }
}

export const health = async ({ url }) => (await clientFor(url).get('/health')).status

/** A series that has no sample yet counts as 0. */
export async function metric({ api }, series) {
  const lines = (await api.get('/metrics')).text.split('\n')
  return Number(lines.find((line) => line.startsWith(`${series} `))?.slice(series.length) ?? 0)
}
