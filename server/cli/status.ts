import type { Command } from 'commander'
import { addInstanceFlags, type InstanceFlags } from './options.ts'

export function registerStatus(program: Command): void {
  const command = program
    .command('status')
    .description('show the content, the themes in use and the recompile queue')
    .option('--json', 'print the result as JSON')
  addInstanceFlags(command).action(async (flags: InstanceFlags & { json?: boolean }) => {
    const { withServices } = await import('./with-services.ts')
    const { formatReport, readReport } = await import('./status-report.ts')
    const report = await withServices(flags, readReport)
    console.log(flags.json ? JSON.stringify(report) : formatReport(report))
    if (report.failed > 0 || report.themes.some((theme) => theme.error)) process.exitCode = 1
  })
}
