import { existsSync } from 'node:fs'
import { defaultDatabase } from '../options.ts'
import { sqlitePath } from '../storage/dialects/choose.ts'
import type { InstanceFlags } from './options.ts'
import { resolveSettings } from './settings.ts'

/** The SQLite file that opening the database would create. A command that only reads must not. */
export async function missingDatabase(flags: InstanceFlags): Promise<string | undefined> {
  const location = flags.database || (await resolveSettings(flags)).database || defaultDatabase
  const file = sqlitePath(location)
  return file.includes('://') || existsSync(file) ? undefined : file
}
