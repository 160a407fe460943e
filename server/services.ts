import type { Logger } from 'pino'
import type { Content, ContentTypes, Recompiler, Stores } from './content/types.ts'
import type { Events } from './events.ts'
import type { Renderer } from './render/types.ts'
import type { Database } from './storage/types.ts'
import type { Themes } from './themes/types.ts'

/** The parts of one Inlay instance, for the library, the HTTP layer and the commands. */
export interface Services {
  types: ContentTypes
  stores: Stores
  content: Content
  renderer: Renderer
  recompiler: Recompiler
  themes: Themes
  database: Database
  events: Events
  logger: Logger
  close(): Promise<void>
}
