import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { themes, writeTheme } from '../conformance/themes.js'
import { ms, report, timed } from './measure.js'
import { startServer } from './server.js'

const themeCount = 50
const settleMs = 120_000
const restMs = 30_000

async function reportRest(label, server) {
  const busy = await server.usage()
  // V8 tidies up each thread's heap once, up to 100 s after its work.
  await sleep(settleMs)
  const before = await server.usage()
  const elapsed = await timed(() => sleep(restMs))
  const after = await server.usage()
  const share = (100 * (after.cpuMs - before.cpuMs)) / elapsed
  const memory = [busy, after].map(({ megabytes }) => `${Math.round(megabytes)} MB`)
  report(label, ...memory, `${share.toFixed(2)}%`)
}

async function demo(folder) {
  const server = await startServer(folder, ['--demo'])
  try {
    await (await fetch(server.storefrontUrl)).text()
    await reportRest('  the demo', server)
  } finally {
    await server.stop()
  }
}

/** Four in five are on Tailwind 4, and all have the typography and forms plugins. */
function writeNumbered(folder, number, color) {
  const theme = number % 5 === 0 ? themes.three : themes.four
  const css = `${theme.css}\n.numbered { color: ${color} }`
  writeTheme(join(folder, `themes/Bench/t${number}`), { ...theme, css })
}

async function manyThemes(folder, fragments) {
  for (let number = 1; number <= themeCount; number++)
    writeNumbered(folder, number, `#1000${10 + number}`)
  const server = await startServer(folder, ['--themes', 'themes'])
  try {
    for (let id = 1; id <= themeCount; id++) {
      await server.send('PUT', `/api/stores/${id}`, { code: `s${id}`, theme: `Bench/t${id}` })
    }
    for (const [index, content] of fragments.entries()) {
      const block = { identifier: `block-${index}`, fields: { content } }
      await server.send('PUT', `/api/content/block/${index + 1}`, block)
    }
    await reportRest(`  ${themeCount} themes, ${fragments.length} blocks in each`, server)

    const request = { html: '<i class="numbered">', theme: 'Bench/t1' }
    const followed = await timed(async () => {
      writeNumbered(folder, 1, '#abcdef')
      while (!(await server.send('POST', '/api/compile', request)).includes('#abcdef'))
        await sleep(20)
    })
    report('  then from an edit to its CSS, with the load', ms(followed))
  } finally {
    await server.stop()
  }
}

export async function run({ unseen, folder }) {
  report('A server', 'after work', 'at rest', 'of a core')
  for (const part of [demo, manyThemes]) {
    mkdirSync(join(folder, part.name))
    await part(join(folder, part.name), unseen.slice(0, 50))
  }
}
