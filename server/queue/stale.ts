import { compilerVersion } from '../compiler/revision.ts'
import {
  readCssFingerprints,
  type CssFingerprints,
  type CssKey,
} from '../storage/content/css-rows.ts'
import type { EntityRow } from '../storage/content/entities.ts'
import { readPlainKeys, type PlainKey } from '../storage/content/plain-rows.ts'
import { decodeAssignedIds } from '../storage/content/assigned-ids.ts'
import { isSameValue, valuesByTheme } from '../content/assignment.ts'
import { targetOf } from '../content/fingerprint.ts'
import { groupById } from '../content/group-by-id.ts'
import type { Connection } from '../storage/tables.ts'
import type { StoreView } from '../content/stores.ts'
import type { ContentType } from '../content/content-type.ts'

/** A content type in a theme, and the fingerprint that its rows should have. */
export interface Goal {
  type: ContentType
  theme: string
  target: string
}

export interface Assessment {
  id: number
  /** The values that the theme needs a row for. */
  needed: PlainKey[]
  /** A row is missing, outdated or no longer needed. */
  isStale: boolean
  /** Its plain rows come from another version of Inlay. */
  hasOldPlainRows: boolean
}

/** Compares the rows that entities have in a theme, `stored` if given, with those they should have. */
export async function assess(
  db: Connection,
  { type, theme, target }: Goal,
  entities: Pick<EntityRow, 'id' | 'scope_ids'>[],
  stores: StoreView[],
  stored?: (CssKey & CssFingerprints)[],
): Promise<Assessment[]> {
  if (entities.length === 0) return []
  const ids = entities.map((entity) => entity.id)
  const valuesById = groupById(await readPlainKeys(db, type.name, ids))
  const rowsById = groupById(stored ?? (await readCssFingerprints(db, type, theme, ids)))
  const storesOfTheme = stores.filter((store) => store.theme === theme)

  return entities.map(({ id, scope_ids }) => {
    const values = valuesById.get(id) ?? []
    const rows = rowsById.get(id) ?? []
    const byTheme = valuesByTheme(type, decodeAssignedIds(scope_ids), values, storesOfTheme)
    const needed = [...(byTheme.get(theme) ?? [])]
    const hasCurrentRow = (value: PlainKey): boolean =>
      rows.some(
        (row) =>
          isSameValue(row, value) &&
          row.contentFingerprint === value.contentFingerprint &&
          targetOf(row) === target,
      )
    return {
      id,
      needed,
      isStale: rows.length !== needed.length || !needed.every(hasCurrentRow),
      hasOldPlainRows: values.some((value) => value.compiler !== compilerVersion),
    }
  })
}
