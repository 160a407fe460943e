import { pino, type Logger } from 'pino'
import { loadConfig } from '../config.ts'
import type { InlayOptions } from '../options.ts'
import type { InstanceFlags } from './options.ts'

export type Settings = InlayOptions & { themes: string[]; logger: Logger }

/** JSON lines on standard error, which leaves standard output to results. */
function createLogger(level: string): Logger {
  // A reader that stalls must cost log lines, not hold up the storefront.
  const destination = pino.destination({ fd: 2, sync: false, maxLength: 16 * 1024 * 1024 })
  return pino({ level, timestamp: pino.stdTimeFunctions.isoTime }, destination)
}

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
