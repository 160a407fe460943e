import { join } from 'node:path'
import { createCompiler as createInThread } from '../../dist/server/compiler/compiler.js'
import { createCompiler } from '../../dist/server/standalone-compiler.js'
import { writeTheme } from '../conformance/themes.js'
import { meanTime, ms, percentile, report, timed, times } from './measure.js'
import { classesOf, createUno, stock3, stock4, themes } from './peers.js'

const rounds = 5
const warmUpPasses = 5

export async function run({ warmUp, unseen, folder }) {
  const classes = new Map([...warmUp, ...unseen].map((html) => [html, classesOf(html)]))
  const measure = async (work) => {
    for (let pass = 0; pass < warmUpPasses; pass++) await meanTime(warmUp, work)
    return meanTime(unseen, work)
  }
  // Stock Tailwind keeps nothing from one fragment to the next, so a sample of each list will do.
  const sampleOf = (list, round) =>
    list.filter((_, index) => index % rounds === round % list.length)
  const measureStock = async (work, round) => {
    await meanTime(sampleOf(warmUp, round), work)
    return meanTime(sampleOf(unseen, round), work)
  }

  for (const version of [4, 3]) {
    const theme = `Bench/v${version}`
    const source = writeTheme(join(folder, theme), themes[version])
    const prefix = (index) => `cms-block-${index + 1}-`
    const results = {}
    const note = (name, time) => (results[name] ??= []).push(time)

    // Each round starts every cache anew, so the measured fragments are new to it.
    for (let round = 0; round < rounds; round++) {
      const library = await createCompiler({ themes: folder })
      const inWorker = (html, index) => library.compile(html, { theme, prefix: prefix(index) })
      note('cold', await timed(() => inWorker(warmUp[0], 0)))
      note('worker', await measure(inWorker))
      await library.close()
      const compiler = await createInThread(source)
      note('own', await measure((html, index) => compiler.compile(html, { prefix: prefix(index) })))
      if (version === 3) note('stock PostCSS plugin', await measureStock(stock3, round))
      else {
        note('warm UnoCSS', await measure(await createUno()))
        const stock = (html) => stock4(classes.get(html))
        note('stock compile, build, Lightning CSS', await measureStock(stock, round))
      }
    }

    const medians = Object.entries(results).map(([name, all]) => [name, percentile(all, 0.5)])
    const { cold, worker, own, ...peers } = Object.fromEntries(medians)
    report(`Tailwind ${version}`, 'a fragment', 'Inlay is', 'via worker')
    report('  Inlay, cold first compile', ms(cold))
    report('  Inlay', ms(own))
    report('  Inlay, via a new worker thread', ms(worker))
    for (const [name, time] of Object.entries(peers)) {
      report(`  ${name}`, ms(time), times(time / own), times(time / worker))
    }
  }
}
