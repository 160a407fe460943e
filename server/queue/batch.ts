import { isDeepStrictEqual } from 'node:util'
import {
  confirmThemeCss,
  decodeClasses,
  deleteThemeCss,
  insertCssRows,
  toStoredRow,
  type StoredCssRow,
} from '../storage/content/css-rows.ts'
import { failJob, finishJobs, readJobs, type Job } from '../storage/queue/jobs.ts'
import { deletePlainRows, insertPlainRows, type PlainRow } from '../storage/content/plain-rows.ts'
import { readStores } from '../storage/content/stores.ts'
import { isSameValue } from '../content/assignment.ts'
import { prefixOf } from '../content/compile.ts'
import type { Context } from '../content/context.ts'
import { targetOf } from '../content/fingerprint.ts'
import { classesLostSince } from '../content/lost-classes.ts'
import { compilePlainRows } from '../content/save/compile-document.ts'
import { withFingerprints } from '../content/save/document.ts'
import { readBatch, type BatchInput } from './batch-input.ts'
import { compareRows } from './compare.ts'
import { leadingTarget, liveNodes } from './presence.ts'
import type { Goal } from './stale.ts'

/** Recompiles claimed jobs. Those it cannot finish stay claimed, and are tried again. */
export async function runBatch(
  context: Context,
  goal: Goal,
  jobs: Job[],
  maxBytes: number,
): Promise<void> {
  const batch = await readBatch(context, goal, jobs, maxBytes)
  const rows = await compileBatch(context, goal, batch)
  // The theme was reloaded in between.
  if (!rows) return
  await commitBatch(context, goal, batch, rows, await renewPlainRows(context, batch))
}

async function compileBatch(
  context: Context,
  { type, theme, target }: Goal,
  { tasks, errors }: BatchInput,
): Promise<StoredCssRow[] | undefined> {
  const { compilerFingerprint } = context
  const items: { html: string; prefix: string }[] = []
  const indexes = new Map<string, number>()
  const wanted = tasks.flatMap((task) =>
    task.needed.flatMap((key) => {
      const html = task.values.find((value) => isSameValue(value, key))?.html
      if (html === undefined) {
        errors.set(task.id, `Inlay holds no HTML for its field "${key.field}". Save it again.`)
        return []
      }
      const prefix = prefixOf(context, type, task.id, key.field)
      const index = indexes.get(prefix + key.contentFingerprint) ?? items.push({ html, prefix }) - 1
      indexes.set(prefix + key.contentFingerprint, index)
      return [{ task, key, index }]
    }),
  )
  if (items.length === 0) return []

  const startedAt = performance.now()
  const { fingerprint: themeFingerprint, results } = await context.themes.compileMany(
    theme,
    items,
    'diagnostics',
  )
  context.events.emit('compile', {
    theme,
    count: items.length,
    seconds: (performance.now() - startedAt) / 1000,
  })
  if (targetOf({ themeFingerprint, compilerFingerprint }) !== target) return undefined

  return wanted.flatMap(({ task, key, index }): StoredCssRow[] => {
    const compiled = results[index] ?? { error: 'The compiler gave no answer.' }
    if ('error' in compiled) {
      errors.set(task.id, compiled.error)
      return []
    }
    const { id, field, storeId, contentFingerprint } = key
    const before = task.previous.find(
      (row) => isSameValue(row, key) && row.contentFingerprint === contentFingerprint,
    )
    const row = toStoredRow({
      id,
      theme,
      field,
      storeId,
      contentFingerprint,
      themeFingerprint,
      compilerFingerprint,
      compiled,
    })
    if (before && (before.classes !== row.classes || before.lost_classes !== row.lost_classes)) {
      row.lost_classes = JSON.stringify(classesLostSince(decodeClasses(before), compiled.classes))
    }
    return [row]
  })
}

async function renewPlainRows(
  context: Context,
  { tasks, errors }: BatchInput,
): Promise<Map<number, PlainRow[]>> {
  const renewed = new Map<number, PlainRow[]>()
  await Promise.all(
    tasks
      .filter((task) => task.hasOldPlainRows && task.values.length > 0)
      .map(async ({ id, values }) => {
        await compilePlainRows(context, withFingerprints(values)).then(
          (rows) => renewed.set(id, rows),
          (error: Error) => errors.set(id, error.message),
        )
      }),
  )
  return renewed
}

function commitBatch(
  { feed, logger }: Context,
  { type, theme, target }: Goal,
  { jobs, tasks, errors, stores }: BatchInput,
  rows: StoredCssRow[],
  plainRows: Map<number, PlainRow[]>,
): Promise<void> {
  const lane = { theme, type: type.name }
  const outcomes = compareRows(tasks, rows)
  return feed.write(async (db, record) => {
    if (leadingTarget(await liveNodes(db), theme) !== target) return
    if (!isDeepStrictEqual(await readStores(db), stores)) return

    // A job that is gone was overtaken by a save, and one with another claim was taken over.
    const held = (
      await readJobs(
        db,
        lane,
        jobs.map((job) => job.id),
      )
    ).filter(
      ({ id, claim, forced }) =>
        claim === feed.node && jobs.some((job) => job.id === id && job.forced === forced),
    )
    const done = new Set<number>()
    for (const { id } of held) {
      const error = errors.get(id)
      if (error === undefined) done.add(id)
      else {
        logger.error({ ...lane, id, error }, 'An entity could not be recompiled')
        await failJob(db, lane, id, error)
      }
    }

    const finished = outcomes.filter(({ id }) => done.has(id))
    const same = finished.filter(({ difference }) => difference === 'none')
    const replaced = finished.filter(({ difference }) => difference !== 'none')
    if (rows[0]) await confirmThemeCss(db, type, rows[0], idsOf(same))
    await deleteThemeCss(db, type, theme, idsOf(replaced))
    await insertCssRows(
      db,
      type,
      replaced.flatMap((outcome) => outcome.rows),
    )
    for (const [id, plain] of [...plainRows].filter(([id]) => done.has(id))) {
      await deletePlainRows(db, type.name, id)
      await insertPlainRows(db, type.name, id, plain)
    }
    await finishJobs(db, lane, [...done])
    // Purging what has not changed would empty the shop's page cache at each deploy.
    const changed = replaced.filter(({ difference }) => difference === 'served')
    if (changed.length > 0) {
      record({
        reason: 'recompile',
        type: type.name,
        ids: idsOf(changed),
        identifiers: changed.map((outcome) => outcome.identifierKey),
      })
    }
  })
}

function idsOf(items: { id: number }[]): number[] {
  return items.map(({ id }) => id)
}
