import { expect, test } from 'vitest'
import { databaseKinds } from '../databases.js'
import { bearer, clientFor } from '../http/test-server.js'
import { startProxy } from './proxy.js'
import { allowLongTests, createSite, eventually, health } from './site.js'
import { expectKept, idsUpTo, markOf, render, save, saveAll, startTraffic } from './traffic.js'

allowLongTests()

async function cutAndRestore(context, { site, proxy, node }) {
  const [cached, uncached] = [4, 5]
  await saveAll(node, idsUpTo(5))
  const traffic = await startTraffic(context, node, idsUpTo(3), [503])
  for (let round = 0; round < 2; round++) {
    await traffic.more('saves', 10)
    proxy.cut()
    await traffic.more('refusals', 6)
    proxy.restore()
  }
  await traffic.more('saves', 10)
  await traffic.stop()
  await eventually(() => expectKept(node, traffic.acknowledged))

  const storefrontMark = async () => markOf(await node.shop.get(`/default/page-${cached}`))
  await eventually(async () =>
    expect([await health(node), await storefrontMark()]).toEqual([200, 1]),
  )
  proxy.cut()
  expect([await health(node), await storefrontMark()]).toEqual([503, 1])
  expect((await node.api.get('/metrics')).text).toMatch(/^inlay_database_up 0$/m)
  expect((await node.shop.get(`/default/page-${uncached}`)).status).toBe(503)
  const { port } = new URL(proxy.url)
  expect((await save(node, cached, 2)).body).toMatchObject({
    status: 503,
    detail: expect.stringMatching(`:${port}/\\w+ does not answer`),
  })

  // Only a known caller learns where the database is.
  for (const refusal of [
    await clientFor(node.url).post('/api/session', { username: 'admin', password: 'a guess' }),
    await render({ api: clientFor(node.url, bearer('a guess')) }, cached),
  ]) {
    expect(refusal.status).toBe(503)
    expect(refusal.text).not.toContain(port)
  }

  expect(await site.run(['serve'], { database: proxy.url })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^inlay: The database .* does not answer/),
  })

  proxy.restore()
  await eventually(async () => expect(await health(node)).toBe(200))
  expect((await save(node, cached, 3)).status).toBe(200)
  expect(await storefrontMark()).toBe(3)
}

async function commitAfterRefusal({ proxy, node }) {
  await saveAll(node, [1])
  const held = proxy.holdCommitOf('mark 2')
  expect((await save(node, 1, 2)).status).toBe(503)
  expect(markOf(await render(node, 1))).toBe(1)
  const commit = await held
  commit()
  await eventually(async () => expect(markOf(await render(node, 1))).toBe(2))
}

async function fallSilent({ site, proxy, node }) {
  const other = await site.serve()
  // So many at once fill the pool.
  await saveAll(node, idsUpTo(20))
  expect(markOf(await render(node, 1))).toBe(1)

  // The two statements with which a node follows the others' saves.
  for (const [mark, statement] of [
    [2, /max\(.id.\).*inlay_change/],
    [4, /select \* from .inlay_change/],
  ]) {
    const logged = node.output.stderr.length
    proxy.forgetAt(statement)
    expect((await save(other, 1, mark)).status).toBe(200)
    // The next line alone would also follow the limit of a minute on any query.
    await eventually(() =>
      expect(node.output.stderr.slice(logged)).toMatch(/Serving from the cache[^]*answers again/),
    )
    await eventually(async () => expect(markOf(await render(node, 1))).toBe(mark))
    await eventually(async () => expect(await health(node)).toBe(200))
    expect((await save(node, 1, mark + 1)).status).toBe(200)
  }

  proxy.forget()
  expect(await node.kill('SIGTERM')).toBe(0)
}

test.concurrent.for(['mysql', 'postgres'])(
  'a node outlives a connection that is cut, lost in a commit or silent, on %s',
  async (kind, context) => {
    context.skip(!databaseKinds.includes(kind), 'its test URL is not set')
    const site = await createSite(context, kind)
    const proxy = await startProxy(context, site.database)
    const setup = { site, proxy, node: await site.serve({ database: proxy.url }) }
    await cutAndRestore(context, setup)
    await commitAfterRefusal(setup)
    await fallSilent(setup)
  },
)
