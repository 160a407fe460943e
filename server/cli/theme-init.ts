import { relative } from 'node:path'
import { scaffoldTheme } from '../themes/scaffold.ts'
import type { ThemeFlags } from './options.ts'
import { withThemes } from './theme-session.ts'

export interface InitFlags extends ThemeFlags {
  parent?: string
  tailwind?: '3' | '4'
  json?: boolean
}

export async function initTheme(id: string, flags: InitFlags): Promise<void> {
  await withThemes(flags, async (themes, [root = 'themes']) => {
    const parent = flags.parent ? await themes.info(flags.parent) : undefined
    const tailwindVersion = flags.tailwind
      ? (Number(flags.tailwind) as 3 | 4)
      : parent?.tailwindVersion
    const made = scaffoldTheme(root, id, {
      tailwindVersion: tailwindVersion ?? 4,
      parent: parent?.id,
    })
    if (flags.json) return console.log(JSON.stringify(made, null, 2))

    console.log(`Created ${made.id} in ${made.directory}`)
    for (const file of made.files) console.log(`  ${file}`)
    console.log(
      `Run "inlay serve --themes ${relative('.', root) || '.'}" and choose it for a store view.`,
    )
  })
}
