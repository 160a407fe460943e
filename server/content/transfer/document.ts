import { scopeProperty } from '../assignment.ts'
import type { ContentType, EntityDocument } from '../types.ts'
import { scopeOf } from './scope.ts'

/** An entity without its id and state. */
export function documentOf(type: ContentType, entity: EntityDocument): EntityDocument {
  const { identifier, title, fields, storeFields, active, meta } = entity
  return {
    identifier,
    title,
    ...scopeProperty(type, scopeOf(entity)),
    fields,
    storeFields,
    active,
    meta,
  }
}
