import { availableParallelism } from 'node:os'
import { InlayError } from '../../base/errors.ts'
import type { ThemeSource } from '../../compiler/types.ts'
import { CompileWorker, WorkerLost, type ThemeState } from './compile-worker.ts'
import { place, surplus, type Workers } from './placement.ts'
import type { LoadReport, Methods } from './protocol.ts'

const tickMs = 100

interface Job {
  state: ThemeState | undefined
  /** Bulk work waits for all other work. */
  bulk: boolean
  run(worker: CompileWorker): Promise<unknown>
  resolve(value: unknown): void
  reject(error: unknown): void
  retried?: boolean
}

/** The threads that all themes share. Any of them can take over any theme, from its recording. */
export class WorkerPool {
  /** Two, so that one hang stops no other theme. More than four would cost memory and gain little. */
  readonly #size = Math.min(4, Math.max(2, availableParallelism()))
  readonly #replayLimitMs: number
  readonly #running = new Map<CompileWorker, Job>()
  readonly #stopping = new Set<Promise<void>>()
  #workers: CompileWorker[] = []
  #waiting: Job[] = []
  #clock: NodeJS.Timeout | undefined
  #generation = 0
  #renewed = false
  #lastKey = 0
  #closed = false

  constructor(replayLimitMs: number) {
    this.#replayLimitMs = replayLimitMs
  }

  /** Sends later loads to new threads, since Node never forgets a module or a failed look-up. */
  renew(): void {
    // The themes that one deploy changes share their new threads.
    if (this.#renewed) return
    this.#renewed = true
    queueMicrotask(() => (this.#renewed = false))
    this.#generation++
  }

  /** Reads a theme from disk. The state stays usable until it is released. */
  async load(
    source: ThemeSource,
    timeLimitMs: number,
    signal: AbortSignal,
  ): Promise<LoadReport & { state: ThemeState }> {
    const key = ++this.#lastKey
    const state: ThemeState = {
      key,
      source,
      generation: this.#generation,
      loadMs: 0,
      released: false,
    }
    const report = await this.#submit(state, false, async (worker) => {
      signal.throwIfAborted()
      // The load may never end, and its thread is the only handle on it.
      const stop = (): void => void worker.stop()
      signal.addEventListener('abort', stop)
      try {
        return await worker.call(state, 'load', [source], timeLimitMs)
      } finally {
        signal.removeEventListener('abort', stop)
      }
    })
    Object.assign(state, { recording: report.recording, loadMs: Date.now() - report.startedAt })
    return { ...report, state }
  }

  /** The limit is on the request's own work. Waiting in line does not count. */
  call<M extends keyof Methods>(
    state: ThemeState | undefined,
    method: M,
    args: Parameters<Methods[M]>,
    timeLimitMs: number,
    inPlace = false,
  ): Promise<ReturnType<Methods[M]>> {
    return this.#submit(
      state,
      method === 'compileMany' || method === 'searchTerms',
      async (worker) => {
        if (state?.recording && !worker.held.has(state)) {
          await worker.call(state, 'replay', [state.source, state.recording], this.#replayLimitMs)
        }
        return worker.call(state, method, args, timeLimitMs, inPlace)
      },
    )
  }

  /** Frees a state's memory, once the calls that are under way have ended. */
  release(state: ThemeState): void {
    state.released = true
    const jobs = [...this.#waiting, ...this.#running.values()]
    if (jobs.some((job) => job.state === state)) return
    for (const worker of this.#workers) worker.release(state)
    this.#startClock()
  }

  async close(): Promise<void> {
    this.#closed = true
    clearInterval(this.#clock)
    for (const job of [...this.#waiting.splice(0), ...this.#running.values()]) job.reject(closed())
    await Promise.all([...this.#workers.map((worker) => worker.stop()), ...this.#stopping])
  }

  #submit<T>(
    state: ThemeState | undefined,
    bulk: boolean,
    run: (worker: CompileWorker) => Promise<T>,
  ): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw closed()
      const behind = bulk ? -1 : this.#waiting.findIndex((job) => job.bulk)
      const job = { state, bulk, run, resolve, reject }
      this.#waiting.splice(behind < 0 ? this.#waiting.length : behind, 0, job)
      this.#assign()
    })
  }

  #view(): Workers {
    this.#workers = this.#workers.filter((worker) => !worker.ended)
    return { all: this.#workers, size: this.#size, isIdle: (worker) => !this.#running.has(worker) }
  }

  #assign(): void {
    const workers = this.#view()
    // Thousands of jobs may wait, and what holds for one holds for the next of its theme.
    const blocked = new Set<ThemeState | undefined>()
    this.#waiting = this.#waiting.filter((job) => {
      if (blocked.has(job.state)) return true
      let worker = place(job.state, workers)
      if (worker === 'wait') return blocked.add(job.state)
      if (worker === 'new') workers.all.push((worker = new CompileWorker(this.#generation)))
      this.#running.set(worker, job)
      void this.#run(job, worker)
      return false
    })
    this.#startClock()
  }

  async #run(job: Job, worker: CompileWorker): Promise<void> {
    try {
      job.resolve(await job.run(worker))
    } catch (error) {
      // The other themes may have used up the memory, or ended the thread from a timer.
      const shared = [...worker.held].some((state) => state !== job.state)
      const mayBeInnocent = error instanceof WorkerLost && !error.timedOut && shared
      if (!mayBeInnocent || job.retried || this.#closed) job.reject(error)
      else this.#waiting.unshift({ ...job, retried: true })
    }
    this.#running.delete(worker)
    if (job.state?.released) this.release(job.state)
    if (this.#waiting.length > 0) this.#assign()
  }

  #startClock(): void {
    if (!this.#closed) this.#clock ??= setInterval(() => this.#tick(), tickMs).unref()
  }

  #tick(): void {
    for (const worker of this.#running.keys()) worker.tick(tickMs)
    this.#assign()
    for (const worker of surplus(this.#view())) {
      const stopped = worker.stop().then(() => void this.#stopping.delete(stopped))
      this.#stopping.add(stopped)
    }
    if (this.#running.size > 0 || this.#waiting.length > 0) return
    clearInterval(this.#clock)
    this.#clock = undefined
  }
}

function closed(): InlayError {
  return new InlayError('unavailable', 'Inlay has been closed.')
}
