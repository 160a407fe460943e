import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { loadDemo } from '../../server/demo/load-demo.ts'
import { tempFolder } from '../themes/fixtures.js'
import { openTestServices } from '../shared-themes.js'

test('the demo fills every content type, and renders in every store view with no diagnostic', async () => {
  const services = await openTestServices({
    database: join(tempFolder(), 'demo.sqlite'),
    watch: false,
  })
  onTestFinished(() => services.close())
  const { content, renderer, stores, types } = services
  const save = vi.spyOn(content, 'save')
  await loadDemo(services)
  expect(save.mock.settledResults.flatMap(({ value }) => value.diagnostics)).toEqual([])

  const storeViews = await stores.list()
  expect(new Set(storeViews.map(({ theme }) => theme)).size).toBe(3)
  expect(await stores.listWebsites()).toHaveLength(2)
  for (const type of types.all) {
    const { items } = await content.list(type.name)
    expect(items.length).toBeGreaterThan(0)
    for (const { id } of items) {
      for (const { id: storeId } of storeViews) {
        const { output } = await renderer.render(type.name, id, { storeId })
        expect(output).toMatch(/^<style/)
        expect(output).not.toMatch(/\{\{(block|store)/)
      }
    }
  }

  const home = async (storeId) =>
    (await renderer.render('page', { identifier: 'home' }, { storeId })).output
  expect(await home(1)).toMatch(/spring teas[^]*Tide teapot/)
  expect(await home(3)).toMatch(/30% off[^]*survives the rush/)
})
