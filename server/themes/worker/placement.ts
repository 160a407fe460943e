import type { CompileWorker, ThemeState } from './compile-worker.ts'

/** The pool as a job finds it. */
export interface Workers {
  all: CompileWorker[]
  size: number
  isIdle(worker: CompileWorker): boolean
}

/** A job waits for a busy worker about as long as loading its theme on another would take. */
function isStuck(worker: CompileWorker, state?: ThemeState): boolean {
  return worker.spentMs > Math.max(1000, 2 * (state?.loadMs ?? 0))
}

/** Where a job about `state` runs. A theme stays with the worker that holds it, and its rule cache. */
export function place(
  state: ThemeState | undefined,
  { all, size, isIdle }: Workers,
): CompileWorker | 'new' | 'wait' {
  const homes = state ? all.filter((worker) => worker.held.has(state)) : []
  const idleHome = homes.find(isIdle)
  if (idleHome) return idleHome
  if (homes.some((worker) => !isStuck(worker, state))) return 'wait'

  const able = all.filter((worker) => worker.generation >= (state?.generation ?? 0))
  const [emptiest] = able.filter(isIdle).sort((a, b) => a.held.size - b.held.size)
  if (emptiest && (!state || emptiest.held.size === 0)) return emptiest

  // A worker beyond the pool's size will push an old one out, so it needs a better reason.
  const isFirstLoad = state !== undefined && !state.recording
  const allStuck = !emptiest && able.every((worker) => isStuck(worker, state))
  const hasRoom = all.length < (isFirstLoad || allStuck ? 2 * size : size)
  // Plain content is quick, and is not worth a thread while another will soon be free.
  if (hasRoom && able.length < size && (state || allStuck)) return 'new'
  return emptiest ?? 'wait'
}

/** The workers that can go, so that no more than `size` remain once the work is done. */
export function surplus({ all, size, isIdle }: Workers): CompileWorker[] {
  const holders = all.filter((worker) => worker.held.size > 0)
  holders.sort((a, b) => a.generation - b.generation || a.held.size - b.held.size)
  const empty = all.filter((worker) => worker.held.size === 0)
  return [...empty, ...holders.slice(0, -size)]
    .filter(isIdle)
    .slice(0, Math.max(0, all.length - size))
}
