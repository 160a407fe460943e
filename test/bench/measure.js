export async function timed(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** The mean time for one item, in milliseconds. */
export async function meanTime(items, work) {
  const total = await timed(async () => {
    for (const [index, item] of items.entries()) await work(item, index)
  })
  return total / items.length
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)]
}

export const ms = (value) => `${value.toFixed(value < 10 ? 2 : 0)} ms`
export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}x`

export function report(label, ...columns) {
  console.log(`  ${label.padEnd(46)}${columns.map((text) => String(text).padStart(14)).join('')}`)
}
