import type { Compiled } from '../../compiler/types.ts'
import { cssTable, type StoredType } from './css-table.ts'
import { insertRows } from '../insert-rows.ts'
import { encodeOutline } from './plain-rows.ts'
import type { ValueKey } from './revisions.ts'
import { encodeText } from '../text.ts'
import type { Connection } from '../tables.ts'

export interface CssKey extends ValueKey {
  id: number
  theme: string
}

export interface CssFingerprints {
  contentFingerprint: string
  themeFingerprint: string
  compilerFingerprint: string
}

export interface CssRow extends CssKey, CssFingerprints {
  compiled: Compiled
}

export interface StoredCssRow extends CssKey, CssFingerprints {
  css_bytes: number
  classes: string
  lost_classes: string
  outline: string
  css: string
  html: string
}

export interface CssClasses extends CssKey {
  contentFingerprint: string
  classes: string[]
  lostClasses: string[]
}

const keyColumns = ['entity_id as id', 'theme', 'field', 'store_id as storeId'] as const
const fingerprintColumns = [
  'theme_fingerprint as themeFingerprint',
  'compiler_fingerprint as compilerFingerprint',
] as const

export function toStoredRow(row: CssRow): StoredCssRow {
  const { compiled } = row
  return {
    id: row.id,
    theme: row.theme,
    field: row.field,
    storeId: row.storeId,
    contentFingerprint: row.contentFingerprint,
    themeFingerprint: row.themeFingerprint,
    compilerFingerprint: row.compilerFingerprint,
    css_bytes: Buffer.byteLength(compiled.css),
    classes: JSON.stringify(compiled.classes),
    lost_classes: '[]',
    outline: encodeOutline(compiled),
    css: encodeText(compiled.css),
    html: encodeText(compiled.html),
  }
}

export function insertCssRows(
  db: Connection,
  type: StoredType,
  rows: readonly StoredCssRow[],
): Promise<void> {
  return insertRows(
    db,
    cssTable(type),
    rows.map((row) => ({
      entity_id: row.id,
      theme: row.theme,
      field: row.field,
      store_id: row.storeId,
      content_fingerprint: row.contentFingerprint,
      theme_fingerprint: row.themeFingerprint,
      compiler_fingerprint: row.compilerFingerprint,
      css_bytes: row.css_bytes,
      classes: row.classes,
      lost_classes: row.lost_classes,
      outline: row.outline,
      css: row.css,
      html: row.html,
    })),
  )
}

/** Deletes all of an entity's rows but the given ones. */
export async function deleteEntityCss(
  db: Connection,
  type: StoredType,
  id: number,
  kept: readonly Omit<CssKey, 'id'>[],
): Promise<void> {
  const all = db.deleteFrom(cssTable(type)).where('entity_id', '=', id)
  const keptThemes = [...new Set(kept.map((key) => key.theme))]
  if (keptThemes.length === 0) return void (await all.execute())

  await all.where('theme', 'not in', keptThemes).execute()
  const rows = db.selectFrom(cssTable(type)).select(keyColumns).where('entity_id', '=', id)
  for (const { theme, field, storeId } of await rows.execute()) {
    if (kept.some((key) => key.theme === theme && key.field === field && key.storeId === storeId)) {
      continue
    }
    await all
      .where('theme', '=', theme)
      .where('field', '=', field)
      .where('store_id', '=', storeId)
      .execute()
  }
}

export async function deleteThemeCss(
  db: Connection,
  type: StoredType,
  theme: string,
  ids: number[],
): Promise<void> {
  if (ids.length === 0) return
  await db
    .deleteFrom(cssTable(type))
    .where('entity_id', 'in', ids)
    .where('theme', '=', theme)
    .execute()
}

function inTheme(db: Connection, type: StoredType, theme: string, ids: number[]) {
  return db
    .selectFrom(cssTable(type))
    .select([...keyColumns, 'content_fingerprint as contentFingerprint'])
    .where('entity_id', 'in', ids)
    .where('theme', '=', theme)
}

export function readCssFingerprints(
  db: Connection,
  type: StoredType,
  theme: string,
  ids: number[],
): Promise<(CssKey & CssFingerprints)[]> {
  return inTheme(db, type, theme, ids).select(fingerprintColumns).execute()
}

export async function readCssClasses(
  db: Connection,
  type: StoredType,
  theme: string,
  ids: number[],
): Promise<CssClasses[]> {
  const rows = await inTheme(db, type, theme, ids).select(['classes', 'lost_classes']).execute()
  return rows.map(({ classes, lost_classes, ...key }) => ({
    ...key,
    ...decodeClasses({ classes, lost_classes }),
  }))
}

export function decodeClasses(
  row: Pick<StoredCssRow, 'classes' | 'lost_classes'>,
): Pick<CssClasses, 'classes' | 'lostClasses'> {
  return {
    classes: JSON.parse(row.classes) as string[],
    lostClasses: JSON.parse(row.lost_classes) as string[],
  }
}

export function readCssRows(
  db: Connection,
  type: StoredType,
  theme: string,
  ids: number[],
): Promise<StoredCssRow[]> {
  return inTheme(db, type, theme, ids)
    .select([
      ...fingerprintColumns,
      'css_bytes',
      'classes',
      'lost_classes',
      'outline',
      'css',
      'html',
    ])
    .execute()
}

/** `served` if a visitor would get something else, `noted` if only what Inlay keeps for itself differs. */
export function differenceOf(stored: StoredCssRow, now: StoredCssRow): 'served' | 'noted' | 'none' {
  if (stored.css !== now.css || stored.html !== now.html || stored.outline !== now.outline)
    return 'served'
  const isSame =
    stored.classes === now.classes &&
    stored.lost_classes === now.lost_classes &&
    stored.contentFingerprint === now.contentFingerprint
  return isSame ? 'none' : 'noted'
}

/** Marks rows as current, for entities whose output is the same with the new files. */
export async function confirmThemeCss(
  db: Connection,
  type: StoredType,
  { theme, ...fingerprints }: Pick<CssRow, 'theme' | 'themeFingerprint' | 'compilerFingerprint'>,
  ids: number[],
): Promise<void> {
  if (ids.length === 0) return
  await db
    .updateTable(cssTable(type))
    .set({
      theme_fingerprint: fingerprints.themeFingerprint,
      compiler_fingerprint: fingerprints.compilerFingerprint,
    })
    .where('entity_id', 'in', ids)
    .where('theme', '=', theme)
    .execute()
}

export function readCssSizes(
  db: Connection,
  type: StoredType,
  ids: number[],
): Promise<(CssKey & { bytes: number })[]> {
  return db
    .selectFrom(cssTable(type))
    .select([...keyColumns, 'css_bytes as bytes'])
    .where('entity_id', 'in', ids)
    .execute()
}
