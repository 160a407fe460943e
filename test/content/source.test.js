import { afterEach, expect, test, vi } from 'vitest'
import { listSource, readSource } from '../../server/content/source.ts'

const never = () => new Promise(() => {})
async function* stuckList() {
  yield 1
  await never()
}
const type = { name: 'post', fields: ['body'], source: { list: stuckList, read: never } }

afterEach(() => vi.useRealTimers())

test.each([
  [() => readSource(type, 7), 'Reading post 7 from its source got no answer in 60 s.'],
  [() => listSource(type), 'Listing the source of "post" got no answer in 60 s.'],
])('a source that never answers is given up, case %#', async (ask, message) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  const outcome = ask().catch((error) => error.message)
  await vi.advanceTimersByTimeAsync(60_000)
  expect(await outcome).toBe(message)
})

test('a long list is not given up while ids keep coming', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  async function* list() {
    for (const id of [1, 2, 3]) yield await new Promise((done) => setTimeout(done, 50_000, id))
  }
  const listed = listSource({ ...type, source: { list } })
  await vi.advanceTimersByTimeAsync(150_000)
  expect([...(await listed)]).toEqual([1, 2, 3])
})
