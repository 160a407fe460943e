import { availableParallelism, loadavg } from 'node:os'
import { InlayError } from '../../base/errors.ts'
import { Thread } from '../../base/thread.ts'
import type { Recording } from '../../compiler/engines/theme-files.ts'
import type { ThemeSource } from '../../compiler/types.ts'
import { unpackError, type Answer, type Methods, type Request } from './protocol.ts'

const startLimitMs = 120_000

/** One state of a theme, with all that a worker needs to hold it. */
export interface ThemeState {
  key: number
  source: ThemeSource
  /** A worker of an earlier generation may have stale modules in Node's caches. */
  generation: number
  /** Absent until the first load has read the files. */
  recording?: Recording
  loadMs: number
  released: boolean
}

/** A request that got no answer because its worker ended. */
export class WorkerLost extends Error {
  override readonly name = 'WorkerLost'
  readonly timedOut: boolean

  /** `what` completes "The work ...", as in "ran out of memory". */
  constructor(what: string, timedOut = false) {
    super(what)
    this.timedOut = timedOut
  }
}

function explainLoss(error: NodeJS.ErrnoException): Error {
  if (error.name === 'DataCloneError') {
    return new InlayError('invalid', `Compile options must be plain data: ${error.message}`)
  }
  if (error.code === 'ERR_WORKER_OUT_OF_MEMORY') return new WorkerLost('ran out of memory')
  const code = /exited with code: (\d+)/.exec(error.message)?.[1]
  return new WorkerLost(
    code ? `was ended by a call to process.exit(${code})` : `failed: ${error.message}`,
  )
}

/** A thread that holds some themes. It gets one request at a time, which is to blame for a hang. */
export class CompileWorker {
  readonly generation: number
  readonly held = new Set<ThemeState>()
  readonly #thread = new Thread<Request, Answer>('themes/worker/main.js', {
    // V8 collects lazily in proportion to its limit, and the default limit is gigabytes.
    maxOldGenerationSizeMb: 512,
    maxYoungGenerationSizeMb: 48,
    stackSizeMb: 8,
  })
  readonly #engines = new Set<3 | 4>()
  #released: number[] = []
  #startMs = 0
  #limitMs = Infinity
  #spentMs = 0
  #timedOut = false

  constructor(generation: number) {
    this.generation = generation
  }

  get ended(): boolean {
    return this.#thread.ended
  }

  /** How long the request in progress has taken. */
  get spentMs(): number {
    return this.#spentMs
  }

  /** Time is counted in ticks, so that a suspended machine does not look like a hang. */
  tick(ms: number): void {
    if ((this.#spentMs += ms) < this.#limitMs) return
    this.#timedOut = true
    void this.stop()
  }

  async call<M extends keyof Methods>(
    state: ThemeState | undefined,
    method: M,
    args: Parameters<Methods[M]>,
    timeLimitMs: number,
    inPlace = false,
  ): Promise<ReturnType<Methods[M]>> {
    const isLoad = method === 'load' || method === 'replay'
    if (isLoad && state) await this.#start(state.source.tailwindVersion)
    const released = this.#released
    this.#released = []
    this.#spentMs = 0
    this.#limitMs = timeLimitMs * (isLoad ? this.#slowness() : 1)
    let answer: Answer
    try {
      const request = { key: state?.key ?? 0, method, args, released } as Request
      answer = await this.#thread.run(request, inPlace)
    } catch (error) {
      if (!this.#timedOut) throw explainLoss(error as Error)
      throw new WorkerLost(`took longer than ${this.#limitMs / 1000} s`, true)
    }
    if ('error' in answer) throw unpackError(answer.error)
    if (isLoad && state) this.held.add(state)
    return answer.value as ReturnType<Methods[M]>
  }

  /** The thread hears of it with its next request. */
  release(state: ThemeState): void {
    if (this.held.delete(state)) this.#released.push(state.key)
  }

  stop(): Promise<void> {
    return this.#thread.stop()
  }

  async #start(version: 3 | 4): Promise<void> {
    if (this.#engines.has(version)) return
    await this.call(undefined, 'start', [version], startLimitMs)
    this.#engines.add(version)
    this.#startMs = this.#spentMs
  }

  /** A busy machine gets more time. On an idle one, starting takes well under a second. */
  #slowness(): number {
    const load = (loadavg()[0] ?? 0) / availableParallelism()
    return Math.min(4, Math.max(1, Math.floor(Math.max(load, this.#startMs / 1000))))
  }
}
