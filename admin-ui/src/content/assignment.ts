import type { Site } from '../api/queries.ts'
import type { EntityDocument, StoreView } from '../api/types.ts'

export type Assignment = Pick<EntityDocument, 'storeIds' | 'websiteIds'>

/** Stands for every store view or website, and for the default value. */
export const all = 0

export const assignedIds = (assignment: Assignment): number[] =>
  assignment.websiteIds ?? assignment.storeIds ?? []

export function assignedStores(assignment: Assignment, stores: StoreView[]): StoreView[] {
  const ids = assignedIds(assignment)
  return stores.filter(
    (store) =>
      ids.includes(all) || ids.includes(assignment.websiteIds ? store.websiteId : store.id),
  )
}

export function describeAssignment(assignment: Assignment, site: Site): string {
  const ids = assignedIds(assignment)
  if (ids.includes(all)) return assignment.websiteIds ? 'All websites' : 'All store views'
  const places = assignment.websiteIds ? site.websites : site.stores
  return (
    ids.map((id) => places.find((place) => place.id === id)?.name ?? `#${id}`).join(', ') ||
    'Nowhere'
  )
}
