import { once } from 'node:events'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { Worker } from 'node:worker_threads'
import { underLoad } from './load.js'
import { meanTime, ms, percentile, report, timed, times } from './measure.js'
import { classesOf, stock4 } from './peers.js'
import { openShop } from './shop.js'

const entities = 10_000

export async function run({ warmUp, unseen, folder }) {
  const shop = await openShop(folder)
  const { recompiler } = shop.services
  // Each entity has a class of its own, so that no two are the same.
  const htmlOf = (id) => `${unseen[id % unseen.length]}<i class="w-[${id}px]"></i>`
  await shop.saveBlocks(1, entities, htmlOf)
  const url = await shop.savePage()
  const recompile = async () => {
    await recompiler.request({ all: true, type: 'block' })
    const { pending, failed } = await recompiler.drain()
    if (pending + failed > 0) throw new Error('The recompile did not finish.')
  }

  await meanTime(warmUp.map(classesOf), stock4)
  const stock = (await meanTime(unseen.map(classesOf), stock4)) * entities * 3
  const own = await timed(recompile)
  report('10,000 entities on 3 themes', 'time', 'Inlay is')
  report('  stock compiles alone, from a sample', `${(stock / 1000).toFixed(1)} s`)
  report('  Inlay, writes included', `${(own / 1000).toFixed(1)} s`, times(stock / own))

  const large = unseen.join('').repeat(200).slice(0, 1_950_000)
  const bodies = Array.from({ length: 8 }, (_, round) =>
    Buffer.from(
      JSON.stringify({ identifier: 'large', title: 'Large', fields: { content: round + large } }),
    ),
  )
  // Not fetch, whose own work on this thread would count against the server.
  const saveLarge = async () => {
    const headers = { authorization: `Bearer ${shop.token}`, 'content-type': 'application/json' }
    for (const body of bodies) {
      const put = request(`${shop.url}/api/content/page/2`, { method: 'PUT', headers }).end(body)
      const [response] = await once(put, 'response')
      const answer = await text(response)
      if (response.statusCode !== 200) throw new Error(answer)
    }
  }
  // The least that any compile in this process costs: nothing of it reaches the rendering thread.
  const compileAside = async () => {
    const workerData = { html: large, rounds: bodies.length * 3 }
    await once(new Worker(new URL('compile-loop.js', import.meta.url), { workerData }), 'exit')
  }
  const p99 = async (during) => {
    const load = { url, token: shop.token, connections: 8, pauseMs: 5 }
    return percentile((await underLoad(load, during)).latencies, 0.99)
  }
  await p99(() => sleep(2000))
  const idle = await p99(() => sleep(5000))
  report('Render latency, 8 clients', 'p99', 'of idle')
  report('  idle', ms(idle))
  for (const [name, during] of Object.entries({
    'the recompile': recompile,
    'saves of 2 MB': saveLarge,
    'their compiles alone, on a thread': compileAside,
  })) {
    const busy = await p99(during)
    report(`  during ${name}`, ms(busy), times(busy / idle))
  }
  await shop.close()
}
