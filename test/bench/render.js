import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import express from 'express'
import { underLoad } from './load.js'
import { percentile, report, times } from './measure.js'
import { openShop } from './shop.js'

export async function run({ unseen, folder }) {
  const shop = await openShop(folder)
  await shop.saveBlocks(1, 10, (id) => unseen[id % unseen.length])
  const url = await shop.savePage()
  const response = await fetch(url, { headers: { authorization: `Bearer ${shop.token}` } })
  const body = Buffer.from(await response.arrayBuffer())
  // Without an ETag, which Express would otherwise hash anew for each request.
  const bare = express()
    .set('etag', false)
    .get('/', (_, answer) => answer.type('html').send(body))
    .listen(0, '127.0.0.1')
  await once(bare, 'listening')

  const urls = { bare: `http://127.0.0.1:${bare.address().port}/`, inlay: url }
  const rates = { bare: [], inlay: [] }
  for (let round = 0; round < 5; round++) {
    for (const name of ['bare', 'inlay']) {
      const load = { url: urls[name], token: shop.token, connections: 16 }
      rates[name].push((await underLoad(load, () => sleep(1500))).perSecond)
    }
  }
  const [bareRate, inlayRate] = [rates.bare, rates.inlay].map((all) => percentile(all, 0.5))
  report(`A page with 10 blocks, ${body.length} B`, 'requests/s', 'of bare')
  report('  bare Express', Math.round(bareRate))
  report('  Inlay', Math.round(inlayRate), times(inlayRate / bareRate))
  bare.close()
  await shop.close()
}
