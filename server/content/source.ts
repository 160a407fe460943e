import { parseEdit, type Edit } from './save/input.ts'
import type { ContentType } from './types.ts'

/** The host's row as a save would take it, or nothing if it is gone. */
export async function readSource(
  type: ContentType,
  id: number,
): Promise<{ input: object; edit: Edit } | undefined> {
  const row = await type.source?.read(id)
  if (!row) return undefined
  const input = { ...row, identifier: row.identifier ?? String(id), version: undefined }
  return { input, edit: parseEdit(type, input) }
}
