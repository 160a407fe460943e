import type { Diagnostic } from '../compiler/types.ts'
import type { Rendered, RenderOptions } from '../render/types.ts'

export type Scope = 'store' | 'website'

/** Maps a field to its HTML. */
export type Fields = Record<string, string>

/** What a caller saves. */
export interface EntityInput {
  /** Unique per store view, whatever its case. */
  identifier: string
  title?: string
  /** For a type assigned to store views. 0 means all. Left out: as before, or all. */
  storeIds?: number[]
  /** For a type assigned to websites. 0 means all. Left out: as before, or all. */
  websiteIds?: number[]
  /** A field that is left out is empty. */
  fields: Fields
  /** Own values by store id. A field that is left out or null uses the default. */
  storeFields?: Record<string, Record<string, string | null>>
  /** Left out: as before, or true. */
  active?: boolean
  /** Further text that is kept with the entity, such as `meta_description`. Left out: as before. */
  meta?: Record<string, string>
  /** The version that this edit began from; 0 for "must be new". A stale one is a conflict. */
  version?: number
}

/** One row of the host's, as its source reads it. The identifier defaults to the id. */
export type SourceEntity = Omit<EntityInput, 'identifier' | 'version'> & { identifier?: string }

/** Lists and reads content that lives in the host's own tables. */
export interface ContentSource {
  list(): Iterable<number> | AsyncIterable<number> | Promise<Iterable<number>>
  /** Nothing if the entity is gone. */
  read(id: number): SourceEntity | null | undefined | Promise<SourceEntity | null | undefined>
}

export interface ContentTypeDefinition {
  /** Lower-case words joined by `_` or `-`. It appears in routes and class prefixes. */
  name: string
  /** Plural, for the admin's navigation. Default: the name. */
  label?: string
  /** The HTML fields. The first is rendered when no field is asked for. */
  fields: readonly string[]
  /** Whether entities are assigned to store views or websites. Default: `store`. */
  scope?: Scope
  /** The CSS table. It must end in `_tailwindcss`. Default: `{name}_tailwindcss`. */
  table?: string
  source?: ContentSource
}

export interface ContentType {
  readonly name: string
  readonly label: string
  readonly fields: readonly [string, ...string[]]
  readonly scope: Scope
  readonly table: string
  readonly source?: ContentSource
}

export interface ContentTypes {
  readonly all: readonly ContentType[]
  /** Throws `not-found`. */
  get(name: string): ContentType
}

export interface Website {
  id: number
  code: string
  name: string
}

export interface StoreView {
  id: number
  code: string
  name: string
  websiteId: number
  /** The long form, `frontend/Vendor/name`. */
  theme: string
}

export interface StoreViewInput {
  code: string
  name?: string
  /** A website that does not exist yet is created. Left out: as before, or the first website. */
  websiteId?: number
  theme: string
}

export interface Stores {
  /** By id. From memory, so it is cheap to call for every request. */
  list(): Promise<StoreView[]>
  /** Throws `not-found`. */
  get(id: number): Promise<StoreView>
  /** Creates or replaces. A null id allocates one. */
  put(id: number | null, input: StoreViewInput): Promise<StoreView>
  /** Also removes its assignments and own values. The last store view cannot go. */
  delete(id: number): Promise<void>
  listWebsites(): Promise<Website[]>
  putWebsite(id: number | null, input: { code: string; name?: string }): Promise<Website>
  /** Refused while it has store views. */
  deleteWebsite(id: number): Promise<void>
}

/** Everything that an editor edits. It can be saved again as it is. */
export interface EntityDocument {
  identifier: string
  title: string
  /** One of the two is set, by the type's scope. */
  storeIds?: number[]
  websiteIds?: number[]
  fields: Fields
  storeFields: Record<string, Fields>
  active: boolean
  meta: Record<string, string>
}

/** `draft` means never published. */
export type EntityStatus = 'published' | 'disabled' | 'draft'

export interface EntityState {
  type: string
  id: number
  status: EntityStatus
  /** Counts every save, drafts too. Send it back with the next one. */
  version: number
  publishedVersion: number | null
  /** ISO 8601. */
  updatedAt: string
  updatedBy: string | null
}

/** The published document, or the draft if there never was one. */
export interface Entity extends EntityState, EntityDocument {
  /** Set while the newest save is a draft. */
  draft: EntityDocument | null
}

export interface EntitySummary
  extends
    EntityState,
    Pick<EntityDocument, 'identifier' | 'title' | 'storeIds' | 'websiteIds' | 'active'> {
  hasDraft: boolean
  /** Of all fields, in the theme and store view where it is largest. */
  cssBytes: number
}

export interface ListQuery {
  /** Text within the title or identifier, in any case, or an id. */
  search?: string
  /** The whole identifier, in any case. */
  identifier?: string
  /** Only what is assigned to this store view. */
  storeId?: number
  /** `draft` also finds published entities with a newer draft. */
  status?: EntityStatus
  /** Default: `id`, ascending. */
  sort?: 'id' | 'title' | 'identifier' | 'updatedAt'
  order?: 'asc' | 'desc'
  /** From 1. */
  page?: number
  /** Default 25, at most 1,000. */
  pageSize?: number
}

export interface EntityList {
  items: EntitySummary[]
  total: number
  page: number
  pageSize: number
}

export interface EntityReference {
  type: string
  id: number
  identifier: string
  title: string
}

export interface ContentDiagnostic extends Diagnostic {
  field: string
  /** The store view whose own value is concerned, or 0 for the default value. */
  storeId: number
  /** The themes in which it arises, if it comes from a theme. */
  themes?: string[]
}

export interface SaveOptions {
  author?: string
  /** Writes nothing, and keeps the version, if the published entity is the same already. */
  skipUnchanged?: boolean
  /** Checks and compiles, but writes nothing. An id that would be allocated is only a guess. */
  dryRun?: boolean
  /** The input mirrors the host's row. Without this, a type with a source refuses a save. */
  mirror?: boolean
}

export interface SaveResult {
  id: number
  version: number
  diagnostics: ContentDiagnostic[]
  outcome: 'created' | 'updated' | 'unchanged'
}

export interface RevisionSummary {
  version: number
  kind: 'published' | 'draft'
  title: string
  author: string | null
  /** ISO 8601. */
  createdAt: string
}

export interface Revision extends RevisionSummary, EntityDocument {}

export interface PreviewInput extends Omit<RenderOptions, 'collector'> {
  /** Left out for an entity that was never saved. */
  id?: number
  identifier?: string
  title?: string
  html: string
}

/** A stored class that had CSS, and has none under the theme's present files. */
export interface LostClass {
  className: string
  count: number
  /** The first 20 entities that use it. */
  entities: { type: string; id: number }[]
}

/** Every method throws an `InlayError` for bad input, and then changes nothing. */
export interface Content {
  /** Creates or replaces, and publishes. A null id allocates one. */
  save(
    type: string,
    id: number | null,
    input: EntityInput,
    options?: SaveOptions,
  ): Promise<SaveResult>
  /** Saves in order, in one transaction. A refused item spoils no other. About 100 is a good size. */
  saveMany(
    type: string,
    items: { id: number | null; input: EntityInput }[],
    options?: SaveOptions,
  ): Promise<(SaveResult | { error: Error })[]>
  /** A new version that the storefront does not see. */
  saveDraft(
    type: string,
    id: number | null,
    input: EntityInput,
    options?: Pick<SaveOptions, 'author'>,
  ): Promise<SaveResult>
  /** Goes back to the published document. The draft stays among the revisions. */
  discardDraft(type: string, id: number, options?: Pick<SaveOptions, 'author'>): Promise<SaveResult>
  /** Throws `not-found`. */
  get(type: string, id: number): Promise<Entity>
  list(type: string, query?: ListQuery): Promise<EntityList>
  /** Every entity by id, a few at a time. */
  all(type: string): AsyncIterable<Entity>
  /** Enables or disables at once. It makes no new version, and leaves a draft alone. */
  setActive(type: string, id: number, active: boolean): Promise<void>
  /** A copy with a free identifier, as a draft. */
  duplicate(type: string, id: number, options?: Pick<SaveOptions, 'author'>): Promise<SaveResult>
  delete(type: string, id: number): Promise<void>
  /** The published entities that include this one directly. Only blocks can be included. */
  includedBy(type: string, id: number): Promise<EntityReference[]>
  /** Newest first. */
  revisions(type: string, id: number): Promise<RevisionSummary[]>
  revision(type: string, id: number, version: number): Promise<Revision>
  /** Saves an old revision as a new version: a draft unless `publish` is set. */
  restore(
    type: string,
    id: number,
    revision: number,
    options?: { author?: string; publish?: boolean; version?: number },
  ): Promise<SaveResult>
  /** For a type with a source: reads the entity again and compiles it. Null if it is gone. */
  refresh(type: string, id: number): Promise<SaveResult | null>
  /** Compiles and renders one unsaved field. `ownCss` leaves out the CSS of nested blocks. */
  preview(type: string, input: PreviewInput): Promise<Rendered & { ownCss: string }>
  lostClasses(theme: string): Promise<LostClass[]>
}

export interface RecompileRequest {
  theme?: string
  type?: string
  /** Also what is up to date. */
  all?: boolean
}

export interface RecompileFailure {
  /** Empty if the entity could not be read from its source. */
  theme: string
  type: string
  id: number
  error: string
}

export interface QueueCounts {
  /** One job is one entity in one theme. */
  pending: number
  failed: number
  /** Finished since the theme's queue was last empty. Progress is `done / (done + pending)`. */
  done: number
}

export interface QueueStatus extends QueueCounts {
  /** True while a change is known but the content it affects is not all queued yet. */
  scanning: boolean
  themes: (QueueCounts & { theme: string })[]
  /** The first 100. */
  failures: RecompileFailure[]
}

export interface Recompiler {
  /** Queues what is stale or failed before, and returns the number of jobs. */
  request(request?: RecompileRequest): Promise<number>
  status(): Promise<QueueStatus>
  /** How many entities have rows that differ from what this node's files would give. */
  countStale(theme: string): Promise<number>
  /** Works until no job that this node can do is left. Jobs of a broken theme stay pending. */
  drain(filter?: Pick<RecompileRequest, 'theme' | 'type'>): Promise<QueueStatus>
}

/** What to remove from a page cache. */
export interface PurgeEvent {
  reason: 'save' | 'delete' | 'recompile' | 'store' | 'reset'
  /** What changed, and everything that includes it, at any depth. */
  entities: { type: string; id: number }[]
  /** Store views whose every page is affected. */
  storeIds: number[]
  /** False if another node or process made the change. */
  local: boolean
}
