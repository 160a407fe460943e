import type { Logger } from 'pino'
import { loadConfig } from '../config.ts'
import type { InlayOptions } from '../options.ts'
import { createLogger } from './logger.ts'
import type { InstanceFlags } from './options.ts'

export type Settings = InlayOptions & { themes: string[]; logger: Logger }

/** Flags win over variables, and both over the config file. Theme folders add up. */
export async function resolveSettings(flags: InstanceFlags, logLevel = 'warn'): Promise<Settings> {
  const config = await loadConfig(flags.config)
  return {
    ...config,
    database: flags.database ?? config.database,
    themes: [...(flags.themes ?? []), ...[config.themes ?? []].flat()],
    tablePrefix: flags.tablePrefix ?? config.tablePrefix,
    prefixPattern: flags.classPrefix ?? config.prefixPattern,
    strict: flags.strict ?? config.strict,
    logger: flags.logLevel
      ? createLogger(flags.logLevel)
      : (config.logger ?? createLogger(logLevel)),
  }
}
