import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { databaseKinds, query } from '../databases.js'
import { block, refusal, sharedNode } from '../services.js'

describe.each(databaseKinds)('on %s', (kind) => {
  const node = sharedNode(kind)
  const htmlOf = async (type, id, storeId, field) =>
    (await node.renderer.render(type, id, { storeId, field })).html
  const rowsOf = async (id, table = 'cms_block_tailwindcss') => {
    const rows = await query(
      node.url,
      `select theme, field, store_id from ${table} where entity_id = ${id}`,
    )
    return rows.map((row) => `${row.theme.split('/')[2]} ${row.field} ${row.store_id}`).sort()
  }
  const listen = (name) => {
    const events = []
    onTestFinished(node.events.on(name, (event) => events.push(event)))
    return events
  }

  beforeAll(async () => {
    await node.stores.put(2, { code: 'same', websiteId: 1, theme: 'Inlay/default' })
    await node.stores.put(3, { code: 'other', websiteId: 2, theme: 'Inlay/atelier' })
  })

  describe('saving', () => {
    test('compiles once for each distinct theme and value', async () => {
      const compiles = listen('compile')
      const html = '<p class="p-4">'
      await node.content.save('block', 1, block('shared', html))
      expect(compiles).toHaveLength(2)
      expect(await rowsOf(1)).toEqual(['atelier content 0', 'default content 0'])

      await node.content.save(
        'block',
        1,
        block('shared', html, { storeFields: { 2: { content: html } } }),
      )
      expect(compiles).toHaveLength(4)
      expect(await rowsOf(1)).toEqual([
        'atelier content 0',
        'default content 0',
        'default content 2',
      ])
    })

    test("a store view's own value wins, even an empty one", async () => {
      const storeFields = {
        1: { content: null },
        2: { content: '<b class="m-2">' },
        3: { content: '' },
      }
      await node.content.save('block', 2, block('own', '<i class="p-2">', { storeFields }))
      expect(await htmlOf('block', 2, 1)).toBe('<i class="cms-block-2-p-2">')
      const { html, css } = await node.renderer.render('block', 2, { storeId: 2 })
      expect(html).toBe('<b class="cms-block-2-m-2">')
      expect(css).not.toContain('padding')
      expect((await node.renderer.render('block', 2, { storeId: 3 })).output).toBe('')
    })

    test('unassigning and deleting remove the rows, and the id is not given out again', async () => {
      await node.content.save('block', 900, block('going', '<p class="p-4">'))
      await node.content.save('block', 900, block('going', '<p class="p-4">', { storeIds: [3] }))
      expect(await rowsOf(900)).toEqual(['atelier content 0'])
      await expect(htmlOf('block', 900, 1)).rejects.toMatchObject({ kind: 'not-found' })
      await node.content.delete('block', 900)
      expect(await rowsOf(900)).toEqual([])
      await expect(htmlOf('block', 900, 3)).rejects.toMatchObject({ kind: 'not-found' })
      expect((await node.content.save('block', null, block('going', ''))).id).toBe(901)
    })

    test('a product follows its websites, and each field has its own prefix', async () => {
      const fields = { description: '<p class="p-4">', short_description: '<p class="p-4">' }
      await node.content.save('product', 1, { identifier: 'sku', websiteIds: [2], fields })
      expect(await rowsOf(1, 'catalog_product_tailwindcss')).toEqual([
        'atelier description 0',
        'atelier short_description 0',
      ])
      expect(await htmlOf('product', 1, 3)).not.toBe(
        await htmlOf('product', 1, 3, 'short_description'),
      )
      await expect(htmlOf('product', 1, 2)).rejects.toMatchObject({ kind: 'not-found' })
      expect((await node.content.list('product', { storeId: 3 })).total).toBe(1)
      expect((await node.content.list('product', { storeId: 2 })).total).toBe(0)
    })

    test('an identifier is unique per store view, where 0 means all', async () => {
      await node.content.save('block', 3, block('footer', 'one', { storeIds: [1] }))
      await node.content.save('block', 4, block('footer', 'two', { storeIds: [2] }))
      expect(await htmlOf('block', { identifier: 'footer' }, 2)).toBe('two')
      for (const storeIds of [[0], [3, 2]]) {
        await expect(
          node.content.save('block', 5, block('footer', '', { storeIds })),
        ).rejects.toMatchObject(refusal('conflict', /"footer" is taken/))
      }
    })

    test.each([
      [{ fields: { body: '' } }, 'invalid', /no field "body"/],
      [{ fields: { content: 5 } }, 'invalid', /fields.content/],
      [{ storeIds: [9] }, 'invalid', /store view 9/],
      [{ websiteIds: [1] }, 'invalid', /Give storeIds/],
      [{ storeFields: { 9: { content: 'x' } } }, 'invalid', /storeFields names the store view 9/],
      [{ storeFields: { 0: { content: 'x' } } }, 'invalid', /key "0"/],
      [{ identifier: ' ' }, 'invalid', /identifier/],
      [{ title: 'a\0' }, 'invalid', /title/],
      [{ version: 0 }, 'conflict', /stale/],
      [{ fields: { content: 'é'.repeat(1024 * 1024 + 1) } }, 'too-large', /2 MB/],
      [
        { storeFields: { 2: { content: '<div>'.repeat(600) } } },
        expect.any(String),
        /store view 2.*512/,
      ],
    ])('bad input changes nothing (%#)', async (change, errorKind, message) => {
      await node.content.save('block', 6, block('kept', 'kept'), { skipUnchanged: true })
      await expect(
        node.content.save('block', 6, block('kept', 'new', change)),
      ).rejects.toMatchObject(refusal(errorKind, message))
      expect(await node.content.get('block', 6)).toMatchObject({
        version: 1,
        fields: { content: 'kept' },
      })
    })

    test('what an edit leaves out stays, and an unchanged save can be skipped', async () => {
      const input = block('meta', 'x', {
        storeIds: [2, 1],
        active: false,
        meta: { b: '2', a: '1' },
      })
      const again = (change) =>
        node.content.save('page', 1, { ...input, ...change }, { skipUnchanged: true })
      expect(await again()).toMatchObject({ outcome: 'created', version: 1 })
      expect(await again({ storeIds: [1, 2], meta: { a: '1', b: '2' } })).toMatchObject({
        outcome: 'unchanged',
        version: 1,
      })
      await node.content.save('page', 1, { identifier: 'meta', fields: { content: 'y' } })
      expect(await node.content.get('page', 1)).toMatchObject({
        storeIds: [1, 2],
        active: false,
        meta: input.meta,
      })
      expect(await again()).toMatchObject({ outcome: 'updated', version: 3 })
      expect(await again({ active: true })).toMatchObject({ outcome: 'updated' })
    })

    test('in a batch a refused item spoils no other, and a dry run writes nothing', async () => {
      const items = [
        [null, 'b-1'],
        [50, 'b-1'],
        [51, 'b-2'],
        [-1, 'b-3'],
      ].map(([id, identifier]) => ({ id, input: block(identifier, 'x') }))
      const run = async (options) =>
        (await node.content.saveMany('page', items, options)).map(
          (result) => result.id ?? result.error.kind,
        )
      expect(await run({ dryRun: true })).toEqual([52, 'conflict', 51, 'invalid'])
      expect((await node.content.list('page', { search: 'b-' })).total).toBe(0)
      expect(await run()).toEqual([52, 'conflict', 51, 'invalid'])
      expect((await node.content.list('page', { search: 'b-' })).total).toBe(2)
    })

    test('a diagnostic comes once, with its field, store view and themes', async () => {
      const { diagnostics } = await node.content.save(
        'block',
        7,
        block('typo', '\n<p class="bg-bleu-500">'),
      )
      expect(diagnostics).toMatchObject([
        { line: 2, column: 11, field: 'content', storeId: 0, suggestion: 'bg-blue-500' },
      ])
      expect(diagnostics[0].themes).toHaveLength(2)
    })
  })

  describe('drafts and revisions', () => {
    test('a draft never reaches the storefront', async () => {
      const { id } = await node.content.saveDraft('page', null, block('soon', 'first'))
      await expect(htmlOf('page', id, 1)).rejects.toMatchObject({ kind: 'not-found' })
      expect(await node.content.get('page', id)).toMatchObject({
        status: 'draft',
        draft: { identifier: 'soon' },
      })

      await node.content.save('page', id, block('soon', 'live', { version: 1 }))
      await node.content.saveDraft(
        'page',
        id,
        block('renamed', 'later', { version: 2, active: false, storeIds: [3] }),
      )
      expect(await htmlOf('page', { identifier: 'soon' }, 1)).toBe('live')
      expect(await node.content.get('page', id)).toMatchObject({
        status: 'published',
        version: 3,
        fields: { content: 'live' },
        draft: {
          identifier: 'renamed',
          active: false,
          storeIds: [3],
          fields: { content: 'later' },
        },
      })
      await expect(
        node.content.saveDraft('page', id, block('soon', 'mine', { version: 2 })),
      ).rejects.toMatchObject({ details: { currentVersion: 3 } })

      await node.content.discardDraft('page', id)
      expect(await node.content.get('page', id)).toMatchObject({ draft: null, identifier: 'soon' })
      expect((await node.content.revision('page', id, 3)).fields.content).toBe('later')
    })

    test('a revision is restored as a draft, or published', async () => {
      await node.content.save('page', 2, block('history', 'old'), { author: 'first' })
      await node.content.save('page', 2, block('history', 'new'))
      await node.content.restore('page', 2, 1)
      expect(await htmlOf('page', 2, 1)).toBe('new')
      await node.content.restore('page', 2, 1, { publish: true, version: 3 })
      expect(await htmlOf('page', 2, 1)).toBe('old')
      const revisions = await node.content.revisions('page', 2)
      expect(revisions.map(({ version, kind, author }) => [version, kind, author])).toEqual([
        [4, 'published', null],
        [3, 'draft', null],
        [2, 'published', null],
        [1, 'published', 'first'],
      ])
      await expect(node.content.revision('page', 2, 9)).rejects.toMatchObject({ kind: 'not-found' })
    })

    test('50 revisions are kept, and the published one whatever its age', async () => {
      await node.content.save('page', 3, block('busy', 'live'))
      const drafts = Array.from({ length: 52 }, () =>
        node.content.saveDraft('page', 3, block('busy', '')),
      )
      await Promise.all(drafts)
      const versions = (await node.content.revisions('page', 3)).map((revision) => revision.version)
      expect([versions.length, ...versions.slice(-2)]).toEqual([51, 4, 1])
      expect(await htmlOf('page', 3, 1)).toBe('live')
    })

    test('a duplicate is a draft with a free identifier', async () => {
      await node.content.save(
        'page',
        4,
        block('twin', 'a', { storeFields: { 2: { content: 'b' } } }),
      )
      await node.content.duplicate('page', 4)
      const { id } = await node.content.duplicate('page', 4)
      expect(await node.content.get('page', id)).toMatchObject({
        identifier: 'twin-copy-2',
        status: 'draft',
        storeFields: { 2: { content: 'b' } },
      })
    })
  })

  test('lists page, filter, and show the status and CSS size', async () => {
    const save = (id, more) =>
      node.content.save('category', id, {
        identifier: `c${id}`,
        fields: { description: '<p class="p-4">' },
        ...more,
      })
    await Promise.all([save(1), save(2, { storeIds: [3] }), save(3), save(4)])
    await node.content.setActive('category', 3, false)
    await node.content.saveDraft('category', 4, { identifier: 'c4', fields: {} })
    const ids = async (query) =>
      (await node.content.list('category', query)).items.map((item) => item.id)

    expect(await node.content.list('category', { page: 2, pageSize: 3 })).toMatchObject({
      total: 4,
      items: [{ id: 4, hasDraft: true }],
    })
    expect(await node.content.list('category', { page: 9 })).toMatchObject({ total: 4, items: [] })
    expect(await ids({ storeId: 1 })).toEqual([1, 3, 4])
    expect(await ids({ status: 'disabled' })).toEqual([3])
    expect(await ids({ status: 'draft' })).toEqual([4])
    expect(await ids({ identifier: 'C2' })).toEqual([2])
    await expect(htmlOf('category', 3, 1)).rejects.toMatchObject({ kind: 'not-found' })
    const [, { cssBytes }] = (await node.content.list('category')).items
    expect(cssBytes).toBe((await node.renderer.render('category', 2, { storeId: 3 })).css.length)
    const all = []
    for await (const entity of node.content.all('category')) all.push(entity.identifier)
    expect(all).toEqual(['c1', 'c2', 'c3', 'c4'])
  })

  describe('includes', () => {
    test('a missing block and a cycle are reported where the editor typed them', async () => {
      await node.content.save('block', 20, block('only-one', 'x', { storeIds: [1] }))
      await node.content.save('block', 21, block('ping', '{{block id="pong"}}'))
      const { diagnostics } = await node.content.save(
        'block',
        22,
        block('pong', '{{block id="only-one"}}\n{{block id="21"}}'),
      )
      expect(diagnostics).toMatchObject([
        { code: 'include-cycle', line: 2, message: expect.stringContaining('22 > 21 > 22') },
        {
          code: 'missing-block',
          line: 1,
          message: expect.stringMatching(/Store views: same, other\.$/),
        },
      ])
    })

    test('a purge names parents at any depth, and includedBy the direct ones in its store views', async () => {
      await node.content.save('block', 31, block('middle', '{{block id="LEAF"}}'))
      await node.content.save('page', 32, block('top', '{{block id="31"}}'))
      await node.content.save(
        'page',
        33,
        block('elsewhere', '{{block id="leaf"}}', { storeIds: [3] }),
      )
      await node.content.save('block', 30, block('leaf', 'x', { storeIds: [1] }))
      expect(await node.content.includedBy('block', 30)).toEqual([
        { type: 'block', id: 31, identifier: 'middle', title: 'middle' },
      ])

      const purges = listen('purge')
      onTestFinished(node.events.on('purge', () => Promise.reject(new Error('the cache is down'))))
      await node.content.save('block', 30, block('renamed-leaf', 'x'))
      expect(purges).toMatchObject([{ reason: 'save', local: true }])
      expect(purges[0].entities.map(({ id }) => id).sort()).toEqual([30, 31, 32, 33])
    })
  })

  describe('store views', () => {
    test('a new website comes with its first store view, and cannot go before it', async () => {
      expect((await node.stores.listWebsites()).map(({ id }) => id)).toEqual([1, 2])
      await expect(node.stores.deleteWebsite(2)).rejects.toMatchObject(
        refusal('conflict', /"other"/),
      )
    })

    test.each([
      [0, { code: 'zero', theme: 'Inlay/default' }, 'invalid', /0 means "all"/],
      [5, { code: 'a/b', theme: 'Inlay/default' }, 'invalid', /code/],
      [5, { code: 'SAME', theme: 'Inlay/default' }, 'conflict', /store view 2/],
      [5, { code: 'five', theme: 'No/such' }, 'invalid', /no theme "No\/such"/],
    ])('%i with %j is refused', async (id, input, errorKind, message) => {
      await expect(node.stores.put(id, input)).rejects.toMatchObject(refusal(errorKind, message))
    })

    test('one that takes a deleted id inherits nothing', async () => {
      const store = { code: 'brief', theme: 'Inlay/default' }
      await node.stores.put(11, store)
      await node.content.save(
        'block',
        40,
        block('brief', 'default', { storeIds: [1, 11], storeFields: { 11: { content: 'own' } } }),
      )
      await node.stores.delete(11)
      await node.stores.put(11, store)
      const { storeIds, storeFields } = await node.content.get('block', 40)
      expect([storeIds, storeFields]).toEqual([[1], {}])
      expect(await rowsOf(40)).toEqual(['default content 0'])
      await expect(htmlOf('block', 40, 11)).rejects.toMatchObject({ kind: 'not-found' })
    })
  })
})
