import type { Command } from 'commander'
import { addInstanceFlags, type InstanceFlags } from './options.ts'

export interface ImportFlags extends InstanceFlags {
  type?: string
  encoding?: string
  dryRun?: boolean
  json?: boolean
}

export function registerImport(program: Command): void {
  const command = program
    .command('import')
    .description("load content from Magento's CSV exports, JSON or HTML files")
    .argument('<file or folder>', 'a CSV, JSON or HTML file, or a folder of them')
    .option(
      '--type <type>',
      'block, page, product, category or one of your own; an export of Inlay names its types',
    )
    .option(
      '--encoding <name>',
      'of a file that is not Unicode or Windows-1252, such as windows-1251',
    )
    .option('--dry-run', 'check and compile everything, and write nothing')
    .option('--json', 'print the report as JSON')
  addInstanceFlags(command).action(async (path: string, flags: ImportFlags) => {
    await (await import('./import-run.ts')).runImport(path, flags)
  })
}
