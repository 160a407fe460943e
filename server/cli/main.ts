#!/usr/bin/env node
import { Command } from 'commander'
import { InlayError } from '../errors.ts'
import { inlayVersion } from '../package-info.ts'
import { registerBackup } from './backup.ts'
import { registerBuild } from './build.ts'
import { registerExport } from './export.ts'
import { registerImport } from './import.ts'
import { registerRecompile } from './recompile.ts'
import { registerServe } from './serve.ts'
import { registerStatus } from './status.ts'
import { registerTheme } from './theme.ts'
import { registerToken } from './token.ts'
import { registerUser } from './user.ts'

const program = new Command('inlay')
  .description('Compiles the Tailwind classes in CMS content and serves the CSS inline')
  .version(inlayVersion)
  .showHelpAfterError('Add --help to see the options.')

registerServe(program)
registerBuild(program)
registerTheme(program)
registerImport(program)
registerExport(program)
registerRecompile(program)
registerStatus(program)
registerBackup(program)
registerUser(program)
registerToken(program)
try {
  await program.parseAsync()
} catch (error) {
  // A stack helps only with a fault in Inlay; every other failure explains itself.
  console.error(error instanceof InlayError ? `inlay: ${error.message}` : error)
  process.exitCode = 1
}
