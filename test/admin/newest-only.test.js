import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { newestOnly } from '../../admin-ui/src/preview/newest-only.ts'

let open, shown, ask

beforeEach(() => {
  vi.useFakeTimers()
  open = new Map()
  shown = []
  ask = newestOnly(
    (question) => new Promise((resolve, reject) => open.set(question, { resolve, reject })),
    ({ answer, error }) => shown.push(answer ?? error.message),
    () => 100,
  )
})
afterEach(() => vi.useRealTimers())

test('questions that come while one is open collapse into the newest', async () => {
  for (const question of ['a', 'b', 'c']) ask(question)
  open.get('a').resolve('A')
  await vi.advanceTimersByTimeAsync(0)
  expect([...open.keys()]).toEqual(['a', 'c'])
  expect(shown).toEqual(['A'])
})

test('a slow answer holds nothing up, and is dropped once a newer one is shown', async () => {
  ask('a')
  ask('b')
  await vi.advanceTimersByTimeAsync(100)
  open.get('b').resolve('B')
  open.get('a').resolve('A')
  await vi.advanceTimersByTimeAsync(0)
  expect(shown).toEqual(['B'])
})

test('a failure is shown, and the next question is still asked', async () => {
  ask('a')
  ask('b')
  open.get('a').reject(new Error('down'))
  await vi.advanceTimersByTimeAsync(0)
  open.get('b').resolve('B')
  await vi.advanceTimersByTimeAsync(0)
  expect(shown).toEqual(['down', 'B'])
})
