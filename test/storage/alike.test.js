import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { databaseKinds } from '../databases.js'
import { block, eventually, openNode, refusal, sharedNode } from '../services.js'

describe.each(databaseKinds)('on %s', (kind) => {
  const node = sharedNode(kind)
  const found = async (search) =>
    (await node.content.list('page', { search })).items.map((item) => item.identifier)

  test('2 MB of content and CSS past 64 KB come back whole', async () => {
    const classes = Array.from(
      { length: 2500 },
      (_, index) => `<i class="w-[${index}px]"></i>`,
    ).join('')
    const html = classes + '😀'.repeat(Math.floor((2 * 1024 * 1024 - classes.length) / 4))
    await node.content.save('block', 1, block('big-😀', html))
    const entity = await node.content.get('block', 1)
    expect(entity.title).toBe('big-😀')
    expect(entity.fields.content === html).toBe(true)
    const rendered = await node.renderer.render('block', { identifier: 'BIG-😀' })
    expect(rendered.css.length).toBeGreaterThan(65_536)
    expect(rendered.css).toContain('width:2499px')
    expect(rendered.html.replaceAll('cms-block-1-', '') === html).toBe(true)
  })

  test('any text is stored byte for byte', async () => {
    const unit = fc.constantFrom(
      '\0',
      '\ud800',
      '\udc00',
      '\ufdd0',
      '\ufeff',
      '\r',
      '\n',
      ' ',
      '\\',
      "'",
      '"',
      '?',
      '$1',
      '😀',
      'é',
      'a',
    )
    await fc.assert(
      fc.asyncProperty(fc.string({ unit, minLength: 1 }), async (text) => {
        await node.content.save('block', 2, block('any', text, { meta: { note: text } }))
        expect(await node.content.get('block', 2)).toMatchObject({
          fields: { content: text },
          meta: { note: text },
        })
        expect((await node.renderer.render('block', 2)).output).toBe(text)
      }),
      { seed: 1, numRuns: 25 },
    )
  })

  test('search ignores case, but not accents, and takes % _ ! and \\ as text', async () => {
    const titles = {
      a: '50% Off',
      b: '500 off',
      c: 'a_b',
      d: 'axb',
      e: 'ÜBER',
      f: 'uber',
      g: 'c:\\dir!',
      h: 'ΟΔΟΣΑ',
    }
    const items = Object.entries(titles).map(([key, title]) => ({
      id: null,
      input: block(`p-${key}`, '', { title }),
    }))
    await node.content.saveMany('page', items)
    expect(await found('50%')).toEqual(['p-a'])
    expect(await found('OFF')).toEqual(['p-a', 'p-b'])
    expect(await found('_')).toEqual(['p-c'])
    expect(await found('über')).toEqual(['p-e'])
    expect(await found('\\')).toEqual(['p-g'])
    expect(await found('!')).toEqual(['p-g'])
    expect(await found('ΟΔΟΣ')).toEqual(['p-h'])
    expect(await found('P-D')).toEqual(['p-d'])
    expect(await found('\0')).toEqual([])
    const sorted = await node.content.list('page', { sort: 'title', order: 'desc' })
    expect(sorted.items.map((item) => item.identifier.slice(2)).join('')).toBe('hefgdcba')
  })

  test('identifiers clash in any case, and differ by accent or emoji', async () => {
    await node.content.save('block', 3, block('Café', ''))
    await expect(node.content.save('block', 4, block('CAFÉ ', ''))).rejects.toMatchObject(
      refusal('conflict', /block 3/),
    )
    for (const [index, identifier] of ['cafe', '😀', '😁'].entries()) {
      await node.content.save('block', 4 + index, block(identifier, identifier))
    }
    expect((await node.renderer.render('block', { identifier: '😁' })).id).toBe(6)
  })

  test('an id may be any safe integer', async () => {
    const id = Number.MAX_SAFE_INTEGER
    await node.content.save('category', id, { identifier: 'last', fields: { description: 'x' } })
    expect((await node.content.list('category')).items[0].id).toBe(id)
    await expect(
      node.content.save('category', null, { identifier: 'next', fields: {} }),
    ).rejects.toMatchObject(refusal('conflict', /No id/))
  })

  test('writers on two nodes take turns', async () => {
    const nodes = [node, await openNode(node.url)]
    const race = (count, save) =>
      Promise.allSettled(Array.from({ length: count }, (_, n) => save(nodes[n % 2].content, n)))
    const won = (results) =>
      results.filter((result) => result.status === 'fulfilled').map((result) => result.value)

    expect(
      won(await race(10, (content, n) => content.save('block', 100 + n, block('one', '')))),
    ).toHaveLength(1)
    const allocated = won(
      await race(10, (content, n) => content.save('block', null, block(`new-${n}`, ''))),
    )
    expect(new Set(allocated.map((result) => result.id)).size).toBe(10)

    const saves = await race(50, (content, n) =>
      content.save('block', 200, block('hot', `<p class="w-[${n}px]">`)),
    )
    const versions = won(saves).map((result) => result.version)
    expect(new Set(versions).size).toBe(50)
    const last = versions.indexOf(50)
    for (const { renderer } of nodes) {
      await eventually(async () => {
        const { html, css } = await renderer.render('block', 200)
        expect([html, css]).toEqual([
          expect.stringContaining(`w-[${last}px]`),
          expect.stringContaining(`width:${last}px`),
        ])
      })
    }
    expect(
      won(
        await race(10, (content) => content.save('block', 200, block('hot', '', { version: 50 }))),
      ),
    ).toHaveLength(1)
  })

  test('a node drops what it cached when another node changes it, and hears of it', async () => {
    const other = await openNode(node.url)
    const purges = []
    await node.content.save('page', 300, block('host', '[{{block id="late"}}]'))
    other.events.on('purge', (event) => purges.push(event))
    const shows = (html) =>
      eventually(async () => expect((await other.renderer.render('page', 300)).html).toBe(html))
    await shows('[]')
    await node.content.save('block', 300, block('late', 'one'))
    await shows('[one]')
    await node.content.delete('block', 300)
    await shows('[]')
    const entities = [
      { type: 'block', id: 300 },
      { type: 'page', id: 300 },
    ]
    await eventually(() =>
      expect(purges).toContainEqual({ reason: 'delete', entities, storeIds: [], local: false }),
    )
  })
})
