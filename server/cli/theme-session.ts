import { openThemes } from '../themes/themes.ts'
import type { Themes } from '../themes/types.ts'
import type { ThemeFlags } from './options.ts'
import { resolveSettings } from './settings.ts'

/** Opens the themes with no database. The commands report a theme's faults themselves. */
export async function withThemes<T>(
  flags: ThemeFlags & { watch?: boolean },
  run: (themes: Themes, directories: string[]) => Promise<T>,
): Promise<T> {
  const settings = await resolveSettings(flags)
  const directories = settings.themes
  const logger = flags.logLevel ? settings.logger : undefined
  const themes = await openThemes({ directories, watch: flags.watch, logger })
  try {
    return await run(themes, directories)
  } finally {
    await themes.close()
  }
}
