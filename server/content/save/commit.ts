import {
  deleteEntityCss,
  insertCssRows,
  toStoredRow,
  type CssKey,
} from '../../storage/content/css-rows.ts'
import {
  insertEntity,
  readEntity,
  updateEntity,
  type EntityRow,
} from '../../storage/content/entities.ts'
import { deleteIncludes, insertIncludes } from '../../storage/content/includes.ts'
import { deleteEntityJobs, queueJobs } from '../../storage/queue/jobs.ts'
import { deletePlainRows, insertPlainRows } from '../../storage/content/plain-rows.ts'
import { insertRevision, pruneRevisions } from '../../storage/content/revisions.ts'
import { insertTranslations } from '../../storage/content/translations.ts'
import type { Sweep } from '../../storage/queue/sweeps.ts'
import { encodeAssignedIds } from '../../storage/content/assigned-ids.ts'
import { markUnindexed } from '../../storage/search/unindexed.ts'
import { foldCase, identifierKey, toStorable } from '../../storage/text.ts'
import { isSameValue, valuesByTheme } from '../assignment.ts'
import { targetOf } from '../fingerprint.ts'
import { checkIdentifier } from './check-identifier.ts'
import { includedBlocks } from './check-includes.ts'
import { checkReferences, checkVersion, type Shop } from './document.ts'
import type { Prepared, SaveResult } from './prepare.ts'
import type { Connection } from '../../storage/tables.ts'
import type { ContentType } from '../content-type.ts'
const keptRevisions = 50

/** What the saves of one transaction share. `shop` and `sweeps` are read under the write lock. */
export interface Commit {
  db: Connection
  type: ContentType
  shop: Shop
  sweeps: Sweep[]
  publish: boolean
  shadow: boolean
  author: string | undefined
}

/** The checks that only the write lock makes final. Returns the entity as it is now. */
export async function admit(
  { db, type, shop, publish, shadow }: Commit,
  save: Prepared,
): Promise<EntityRow | undefined> {
  const before = await readEntity(db, type.name, save.id)
  checkVersion(type, save.id, save.version, before)
  checkReferences(type, save, shop)
  if (publish) await checkIdentifier(db, type, save, shadow)
  return before
}

export async function commit(
  shared: Commit,
  save: Prepared,
  before: EntityRow | undefined,
): Promise<SaveResult> {
  const version = await writeVersion(shared, save, before)
  if (shared.publish) await writeServedRows(shared, save, before !== undefined)
  return {
    id: save.id,
    version,
    diagnostics: save.diagnostics,
    outcome: before ? 'updated' : 'created',
  }
}

async function writeVersion(
  { db, type, publish, author }: Commit,
  save: Prepared,
  before: EntityRow | undefined,
): Promise<number> {
  const { id, header } = save
  const version = (before?.version ?? 0) + 1
  const published = publish ? version : (before?.published_version ?? null)
  const wasActive = before?.active !== 0
  const active = save.active ?? wasActive
  const stamp = {
    type: type.name,
    id,
    version,
    updated_at: Date.now(),
    updated_by: author === undefined ? null : toStorable(author),
  }
  const row: EntityRow = {
    ...stamp,
    published_version: published,
    active: Number(active),
    scope_ids: encodeAssignedIds(header.scopeIds),
    identifier: header.identifier,
    identifier_key: identifierKey(header.identifier),
    title: header.title,
    title_key: foldCase(header.title),
    digest: publish ? save.digest : '',
  }
  const isHiddenDraft = !publish && published !== null
  if (before) await updateEntity(db, isHiddenDraft ? stamp : row)
  else await insertEntity(db, row)

  const revision = {
    version,
    published: publish,
    createdAt: stamp.updated_at,
    author: stamp.updated_by,
    header: isHiddenDraft && active !== wasActive ? { ...header, active } : header,
  }
  await insertRevision(db, type.name, id, revision, type.source ? [] : save.values)
  await insertTranslations(db, type.name, id, version, save.translations)
  await markUnindexed(db, type.name, id)
  const expired = version - (type.source ? 1 : keptRevisions)
  if (expired > 0) await pruneRevisions(db, type.name, id, expired, published ?? 0)
  return version
}

async function writeServedRows(
  { db, type, shop, sweeps }: Commit,
  save: Prepared,
  replace: boolean,
): Promise<void> {
  const { id } = save
  const needed = valuesByTheme(type, save.header.scopeIds, save.values, shop.stores)
  const keys: CssKey[] = [...needed].flatMap(([theme, values]) =>
    [...values].map(({ field, storeId }) => ({ id, theme, field, storeId })),
  )
  const isSameRow = (a: CssKey, b: CssKey): boolean => a.theme === b.theme && isSameValue(a, b)
  const rows = save.css.filter((row) => keys.some((key) => isSameRow(key, row)))
  // A theme is broken, or a store view has changed since the compile. Its old rows serve meanwhile.
  const missing = keys.filter((key) => !rows.some((row) => isSameRow(key, row)))
  // The queue has moved on to other theme files than this compile saw.
  const outdated = rows.filter((row) =>
    sweeps.some(
      (sweep) =>
        sweep.type === type.name &&
        sweep.theme === row.theme &&
        sweep.fingerprint !== targetOf(row),
    ),
  )

  if (replace) {
    await deletePlainRows(db, type.name, id)
    await deleteEntityCss(db, type, id, missing)
    await deleteIncludes(db, type.name, id)
    await deleteEntityJobs(db, type.name, id)
  }
  await insertPlainRows(db, type.name, id, save.plain)
  await insertCssRows(db, type, rows.map(toStoredRow))
  await insertIncludes(db, type.name, id, includedBlocks(save.plain))
  for (const theme of new Set([...missing, ...outdated].map((key) => key.theme))) {
    await queueJobs(db, { theme, type: type.name }, [id])
  }
}
