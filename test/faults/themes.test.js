import { expect, test } from 'vitest'
import { allowLongTests, createSite, eventually, health } from './site.js'
import { colorOf, themeOf, useTheme, writeConfig, writeTheme } from './theme.js'
import { contentOf, markOf, render, save } from './traffic.js'

allowLongTests()

const classes = 'text-brand'

test.concurrent.for([
  ['throws', 'throw new Error("no brand")', /no brand/],
  ['never returns', 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)', /longer than/],
])('a config that %s costs no text and no other theme', async ([, source, reason], context) => {
  const site = await createSite(context, 'sqlite')
  writeTheme(site, '#111112')
  const running = await site.serve({ themes: 'themes' })
  await useTheme(running)
  await running.api.put('/api/stores/2', { code: 'other', theme: 'Inlay/default' })

  // One node has a last good state, and one starts without.
  writeConfig(site, source)
  const started = await site.serve({ themes: 'themes' })
  expect((await save(running, 1, 1, { classes })).status).toBe(200)
  expect(await colorOf(started, 1)).toBe('#111112')
  expect(markOf(await started.shop.get('/other/page-1'))).toBe(1)
  await eventually(async () => expect(await health(started)).toBe(200))
  for (const node of [running, started]) {
    await eventually(async () => expect((await themeOf(node)).error?.reason).toMatch(reason))
  }
  expect(await running.kill('SIGTERM')).toBe(0)

  for (const id of [1, 2]) {
    const { body } = await save(started, id, 2, { classes })
    expect(body.diagnostics).toContainEqual(
      expect.objectContaining({ code: 'broken-theme', message: expect.stringMatching(reason) }),
    )
    expect(markOf(await started.shop.get(`/other/page-${id}`))).toBe(2)
  }
  expect(markOf(await started.shop.get('/default/page-1'))).toBe(1)
  expect((await render(started, 2)).text).toBe(contentOf(2, classes))

  writeTheme(site, '#222223')
  for (const id of [1, 2]) {
    await eventually(async () => expect(await colorOf(started, id)).toBe('#222223'))
    expect(markOf(await render(started, id))).toBe(2)
  }
})
