import { Console } from 'node:console'
import { answerRequests } from '../../base/thread.ts'
import { ThemeFiles } from '../../compiler/engines/theme-files.ts'
import { compilePlain } from '../../compiler/plain.ts'
import type { Compiled, Compiler, ThemeSource } from '../../compiler/types.ts'
import { fingerprintTheme } from '../fingerprint.ts'
import { packError, type Answer, type Request } from './protocol.ts'

/** The theme states that this thread holds. */
const compilers = new Map<number, Compiler>()

// What a theme's config prints must not end up in the output of `inlay build` or in JSON logs.
globalThis.console = new Console(process.stderr)
// A plugin's stray timer must not take the loaded themes down.
process.on('uncaughtException', (error) => console.error(error))

async function load(key: number, source: ThemeSource, files: ThemeFiles): Promise<Compiler> {
  const { createCompiler } = await import('../../compiler/compiler.ts')
  const compiler = await createCompiler(source, files)
  compilers.set(key, compiler)
  return compiler
}

function loaded(key: number): Compiler {
  const compiler = compilers.get(key)
  if (!compiler) throw new Error('This worker has not loaded the theme.')
  return compiler
}

async function compile(key: number, ...args: Parameters<Compiler['compile']>): Promise<Compiled> {
  return key ? loaded(key).compile(...args) : compilePlain(args[0])
}

async function answer({ key, method, args }: Request): Promise<unknown> {
  switch (method) {
    case 'start':
      await import('../../compiler/compiler.ts')
      await (args[0] === 3
        ? import('../../compiler/engines/tailwind3.ts')
        : import('../../compiler/engines/tailwind4.ts'))
      return null
    case 'load': {
      const startedAt = Date.now()
      const themeFiles = new ThemeFiles()
      const compiler = await load(key, args[0], themeFiles)
      const { files, warnings } = compiler
      const fingerprint = fingerprintTheme(args[0], compiler)
      return { fingerprint, files, warnings, recording: themeFiles.recording, startedAt }
    }
    case 'replay':
      await load(key, args[0], new ThemeFiles(args[1]))
      return null
    case 'compile':
      return compile(key, ...args)
    case 'compileMany': {
      const results = []
      for (const { html, prefix } of args[0]) {
        const failed = (error: unknown) => ({ error: (error as Error)?.message ?? String(error) })
        // A copy, or V8 takes all results for long-lived, and only a full collection frees them.
        results.push({ ...(await compile(key, html, { prefix }, args[1]).catch(failed)) })
      }
      return results
    }
    case 'searchTerms':
      return args[0].map((await import('../../classes/search-terms.ts')).readSearchTerms)
    case 'vocabulary':
      return loaded(key).vocabulary()
    case 'designTokens':
      return loaded(key).designTokens()
    case 'explain':
      return loaded(key).explain(...args)
    case 'buildStylesheet':
      return loaded(key).buildStylesheet(...args)
  }
}

answerRequests<Request, Answer>(async (request, reply) => {
  for (const key of request.released) compilers.delete(key)
  try {
    reply({ value: await answer(request) })
  } catch (error) {
    reply({ error: packError(error) })
  }
})
