import { parentPort, workerData } from 'node:worker_threads'
import Sqlite from 'better-sqlite3'
import { LRUCache } from 'lru-cache'
import { beginWrite } from './sqlite-lock.ts'

export interface ThreadSettings {
  file: string
  timeoutMs: number
}

export interface Query {
  sql: string
  parameters: readonly unknown[]
}

/** The rows' values in one list, which crosses threads much faster than an object for each row. */
export interface Table {
  columns: string[]
  values: unknown[]
}

export type Reply =
  { table?: Table; changes?: number } | { error: { message: string; code: string | undefined } }

const { file, timeoutMs } = workerData as ThreadSettings
const statements = new LRUCache<string, Sqlite.Statement>({ max: 100 })
let database: Sqlite.Database | undefined

function open(): Sqlite.Database {
  const opened = new Sqlite(file, { timeout: timeoutMs })
  try {
    // An acknowledged save must survive a power cut, which the default under WAL does not promise.
    opened.pragma('synchronous = FULL')
    opened.pragma('cache_size = -8000')
    opened.pragma('journal_size_limit = 67108864')
  } catch (error) {
    opened.close()
    throw error
  }
  return opened
}

function run({ sql, parameters }: Query): Reply {
  database ??= open()
  // After a full disk SQLite has rolled back already, and a second error would hide the first.
  if (sql === 'rollback' && !database.inTransaction) return {}
  if (sql === 'begin immediate') {
    beginWrite(database, timeoutMs)
    return {}
  }
  const statement = statements.get(sql) ?? database.prepare(sql)
  statements.set(sql, statement)
  return statement.reader
    ? { table: readTable(statement, parameters) }
    : { changes: statement.run(parameters).changes }
}

function readTable(statement: Sqlite.Statement, parameters: readonly unknown[]): Table {
  const values: unknown[] = []
  for (const row of statement.raw().all(parameters)) values.push(...(row as unknown[]))
  // Asked each time, as a change of the schema may change what `select *` gives.
  const columns = values.length > 0 ? statement.columns().map(({ name }) => name) : []
  return { columns, values }
}

parentPort?.on('message', (query: Query | 'close') => {
  if (query === 'close') {
    database?.close()
    parentPort?.close()
    return
  }
  try {
    parentPort?.postMessage(run(query))
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException
    parentPort?.postMessage({ error: { message, code } } satisfies Reply)
  }
})
