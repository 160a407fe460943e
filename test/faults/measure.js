// How soon one node serves what another has saved, on each database. Build first.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { createTestDatabase, databaseKinds } from '../databases.js'

const main = fileURLToPath(new URL('../../dist/server/cli/main.js', import.meta.url))
const headers = { authorization: 'Bearer measure', 'content-type': 'application/json' }
const env = { ...process.env, INLAY_API_TOKEN: 'measure', INLAY_LOG_LEVEL: 'warn' }
const rounds = 50

async function serve(database) {
  const args = [main, 'serve', '--port', '0', '--storefront-port', '0', '--database', database]
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] })
  const exited = once(child, 'exit')
  for await (const line of createInterface(child.stdout)) {
    if (!line.startsWith('API: ')) continue
    return { block: `${line.slice(5)}/api/content/block/1`, stop: () => (child.kill(), exited) }
  }
  throw new Error('The server did not start.')
}

/** From the answer to the save until the first render that has it. */
async function delayOf(writer, reader, mark) {
  const body = JSON.stringify({
    identifier: 'a',
    fields: { content: `<p class="p-4">${mark}</p>` },
  })
  const saved = await fetch(writer.block, { method: 'PUT', headers, body })
  if (!saved.ok) throw new Error(await saved.text())
  const start = performance.now()
  while (performance.now() - start < 10_000) {
    const text = await (await fetch(`${reader.block}/render`, { headers })).text()
    if (text.includes(`>${mark}<`)) return performance.now() - start
    await sleep(5)
  }
  throw new Error('The other node did not serve the save within ten seconds.')
}

for (const kind of databaseKinds) {
  const { url, drop } = await createTestDatabase(kind)
  const nodes = await Promise.all([serve(url), serve(url)])
  try {
    await delayOf(...nodes, 'warm-up')
    const delays = []
    for (let round = 0; round < rounds; round++) {
      // Or each save would follow a poll at the same distance.
      await sleep(Math.random() * 200)
      delays.push(Math.round(await delayOf(...nodes, round)))
    }
    delays.sort((a, b) => a - b)
    console.log(
      `${kind}: median ${delays[rounds / 2]} ms, slowest of ${rounds} ${delays.at(-1)} ms`,
    )
  } finally {
    await Promise.all(nodes.map((node) => node.stop()))
    await drop()
  }
}
