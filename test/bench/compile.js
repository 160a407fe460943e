import { join } from 'node:path'
import { createCompiler as createInThread } from '../../dist/server/compiler/compiler.js'
import { createCompiler } from '../../dist/server/standalone-compiler.js'
import { writeTheme } from '../conformance/themes.js'
import { meanTime, ms, report, timed, times } from './measure.js'
import { classesOf, createUno, stock3, stock4, themes } from './peers.js'

const warmUpRounds = 5

export async function run({ warmUp, unseen, folder }) {
  const classes = new Map([...warmUp, ...unseen].map((html) => [html, classesOf(html)]))
  const measure = async (work, rounds = warmUpRounds) => {
    for (let round = 0; round < rounds; round++) await meanTime(warmUp, work)
    return meanTime(unseen, work)
  }

  for (const version of [4, 3]) {
    const theme = `Bench/v${version}`
    const source = writeTheme(join(folder, theme), themes[version])
    const prefix = (index) => `cms-block-${index + 1}-`
    const library = await createCompiler({ themes: folder })
    const inWorker = (html, index) => library.compile(html, { theme, prefix: prefix(index) })
    const cold = await timed(() => inWorker(warmUp[0], 0))
    const worker = await measure(inWorker)
    await library.close()
    const compiler = await createInThread(source)
    const own = await measure((html, index) => compiler.compile(html, { prefix: prefix(index) }))

    report(`Tailwind ${version}`, 'a fragment', 'Inlay is', 'via worker')
    report('  Inlay, cold first compile', ms(cold))
    report('  Inlay', ms(own))
    report('  Inlay, via its worker thread', ms(worker))
    const peers =
      version === 4
        ? {
            'stock compile, build, Lightning CSS': await measure(
              (html) => stock4(classes.get(html)),
              1,
            ),
            'warm UnoCSS': await measure(await createUno()),
          }
        : { 'stock PostCSS plugin': await measure(stock3, 1) }
    for (const [name, time] of Object.entries(peers)) {
      report(`  ${name}`, ms(time), times(time / own), times(time / worker))
    }
  }
}
