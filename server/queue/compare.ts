import { isSameValue } from '../content/assignment.ts'
import { groupById } from '../content/group-by-id.ts'
import { differenceOf, type StoredCssRow } from '../storage/content/css-rows.ts'
import type { Task } from './batch-input.ts'

/** An entity's new rows in a theme, and the most that any differs from the stored one. */
export interface Outcome extends Pick<Task, 'id' | 'identifierKey'> {
  rows: StoredCssRow[]
  difference: ReturnType<typeof differenceOf>
}

export function compareRows(tasks: Task[], compiled: StoredCssRow[]): Outcome[] {
  const rowsById = groupById(compiled)
  return tasks.map(({ id, identifierKey, previous }) => {
    const rows = rowsById.get(id) ?? []
    const differences = rows.map((row) => {
      const stored = previous.find((other) => isSameValue(other, row))
      return stored ? differenceOf(stored, row) : 'served'
    })
    // A row that goes was for store views that no longer show it, and those have been purged.
    if (previous.length > rows.length) differences.push('noted')
    const difference = (['served', 'noted'] as const).find((kind) => differences.includes(kind))
    return { id, identifierKey, rows, difference: difference ?? 'none' }
  })
}
