import { expect, test } from 'vitest'
import { createTaggedCache } from '../../server/render/cache.ts'

const entry =
  (value, tags = [], size = 0) =>
  async () => ({ value, tags, size })

test('invalidating a tag drops only the entries that have it', async () => {
  const cache = createTaggedCache(1e6)
  await cache.load('a', entry(1, ['x', 'y']))
  await cache.load('b', entry(2, ['z']))
  cache.invalidate(['y'])
  expect([cache.peek('a'), cache.peek('b')?.value]).toEqual([undefined, 2])
})

test.each([
  ['an invalidation', (cache) => cache.invalidate(['x'])],
  ['a clearing', (cache) => cache.clear()],
])(
  'a load that %s overtakes is neither kept nor shared with later callers',
  async (_, overtake) => {
    const cache = createTaggedCache(1e6)
    let finish
    const slow = cache.load('a', () => new Promise((resolve) => (finish = resolve)))
    overtake(cache)
    expect((await cache.load('a', entry('new', ['x']))).value).toBe('new')
    finish({ value: 'old', tags: ['x'], size: 0 })
    await slow
    expect(cache.peek('a').value).toBe('new')
  },
)

test('callers that miss together share one load, and a failure is not kept', async () => {
  const cache = createTaggedCache(1e6)
  await expect(cache.load('a', () => Promise.reject(new Error('down')))).rejects.toThrow('down')
  const loaded = await Promise.all([cache.load('a', entry(1)), cache.load('a', entry(2))])
  expect(loaded.map(({ value }) => value)).toEqual([1, 1])
})

test('the oldest entries go when it is full', async () => {
  const cache = createTaggedCache(100_000)
  for (const key of 'abc') await cache.load(key, entry(key, [], 20_000))
  expect((await cache.load('huge', entry('huge', [], 1e6))).value).toBe('huge')
  expect(['a', 'b', 'c', 'huge'].map((key) => cache.peek(key)?.value)).toEqual([
    undefined,
    'b',
    'c',
    undefined,
  ])
})
