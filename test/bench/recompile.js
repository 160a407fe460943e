import { setTimeout as sleep } from 'node:timers/promises'
import { underLoad } from './load.js'
import { meanTime, ms, percentile, report, timed, times } from './measure.js'
import { classesOf, stock4 } from './peers.js'
import { openShop } from './shop.js'

const entities = 10_000
const seconds = (time) => `${(time / 1000).toFixed(1)} s`

export async function run({ warmUp, unseen, folder }) {
  const shop = await openShop(folder)
  const { events, recompiler, search, themes } = shop.services
  // Each entity has a class of its own, so that no two are the same.
  const htmlOf = (id) => `${unseen[id % unseen.length]}<i class="w-[${id}px]"></i>`
  await shop.saveBlocks(1, entities, htmlOf)
  const url = await shop.savePage()
  await recompiler.drain()
  await search.catchUp()

  const purged = new Set()
  events.on('purge', (event) => {
    for (const { type, id } of event.entities) if (type === 'block') purged.add(id)
  })
  let tokens = ''
  /** From the write of the theme files until every row is current. */
  async function change(token) {
    purged.clear()
    const reloading = new Set(shop.themeIds)
    const stop = themes.onChange((id) => reloading.delete(id))
    shop.writeThemes((tokens += `${token};`))
    while (reloading.size > 0) await sleep(10)
    stop()
    const { pending, failed } = await recompiler.drain()
    if (pending + failed > 0) throw new Error('The recompile did not finish.')
  }

  await meanTime(warmUp.map(classesOf), stock4)
  const sample = [...unseen, ...unseen].map(classesOf)
  const sampleStock = () => meanTime(sample, stock4)
  report('10,000 entities on 3 themes, after a change to', 'purged', 'Inlay', 'stock', 'Inlay is')
  for (const token of ['--color-indigo-600: #123456', '--color-gray-900: #123', '--spacing: 5px']) {
    // The machine's speed drifts, so stock is sampled on both sides.
    const before = await sampleStock()
    const own = await timed(() => change(token))
    const stock = ((before + (await sampleStock())) / 2) * entities * 3
    for (const id of shop.themeIds) {
      if ((await recompiler.countStale(id)) > 0) throw new Error('Some rows are still stale.')
    }
    report(
      `  ${token.split(':')[0]}`,
      purged.size,
      seconds(own),
      seconds(stock),
      times(stock / own),
    )
  }

  const p99 = async (during) => {
    const load = { url, token: shop.token, connections: 8, pauseMs: 5 }
    return percentile((await underLoad(load, during)).latencies, 0.99)
  }
  await p99(() => sleep(2000))
  const idle = await p99(() => sleep(5000))
  const busy = await p99(() => change('--color-indigo-600: #654321'))
  report('Render latency, 8 clients', 'p99', 'of idle')
  report('  idle', ms(idle))
  report('  during a recompile', ms(busy), times(busy / idle))
  await shop.close()
}
