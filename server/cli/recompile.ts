import type { Command } from 'commander'
import { addInstanceFlags, type InstanceFlags } from './options.ts'

export interface RecompileFlags extends InstanceFlags {
  theme?: string
  type?: string
  all?: boolean
  background?: boolean
  json?: boolean
}

export function registerRecompile(program: Command): void {
  const command = program
    .command('recompile')
    .description('compile stored content whose CSS is out of date, or failed before')
    .option('--theme <id>', 'only for this theme')
    .option('--type <type>', 'only this content type')
    .option('--all', 'also content that is up to date')
    .option('--background', 'only queue the work, for a server to do')
    .option('--json', 'print the result as JSON')
  addInstanceFlags(command).action(async (flags: RecompileFlags) => {
    const { withServices } = await import('./with-services.ts')
    const { recompile } = await import('./recompile-run.ts')
    await withServices(flags, (services) => recompile(services, flags))
  })
}
