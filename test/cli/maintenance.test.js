import { join } from 'node:path'
import { expect, test } from 'vitest'
import { query } from '../databases.js'
import { block, openNode } from '../services.js'
import { brandCss, css, tempFolder, writeFiles } from '../themes/fixtures.js'
import { runInlay } from '../themes/run-inlay.js'

const themeFile = `themes/Acme/shop/${css}`

async function project() {
  const cwd = tempFolder({
    [themeFile]: brandCss('#111'),
    'inlay.config.js': 'export default { themes: "themes" }',
  })
  const node = await openNode(join(cwd, 'data/inlay.sqlite'), { themes: join(cwd, 'themes') })
  await node.stores.put(1, { code: 'default', theme: 'Acme/shop' })
  for (const id of [1, 2])
    await node.content.save('block', id, block(`b${id}`, '<p class="bg-brand">'))
  return { cwd, node, inlay: (...args) => runInlay(args, { cwd }) }
}

test('status shows what a theme change left stale, and recompile queues and mends it', async () => {
  const { cwd, node, inlay } = await project()
  writeFiles(cwd, { [themeFile]: brandCss('#222') })
  expect((await inlay('recompile', '--background')).stdout).toContain('Queued 2 jobs')
  expect(JSON.parse((await inlay('status', '--json')).stdout)).toMatchObject({
    content: { block: 2, page: 0 },
    pending: 2,
    themes: [{ id: 'frontend/Acme/shop', stores: ['default'], stale: 2, error: null }],
  })
  expect(await inlay('recompile', '--theme', 'Acme/shop')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('100% 2/2'),
  })
  expect((await query(node.url, 'select css from cms_block_tailwindcss'))[1].css).toContain('#222')
})

test('a failed entity and a broken theme are named, with exit code 1', async () => {
  const { cwd, node, inlay } = await project()
  await query(node.url, `update inlay_value set html = '${'<b>'.repeat(600)}' where entity_id = 2`)
  expect(await inlay('recompile', '--all')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/block 2 failed in frontend\/Acme\/shop: .*512/),
  })
  writeFiles(cwd, { [themeFile]: '\n.a { @apply no-such-class; }' })
  expect(await inlay('status')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/broken: .*browser-jit.css.*no-such-class/),
  })
})

test('backup and restore move a shop to another database', async () => {
  const { cwd, inlay } = await project()
  const { file } = JSON.parse((await inlay('backup', '--json')).stdout)
  expect((await inlay('restore', file, '--database', 'other.sqlite')).stdout).toContain(
    'Restored 2 entities',
  )
  const { renderer } = await openNode(join(cwd, 'other.sqlite'))
  expect((await renderer.render('block', 2)).css).toContain('#111')
})
