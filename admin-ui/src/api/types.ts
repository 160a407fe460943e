// The one place where the admin looks into the server, and only for the shapes of its answers.
export type { Diagnostic, Vocabulary } from '../../../server/compiler/types.ts'
export type {
  Entity,
  EntityDocument,
  EntityList,
  EntityReference,
  EntityStatus,
  EntitySummary,
  Fields,
  ListQuery,
  QueueStatus,
  Revision,
  RevisionSummary,
  SaveResult,
  StoreView,
  Website,
} from '../../../server/content/types.ts'
export type { NewToken, Session, Token, User } from '../../../server/http/schemas/auth.ts'
export type { ContentTypeInfo } from '../../../server/http/schemas/content.ts'
export type { Preview, PreviewRequest, ThemeCss } from '../../../server/http/schemas/render.ts'
export type { ThemeInfo } from '../../../server/themes/types.ts'
