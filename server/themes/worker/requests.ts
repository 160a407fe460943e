import { InlayError } from '../../base/errors.ts'
import { ThemeError } from '../../compiler/theme-error.ts'
import type { Compiled, Skipped } from '../../compiler/types.ts'
import { WorkerLost, type ThemeState } from './compile-worker.ts'
import type { WorkerPool } from './pool.ts'
import type { Methods } from './protocol.ts'

type Item = Parameters<Methods['compileMany']>[0][number]

/** Some milliseconds of work, which is what an editor's compile may have to wait for. */
const sliceLength = 200_000

const cutOff = (lost: WorkerLost): string =>
  `Compiling ${lost.message}. Split the content, or look for a loop in the theme's plugins and rewrite hook.`

/** For a caller, a worker that was lost and a theme that failed are both a broken theme. */
export function blameTheme(error: unknown): never {
  if (error instanceof WorkerLost) throw new InlayError('broken-theme', cutOff(error))
  if (!(error instanceof ThemeError)) throw error
  const { message, reason, file, line } = error
  throw new InlayError('broken-theme', message, { reason, file, line })
}

/** If a slice takes its worker down, its items go one by one, so that only the culprit fails. */
export async function compileInSlices(
  pool: WorkerPool,
  state: ThemeState | undefined,
  items: Item[],
  timeLimitMs: number,
  skipped?: Skipped,
): Promise<(Compiled | { error: string })[]> {
  async function send(slice: Item[]): Promise<(Compiled | { error: string })[]> {
    try {
      return await pool.call(state, 'compileMany', [slice, skipped], timeLimitMs)
    } catch (error) {
      if (!(error instanceof WorkerLost)) blameTheme(error)
      if (slice.length === 1) return [{ error: cutOff(error) }]
      return (await Promise.all(slice.map((item) => send([item])))).flat()
    }
  }

  const slices: Item[][] = []
  let room = 0
  for (const { html, prefix } of items) {
    if (html.length >= room) {
      slices.push([])
      room = sliceLength
    }
    slices.at(-1)?.push({ html, prefix })
    room -= html.length
  }
  return (await Promise.all(slices.map(send))).flat()
}
