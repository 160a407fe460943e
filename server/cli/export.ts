import { Option, type Command } from 'commander'
import { addInstanceFlags, type InstanceFlags } from './options.ts'

export interface ExportFlags extends InstanceFlags {
  type?: string
  format?: 'json' | 'csv'
  output?: string
}

export function registerExport(program: Command): void {
  const command = program
    .command('export')
    .description('write content as JSON or CSV that "inlay import" reads back')
    .option('--type <type>', 'only this content type; CSV needs one')
    .addOption(
      new Option(
        '--format <format>',
        'default: csv for an --output that ends in .csv, else json',
      ).choices(['json', 'csv']),
    )
    .option('-o, --output <file>', 'write to a file instead of standard output')
  addInstanceFlags(command).action(async (flags: ExportFlags) => {
    await (await import('./export-run.ts')).runExport(flags)
  })
}
