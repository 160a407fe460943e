import { z } from 'zod'
import { readCssSizes, type CssKey } from '../storage/css-rows.ts'
import { listEntities } from '../storage/entity-list.ts'
import { decodeScopeIds } from '../storage/scope-ids.ts'
import { scopeIdOf, scopeProperty, valueIn } from './assignment.ts'
import type { Context } from './context.ts'
import { groupById } from './group-by-id.ts'
import { parse, scopeIdSchema } from './parse.ts'
import { stateOf } from './read.ts'
import type { ContentType, EntityList, ListQuery, Stores } from './types.ts'

const querySchema = z.object({
  search: z.string().trim().max(1000).optional(),
  identifier: z.string().max(1000).optional(),
  storeId: scopeIdSchema.optional(),
  status: z.enum(['published', 'disabled', 'draft']).optional(),
  sort: z.enum(['id', 'title', 'identifier', 'updatedAt']).default('id'),
  order: z.enum(['asc', 'desc']).default('asc'),
  page: z.int32().min(1).default(1),
  pageSize: z.int().min(1).max(1000).default(25),
})

export async function list(
  { database }: Context,
  stores: Stores,
  type: ContentType,
  query: ListQuery = {},
): Promise<EntityList> {
  const { storeId, sort, order, page, pageSize, ...filter } = parse(
    querySchema,
    query,
    'list query',
  )
  const scopeId = storeId ? scopeIdOf(type, await stores.get(storeId)) : undefined
  const range = { sort, order, offset: (page - 1) * pageSize, limit: pageSize }

  return database.read(async (db) => {
    const { rows, total } = await listEntities(db, type.name, { ...filter, scopeId }, range)
    const sizes =
      rows.length === 0
        ? []
        : await readCssSizes(
            db,
            type,
            rows.map((row) => row.id),
          )
    const sizesById = groupById(sizes)
    const items = rows.map((row) => ({
      ...stateOf(row),
      identifier: row.identifier,
      title: row.title,
      ...scopeProperty(type, decodeScopeIds(row.scope_ids)),
      active: row.active === 1,
      hasDraft: row.version !== row.published_version,
      cssBytes: largestCss(type, sizesById.get(row.id) ?? []),
    }))
    return { items, total, page, pageSize }
  })
}

function largestCss(type: ContentType, rows: (CssKey & { bytes: number })[]): number {
  let largest = 0
  for (const { theme, storeId } of rows) {
    const inTheme = rows.filter((row) => row.theme === theme)
    const sizes = type.fields.map((field) => valueIn(inTheme, field, storeId)?.bytes ?? 0)
    largest = Math.max(
      largest,
      sizes.reduce((sum, bytes) => sum + bytes),
    )
  }
  return largest
}
