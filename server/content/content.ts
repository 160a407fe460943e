import type { PreviewRenderer } from '../render/renderer.ts'
import type { Context } from './context.ts'
import { discardDraft, getRevision, listRevisions, restoreRevision } from './history.ts'
import { duplicateEntity, removeEntity, setActive } from './lifecycle.ts'
import { list } from './list.ts'
import { findLostClasses } from './lost-classes.ts'
import { includedBy } from './parents.ts'
import { preview } from './preview.ts'
import { allEntities, getEntity } from './read.ts'
import { refreshEntity } from './refresh.ts'
import { saveAll, saveOne } from './save/save.ts'
import { storeOrFirst } from './stores.ts'
import type { Content, Stores } from './types.ts'

export function createContent(
  context: Context,
  stores: Stores,
  renderer: PreviewRenderer,
): Content {
  const typeOf = context.types.get

  return {
    save: async (type, id, input, options) =>
      saveOne(context, typeOf(type), { id, input }, options),
    saveMany: async (type, items, options) => saveAll(context, typeOf(type), items, options),
    saveDraft: async (type, id, input, options) =>
      saveOne(context, typeOf(type), { id, input }, { author: options?.author, draft: true }),
    discardDraft: async (type, id, options) =>
      discardDraft(context, typeOf(type), id, options?.author),
    get: async (type, id) => getEntity(context, typeOf(type), id),
    list: async (type, query) => list(context, stores, typeOf(type), query),
    all: (type) => allEntities(context, typeOf(type)),
    setActive: async (type, id, active) => setActive(context, typeOf(type), id, active),
    duplicate: async (type, id, options) =>
      duplicateEntity(context, typeOf(type), id, options?.author),
    delete: async (type, id) => removeEntity(context, typeOf(type), id),
    includedBy: async (type, id) => includedBy(context, typeOf(type), id),
    revisions: async (type, id) => listRevisions(context, typeOf(type), id),
    revision: async (type, id, version) => getRevision(context, typeOf(type), id, version),
    restore: async (type, id, revision, options) =>
      restoreRevision(context, typeOf(type), id, revision, options),
    refresh: async (type, id) => refreshEntity(context, typeOf(type), id),
    preview: async (type, input) =>
      preview(context, renderer, typeOf(type), await storeOrFirst(stores, input.storeId), input),
    lostClasses: (theme) => findLostClasses(context, theme),
  }
}
