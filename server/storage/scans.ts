import type { Lane } from './jobs.ts'
import type { Tables } from './tables.ts'
import type { Connection } from './types.ts'

/** Says for which fingerprint a lane's stale content has been queued. */
export type Scan = Tables['inlay_scan']

export function readScans(db: Connection): Promise<Scan[]> {
  return db.selectFrom('inlay_scan').selectAll().execute()
}

export async function beginScan(db: Connection, lane: Lane, fingerprint: string): Promise<void> {
  await db
    .deleteFrom('inlay_scan')
    .where('theme', '=', lane.theme)
    .where('type', '=', lane.type)
    .execute()
  await db
    .insertInto('inlay_scan')
    .values({ ...lane, fingerprint, state: 'running' })
    .execute()
}

/** Does nothing if the scan has become due again meanwhile. */
export async function endScan(db: Connection, lane: Lane, fingerprint: string): Promise<void> {
  await db
    .updateTable('inlay_scan')
    .set({ state: 'done' })
    .where((eb) => eb.and({ ...lane, fingerprint, state: 'running' }))
    .execute()
}

export async function markScansDue(db: Connection, theme: string): Promise<void> {
  await db.updateTable('inlay_scan').set({ state: 'due' }).where('theme', '=', theme).execute()
}
