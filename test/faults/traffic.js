import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from 'vitest'
import { eventually } from './site.js'

export const idsUpTo = (count) => Array.from({ length: count }, (_, index) => index + 1)

/** Each save has a mark, both in its text and in its CSS, so an answer shows whose CSS it got. */
export const contentOf = (mark, classes = '') =>
  `<p class="z-[${mark}] ${classes}">mark ${mark}</p>`

export const save = ({ api }, id, mark, { classes, ...more } = {}) =>
  api.put(`/api/content/page/${id}`, {
    identifier: `page-${id}`,
    fields: { content: contentOf(mark, classes) },
    ...more,
  })

export const render = ({ api }, id) => api.get(`/api/content/page/${id}/render?store=1`)

/** The mark of a render or storefront page. Fails unless its text, class and CSS are of one save. */
export function markOf({ status, text }) {
  expect(status, text).toBe(200)
  const marks = (pattern) => [...text.matchAll(pattern)].map(([, mark]) => Number(mark))
  const shown = marks(/>mark (\d+)</g)
  expect(shown, text).toHaveLength(1)
  expect(marks(/"cms-page-\d+-z-\[(\d+)\]/g), text).toEqual(shown)
  expect(marks(/\.cms-page-\d+-z-[^{]*\{z-index:(\d+)/g), text).toEqual(shown)
  return shown[0]
}

/** A refused or broken connection becomes status 0. */
const orNoAnswer = (request) => request.catch(() => ({ status: 0 }))

/** Repeats the steps side by side. `stop()` rethrows the first expectation that failed. */
function repeat({ signal }, steps) {
  let stopped = false
  const loops = Promise.all(
    steps.map(async (step) => {
      while (!stopped && !signal.aborted) await step().then(() => sleep(25))
    }),
  )
  loops.catch(() => (stopped = true))
  return {
    stop: () => ((stopped = true), loops),
    until: (check) => Promise.race([eventually(check), loops]),
  }
}

/**
 * One writer and two readers for each page, which must exist. A request may get one of the statuses
 * in `mayFail`; every other answer must be whole, and no older than the last acknowledged save.
 */
export async function startTraffic(context, node, ids, mayFail = []) {
  const acknowledged = new Map()
  for (const id of ids) acknowledged.set(id, markOf(await render(node, id)))
  const sent = new Map(acknowledged)
  const counts = { saves: 0, reads: 0, refusals: 0 }

  async function write(id) {
    const mark = sent.get(id) + 1
    sent.set(id, mark)
    const { status, text } = await orNoAnswer(save(node, id, mark))
    expect([200, ...mayFail], text).toContain(status)
    if (status === 200) acknowledged.set(id, mark)
    counts[status === 200 ? 'saves' : 'refusals']++
  }

  async function read(id, request) {
    const oldest = acknowledged.get(id)
    const answer = await orNoAnswer(request())
    if (mayFail.includes(answer.status)) return
    expect(markOf(answer)).toBeGreaterThanOrEqual(oldest)
    counts.reads++
  }

  const { stop, until } = repeat(
    context,
    ids.flatMap((id) => [
      () => write(id),
      () => read(id, () => render(node, id)),
      () => read(id, () => node.shop.get(`/default/page-${id}`)),
    ]),
  )
  context.onTestFinished(() => void stop().catch(() => {}))
  return {
    acknowledged,
    stop,
    /** Waits for this many more `saves`, `reads` or `refusals`. */
    async more(what, count) {
      const goal = counts[what] + count
      await until(() => expect(counts[what]).toBeGreaterThanOrEqual(goal))
    },
  }
}

/** Each page is stored at its acknowledged mark or a later one, and served as it is stored. */
export async function expectKept(node, acknowledged) {
  for (const [id, oldest] of acknowledged) {
    const { body } = await node.api.get(`/api/content/page/${id}`)
    const mark = markOf(await render(node, id))
    expect(mark).toBeGreaterThanOrEqual(oldest)
    expect(body.fields.content).toBe(contentOf(mark))
    const revisions = await node.api.get(`/api/content/page/${id}/revisions`)
    expect(revisions.body.items[0].version).toBe(body.version)
  }
}

export async function saveAll(node, ids, optionsOf = () => ({})) {
  const answers = await Promise.all(ids.map((id) => save(node, id, 1, optionsOf(id))))
  expect(answers.filter(({ status }) => status !== 200)).toEqual([])
}
