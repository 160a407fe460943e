export { createInlay } from './create-inlay.ts'
export { defineContentType } from './content/content-type.ts'
export { createStyleCollector } from './render/collector.ts'
export { InlayError, type ErrorKind } from './errors.ts'

export type { CompileResult, Inlay } from './inlay.ts'
export type { InlayOptions } from './options.ts'
export type { InlayEvents } from './events.ts'
export type { Diagnostic } from './compiler/types.ts'
export type { RouterOptions } from './http/router.ts'
export type {
  ContentDiagnostic,
  ContentSource,
  ContentType,
  ContentTypeDefinition,
  Entity,
  EntityInput,
  EntityList,
  EntitySummary,
  ListQuery,
  PurgeEvent,
  QueueStatus,
  SaveResult,
  SourceEntity,
  StoreView,
  Website,
} from './content/types.ts'
export type {
  CspHashes,
  DirectiveCall,
  DirectiveHandler,
  EntityKey,
  Rendered,
  RenderOptions,
  RenderRequest,
  StyleCollector,
} from './render/types.ts'
