import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import type { DatabaseConnection, QueryResult } from 'kysely'
import { packageRoot } from '../../../base/package-info.ts'
import type { Query, Reply, Table, ThreadSettings } from './sqlite-thread.ts'

const threadFile = join(packageRoot, 'dist/server/storage/connection/dialects/sqlite-thread.js')

function rowsOf({ columns, values }: Table): unknown[] {
  const rows: unknown[] = []
  for (let at = 0; at < values.length;) {
    const row: Record<string, unknown> = {}
    for (const column of columns) row[column] = values[at++]
    rows.push(row)
  }
  return rows
}

/**
 * A SQLite connection on a thread of its own. The library is synchronous, so on the main thread
 * every commit, long search and wait for a lock would hold up all renders.
 */
export class SqliteConnection implements DatabaseConnection {
  readonly #worker: Worker
  readonly #exited: Promise<void>
  readonly #waiting: ((reply: Reply) => void)[] = []
  #failure: Reply | undefined

  constructor(settings: ThreadSettings) {
    // The host's flags, such as --input-type, may not suit a worker.
    this.#worker = new Worker(threadFile, { workerData: settings, execArgv: [] })
    let message = 'its thread stopped'
    this.#worker.on('error', (error: Error) => (message = error.message))
    this.#worker.on('message', (reply: Reply) => {
      this.#waiting.shift()?.(reply)
      if (this.#waiting.length === 0) this.#worker.unref()
    })
    this.#exited = new Promise((resolve) => {
      this.#worker.once('exit', () => {
        this.#failure = { error: { message, code: 'SQLITE_CANTOPEN' } }
        for (const answer of this.#waiting.splice(0)) answer(this.#failure)
        resolve()
      })
    })
  }

  get alive(): boolean {
    return !this.#failure
  }

  async executeQuery<Row>({ sql, parameters }: Query): Promise<QueryResult<Row>> {
    const reply =
      this.#failure ??
      (await new Promise<Reply>((resolve) => {
        this.#worker.postMessage({ sql, parameters })
        this.#waiting.push(resolve)
        this.#worker.ref()
      }))
    if ('error' in reply) throw Object.assign(new Error(reply.error.message), reply.error)
    const rows = reply.table ? (rowsOf(reply.table) as Row[]) : []
    return { rows, numAffectedRows: BigInt(reply.changes ?? 0) }
  }

  streamQuery(): never {
    throw new Error('SQLite queries cannot be streamed. Read them a page at a time.')
  }

  close(): Promise<void> {
    this.#worker.ref()
    this.#worker.postMessage('close')
    return this.#exited
  }
}
