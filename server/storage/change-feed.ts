import { randomUUID } from 'node:crypto'
import type { Logger } from 'pino'
import { appendChange, lastChangeId, readChanges, type Change } from './changes.ts'
import type { Connection, Database } from './types.ts'

const pollMs = 200
const overdueMs = 800

export type ChangeListener = (change: Change, local: boolean) => void | Promise<void>

/** Tells this process what it and every other process have changed. */
export interface ChangeFeed {
  /** Names this instance among all that use the database. */
  readonly node: string
  /** A write whose recorded changes reach this node's listeners before it returns. */
  write<Result>(
    work: (db: Connection, record: (change: Change) => void) => Promise<Result>,
  ): Promise<Result>
  subscribe(listener: ChangeListener): void
  /** Something to wait for if this process was suspended or busy, and may have missed changes. */
  overdue(): Promise<void> | undefined
  close(): void
}

export async function openChangeFeed(database: Database, logger: Logger): Promise<ChangeFeed> {
  const node = randomUUID()
  const listeners: ChangeListener[] = []
  let position = await database.read(lastChangeId)
  let polledAt = performance.now()
  let polling: Promise<void> | undefined
  let catchingUp: Promise<void> | undefined
  let failing = false
  let slow = false
  let closed = false

  async function deliver(change: Change, local: boolean): Promise<void> {
    await Promise.all(listeners.map(async (listener) => listener(change, local))).catch(
      (err: unknown) => closed || logger.error({ err }, 'A change could not be passed on'),
    )
  }

  async function fetchChanges(): Promise<void> {
    const last = await database.read(lastChangeId)
    if (last === position) return
    const logged = await database.read((db) => readChanges(db, position, last))
    if (logged[0]?.id !== position + 1) void deliver({ reason: 'reset' }, false)
    for (const entry of logged) if (entry.node !== node) void deliver(entry.change, false)
    position = last
  }

  async function pollOnce(): Promise<void> {
    const startedAt = performance.now()
    try {
      await fetchChanges()
      if (failing) logger.warn('The database answers again')
      failing = slow = false
      polledAt = startedAt
    } catch (err) {
      if (!failing && !closed) logger.error({ err }, 'Serving from the cache without the database')
      failing = true
    }
  }

  function poll(): Promise<void> {
    return (polling ??= pollOnce().finally(() => (polling = undefined)))
  }

  /** A poll that is under way may have read before the pause, so another follows it. */
  async function catchUp(): Promise<void> {
    let timer: NodeJS.Timeout | undefined
    const patience = new Promise<void>((resolve) => (timer = setTimeout(resolve, 500)))
    await Promise.race([Promise.resolve(polling).then(poll), patience])
    clearTimeout(timer)
    // A database that hangs must not hold up what the cache can answer.
    if (performance.now() - polledAt > overdueMs) slow = true
    catchingUp = undefined
  }

  const timer = setInterval(poll, pollMs).unref()

  return {
    node,
    async write(work) {
      const changes: Change[] = []
      let logged: Change[] = []
      try {
        return await database.write(async (db) => {
          const result = await work(db, (change) => changes.push(change))
          for (const change of changes) await appendChange(db, node, change)
          logged = changes
          return result
        })
      } finally {
        // Also after a failed commit, which may have landed although its answer was lost.
        await Promise.all(logged.map((change) => deliver(change, true)))
      }
    },
    subscribe: (listener) => void listeners.push(listener),
    overdue() {
      if (failing || slow || performance.now() - polledAt < overdueMs) return undefined
      return (catchingUp ??= catchUp())
    },
    close() {
      closed = true
      clearInterval(timer)
    },
  }
}
