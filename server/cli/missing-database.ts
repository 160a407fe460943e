import { existsSync } from 'node:fs'
import { defaultDatabase } from '../options.ts'
import { chooseDriver } from '../storage/dialects/choose.ts'
import type { InstanceFlags } from './options.ts'
import { resolveSettings } from './settings.ts'

/** The SQLite file that opening the database would create. A command that only reads must not. */
export async function missingDatabase(flags: InstanceFlags): Promise<string | undefined> {
  const location = flags.database || (await resolveSettings(flags)).database || defaultDatabase
  const driver = await chooseDriver(location)
  return driver.kind === 'sqlite' && !existsSync(driver.location) ? driver.location : undefined
}
