import { fork } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { writeTheme } from '../conformance/themes.js'
import { ms, percentile, report, times } from './measure.js'
import { themes } from './peers.js'

const median = (values) => percentile(values, 0.5)

async function runRound(settings) {
  const child = fork(join(import.meta.dirname, 'compile-round.js'))
  let result
  child.on('message', (message) => (result = message)).send(settings)
  await once(child, 'close')
  if (!result) throw new Error('A round failed.')
  return result
}

export async function run({ warmUp, unseen, folder }) {
  // In short turns, each compiler finds the processor's caches filled by the others.
  for (const { version, turn } of [
    { version: 4, turn: 1 },
    { version: 4, turn: 5 },
    { version: 4, turn: 31 },
    { version: 3, turn: 1 },
  ]) {
    const theme = `Bench/v${version}`
    writeTheme(join(folder, theme), themes[version])
    const rounds = []
    // V8's background threads make rounds differ by half. One on Tailwind 3 takes half a minute.
    for (let round = 0; round < (version === 4 ? 12 : 1); round++) {
      const variables = round % 2 === 0
      rounds.push(
        await runRound({ version, turn, variables, theme, themes: folder, warmUp, unseen }),
      )
    }

    report(
      `Tailwind ${version}, in turns of ${turn}`,
      'first half',
      'Inlay is',
      'second half',
      'Inlay is',
    )
    for (const name of new Set(rounds.flatMap(({ early }) => Object.keys(early).sort()))) {
      const columns = ['early', 'later'].flatMap((half) => {
        const all = rounds.map((round) => round[half]).filter((means) => name in means)
        const ratio = median(all.map((means) => means[name] / means.Inlay))
        return [ms(median(all.map((means) => means[name]))), name === 'Inlay' ? '' : times(ratio)]
      })
      report(`  ${name}`, ...columns)
    }
    report('  the first call, which loads the theme', ms(median(rounds.map(({ first }) => first))))
  }
}
