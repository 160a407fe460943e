import { countJobs, readFailures } from '../../storage/jobs.ts'
import { readScans } from '../../storage/scans.ts'
import { readStores } from '../../storage/stores.ts'
import type { Context } from '../context.ts'
import type { ContentType, QueueCounts, QueueStatus } from '../types.ts'
import { leadingTarget, liveWorkers } from './presence.ts'
import { sourceLane } from './source-jobs.ts'

const listedFailures = 100

/** A `blocked` theme is broken, so its scan cannot be under way. */
export function readStatus(
  { database }: Context,
  types: readonly ContentType[],
  blocked: ReadonlySet<string>,
): Promise<QueueStatus> {
  const names = types.map((type) => type.name)
  return database.snapshot(async (db) => {
    const [scans, workers, stores] = [
      await readScans(db),
      await liveWorkers(db),
      await readStores(db),
    ]
    const isScanned = (theme: string): boolean => {
      const target = leadingTarget(workers, theme)
      const done = scans.filter(
        (scan) =>
          scan.theme === theme &&
          scan.state === 'done' &&
          scan.fingerprint === (target ?? scan.fingerprint),
      )
      return blocked.has(theme) || names.every((name) => done.some((scan) => scan.type === name))
    }

    // A scan may have added jobs just after a theme lost its last store view. Nobody waits for those.
    const themes = (await countJobs(db, names)).filter(
      ({ theme }) => theme === sourceLane || stores.some((store) => store.theme === theme),
    )
    const sum = (key: keyof QueueCounts): number =>
      themes.reduce((total, row) => total + row[key], 0)
    return {
      pending: sum('pending'),
      failed: sum('failed'),
      done: sum('done'),
      scanning: !stores.every((store) => isScanned(store.theme)),
      themes,
      failures: await readFailures(db, names, listedFailures),
    }
  })
}
