import { readCssRows, type StoredCssRow } from '../storage/content/css-rows.ts'
import { readEntities, type EntityRow } from '../storage/content/entities.ts'
import { splitByWeight } from '../storage/insert-rows.ts'
import type { Job } from '../storage/queue/jobs.ts'
import {
  readPublishedBytes,
  readPublishedValues,
  type Value,
} from '../storage/content/revisions.ts'
import { readStores } from '../storage/content/stores.ts'
import type { Context } from '../content/context.ts'
import { groupById } from '../content/group-by-id.ts'
import { refreshEntity } from '../content/refresh.ts'
import { completeEdit } from '../content/save/document.ts'
import { readSource } from '../content/source.ts'
import { assess, type Assessment, type Goal } from './stale.ts'
import type { StoreView } from '../content/stores.ts'
import type { ContentType } from '../content/content-type.ts'

/** An entity whose rows in the theme are to be replaced. */
export interface Task extends Assessment {
  identifierKey: string
  values: Value[]
  previous: StoredCssRow[]
}

export interface BatchInput {
  /** As many of the given jobs as fit in one batch. One with no task needs no work. */
  jobs: Job[]
  tasks: Task[]
  errors: Map<number, string>
  stores: StoreView[]
}

export async function readBatch(
  context: Context,
  goal: Goal,
  offered: Job[],
  maxBytes: number,
): Promise<BatchInput> {
  const { type, theme } = goal
  const { entities, ...batch } = await context.database.snapshot(async (db) => {
    const sizes = await readPublishedBytes(
      db,
      type.name,
      offered.map((job) => job.id),
    )
    const [jobs = []] = splitByWeight(offered, (job) => sizes.get(job.id) ?? 0, maxBytes)
    const ids = jobs.map((job) => job.id)
    const stores = await readStores(db)
    const entities = await readEntities(db, type.name, ids)
    const values = groupById(await readPublishedValues(db, type.name, ids))
    const stored = await readCssRows(db, type, theme, ids)
    const previous = groupById(stored)
    const tasks = (await assess(db, goal, entities, stores, stored))
      .map((assessment, index) => ({
        ...assessment,
        identifierKey: entities[index]?.identifier_key ?? '',
        values: values.get(assessment.id) ?? [],
        previous: previous.get(assessment.id) ?? [],
      }))
      .filter(({ id, isStale }) => isStale || jobs.some((job) => job.id === id && job.forced))
    return { jobs, tasks, stores, entities, errors: new Map<number, string>() }
  })
  if (!type.source) return batch

  const tasks: Task[] = []
  for (const task of batch.tasks) {
    try {
      const values = await readHostValues(context, type, task.id, entities)
      if (values) tasks.push({ ...task, values })
    } catch (error) {
      batch.errors.set(task.id, (error as Error)?.message ?? String(error))
    }
  }
  return { ...batch, tasks }
}

/** If the host's row has changed unannounced, it is refreshed whole, which also ends its jobs. */
async function readHostValues(
  context: Context,
  type: ContentType,
  id: number,
  known: EntityRow[],
): Promise<Value[] | undefined> {
  const edit = (await readSource(type, id))?.edit
  const completed = edit && (await context.database.read((db) => completeEdit(db, type, id, edit)))
  if (completed && completed.document.digest === known.find((row) => row.id === id)?.digest) {
    return completed.document.values
  }
  await refreshEntity(context, type, id)
  return undefined
}
