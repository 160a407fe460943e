import { describe, expect, test } from 'vitest'
import { defineContentType } from '../../server/content/content-type.ts'
import { databaseKinds, query } from '../databases.js'
import { eventually, freshDatabase, openNode, refusal } from '../services.js'

const faq = { name: 'help-topic', fields: ['answer'] }

test.each([
  [{ ...faq, name: 'FAQ' }, /name: use lower-case/],
  [{ ...faq, name: 'block-7' }, /name: use lower-case/],
  [{ ...faq, fields: [] }, /fields/],
  [{ ...faq, fields: ['a', 'a'] }, /listed twice/],
  [{ ...faq, scope: 'global' }, /scope/],
  [{ ...faq, table: 'users' }, /_tailwindcss/],
  [{ ...faq, feilds: [] }, /feilds/],
  [{ ...faq, source: {} }, /list\(\) and read/],
])('the definition %j is refused', (definition, message) => {
  expect(() => defineContentType(definition)).toThrow(message)
})

test.each([
  [[{ ...faq, name: 'page' }], /"page" is built in/],
  [[faq, faq], /defined twice/],
  [[{ ...faq, name: 'cms_block' }], /share the table cms_block_tailwindcss with "block"/],
])('types that clash are refused at the start (%#)', async (contentTypes, message) => {
  await expect(openNode(':memory:', { contentTypes })).rejects.toMatchObject(
    refusal('invalid', message),
  )
})

describe.each(databaseKinds)('on %s', (kind) => {
  test('a type keeps its data when it is removed, and when it gains a field', async () => {
    const url = await freshDatabase(kind)
    const first = await openNode(url, { contentTypes: [faq] })
    await first.content.save(faq.name, 1, {
      identifier: 'a',
      storeIds: [1],
      fields: { answer: '<p class="p-4">' },
    })
    expect(await query(url, 'select theme from help_topic_tailwindcss')).toHaveLength(1)

    const without = await openNode(url)
    await expect(without.content.get(faq.name, 1)).rejects.toMatchObject(
      refusal('not-found', /no content type/),
    )
    await expect(
      openNode(url, { contentTypes: [{ ...faq, scope: 'website' }] }),
    ).rejects.toMatchObject(refusal('invalid', /assigned by store/))

    const { content, renderer } = await openNode(url, {
      contentTypes: [{ ...faq, fields: ['answer', 'constructor'] }],
    })
    expect((await content.get(faq.name, 1)).fields).toEqual({
      answer: '<p class="p-4">',
      constructor: '',
    })
    expect((await renderer.render(faq.name, 1)).css).toContain('.cms-help-topic-1-p-4')
    expect((await renderer.render(faq.name, 1, { field: 'constructor' })).output).toBe('')
  })

  test("content in the host's tables is compiled and recompiled, but not kept", async () => {
    const url = await freshDatabase(kind)
    const rows = new Map([
      [1, '<p class="p-1">'],
      [2, '<p class="p-2">'],
      [3, new Error('row 3 is unreadable')],
    ])
    const source = {
      list: async () => rows.keys(),
      read(id) {
        if (rows.get(id) instanceof Error) throw rows.get(id)
        return rows.has(id) ? { fields: { body: rows.get(id) } } : undefined
      },
    }
    const node = await openNode(url, {
      contentTypes: [{ name: 'post', fields: ['body'], source }],
      recompile: true,
    })
    const htmlOf = async (id, storeId) => (await node.renderer.render('post', id, { storeId })).html

    await eventually(async () => expect(await htmlOf(2)).toBe('<p class="cms-post-2-p-2">'))
    expect((await node.recompiler.drain()).failures).toEqual([
      { theme: '', type: 'post', id: 3, error: 'row 3 is unreadable' },
    ])
    expect(await query(url, 'select html from inlay_value')).toEqual([])
    await expect(
      node.content.save('post', 1, { identifier: '1', fields: {} }),
    ).rejects.toMatchObject(refusal('invalid', /host's own tables/))

    rows.set(1, '<p class="m-1">')
    await node.content.refresh('post', 1)
    expect(await htmlOf(1)).toBe('<p class="cms-post-1-m-1">')
    expect((await node.content.get('post', 1)).fields).toEqual({ body: '<p class="m-1">' })

    // The host edits a row and tells nobody.
    rows.set(2, '<p class="m-2">')
    await node.stores.put(2, { code: 'two', theme: 'Inlay/atelier' })
    await node.recompiler.drain()
    expect([await htmlOf(1, 2), await htmlOf(2, 2), await htmlOf(2, 1)]).toEqual(
      [1, 2, 2].map((id) => `<p class="cms-post-${id}-m-${id}">`),
    )

    rows.delete(1)
    rows.set(3, 'mended')
    await node.recompiler.request()
    expect(await node.recompiler.drain()).toMatchObject({ pending: 0, failed: 0 })
    expect((await node.content.list('post')).items.map(({ id }) => id)).toEqual([2, 3])
  })
})
