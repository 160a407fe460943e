import { spawnSync } from 'node:child_process'
import { closeSync, openSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { query } from '../databases.js'
import { allowLongTests, createSite, eventually, health } from './site.js'
import { expectKept, idsUpTo, markOf, render, save, saveAll, startTraffic } from './traffic.js'

allowLongTests()

const refusal = (detail) => ({ status: 503, detail: expect.stringMatching(detail) })

test.concurrent('a locked file refuses saves, and goes on serving', async (context) => {
  const site = await createSite(context, 'sqlite')
  const node = await site.serve()
  await saveAll(node, idsUpTo(3))
  const traffic = await startTraffic(context, node, [1, 2], [503])
  await traffic.more('saves', 5)

  const holder = new Sqlite(site.database, { timeout: 0 })
  context.onTestFinished(() => void holder.close())
  await eventually(() => holder.exec('begin immediate'))
  const refused = save(node, 3, 2)
  expect(markOf(await render(node, 3))).toBe(1)
  await eventually(async () => expect(await health(node)).toBe(200))
  expect((await refused).body).toMatchObject(refusal(/locked by another process/))
  holder.close()

  await traffic.more('saves', 5)
  await traffic.stop()
  await expectKept(node, traffic.acknowledged)
  expect(markOf(await render(node, 3))).toBe(1)
})

test.concurrent(
  'a full disk, with the log on it, refuses saves until it has room',
  async (context) => {
    context.skip(Boolean(spawnSync('prlimit', ['--version']).error), 'it needs prlimit')
    const site = await createSite(context, 'sqlite')
    const log = join(site.folder, 'inlay.log')
    const stderr = openSync(log, 'a')
    context.onTestFinished(() => closeSync(stderr))
    const node = await site.serve({ stderr })
    // A limit on the size of files fails writes as a full disk does, and takes no privileges.
    function limitFiles(bytes) {
      const { status } = spawnSync('prlimit', [`--pid=${node.child.pid}`, `--fsize=${bytes}:`])
      expect(status).toBe(0)
    }
    await saveAll(node, idsUpTo(3))
    const traffic = await startTraffic(context, node, [1, 2], [503])
    await traffic.more('saves', 5)

    limitFiles(statSync(log).size)
    await traffic.more('refusals', 10)
    expect((await save(node, 3, 2)).body).toMatchObject(refusal(/disk is full/))
    expect(markOf(await render(node, 3))).toBe(1)

    limitFiles('unlimited')
    await traffic.more('saves', 5)
    await traffic.stop()
    await expectKept(node, traffic.acknowledged)
    expect(await query(site.database, 'pragma integrity_check')).toEqual([
      { integrity_check: 'ok' },
    ])
    await node.api.get('/api/logged-again')
    await eventually(() => expect(readFileSync(log, 'utf8')).toContain('logged-again'))

    limitFiles(statSync(log).size)
    expect(await node.kill('SIGTERM')).toBe(0)
  },
)

test.concurrent('a save waits past the timeout while others go on committing', async (context) => {
  const site = await createSite(context, 'sqlite')
  const node = await site.serve()
  const holder = new Sqlite(site.database, { timeout: 60_000 })
  context.onTestFinished(() => void holder.close())
  holder.exec('begin immediate; create table busy (turn)')

  let answer
  const saved = save(node, 1, 1).then((it) => (answer = it))
  // As an import does: one transaction after another, with no pause between them.
  for (let turn = 0; turn < 13 && !answer; turn++) {
    await sleep(500)
    holder.exec(`insert into busy values (${turn}); commit; begin immediate`)
  }
  holder.close()
  expect((await saved).status, answer.text).toBe(200)
})
