import { pino } from 'pino'
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest'
import { createTestDatabase } from './databases.js'
import { openTestServices } from './shared-themes.js'

export const defaultTheme = 'frontend/Inlay/default'

export const eventually = (check) => vi.waitFor(check, { timeout: 45_000, interval: 20 })

export const block = (identifier, content, more = {}) => ({
  identifier,
  title: identifier,
  storeIds: [0],
  fields: { content },
  ...more,
})

async function open(database, options) {
  const logs = []
  const logger = pino({ level: 'warn' }, { write: (line) => logs.push(JSON.parse(line)) })
  const settings = { database, logger, watch: false, recompile: false, ...options }
  return { ...(await openTestServices(settings)), logs, url: database }
}

/** A database that goes when the test ends. */
export async function freshDatabase(kind) {
  const { url, drop } = await createTestDatabase(kind)
  onTestFinished(drop)
  return url
}

/** A node that closes when the test ends. It works on the queue only when it is told to. */
export async function openNode(database, options) {
  const services = await open(database, options)
  onTestFinished(services.close)
  return services
}

/** One node on a new database for a whole suite. The object is filled before the first test. */
export function sharedNode(kind, options) {
  const node = {}
  let database
  beforeAll(async () => {
    database = await createTestDatabase(kind)
    Object.assign(node, await open(database.url, options))
  })
  afterAll(async () => {
    await node.close?.()
    await database?.drop()
  })
  return node
}

/** The arguments of `toMatchObject` for an InlayError. */
export const refusal = (kind, message) => ({ kind, message: expect.stringMatching(message) })
