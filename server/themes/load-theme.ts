import { readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { ThemeError } from '../compiler/theme-error.ts'
import { encodingWarnings } from './encoding-warnings.ts'
import { fingerprintPlain } from './fingerprint.ts'
import type { ThemeDefinition } from './folders/definition.ts'
import type { Snapshot } from './snapshot.ts'
import type { ThemePage, ThemeProblem } from './types.ts'
import { CompileWorker, WorkerLost } from './worker/compile-worker.ts'
import type { Methods } from './worker/protocol.ts'

/** A state of a theme that compiles. */
export interface Loaded {
  definition: ThemeDefinition
  fingerprint: string
  files: string[]
  warnings: string[]
  /** Absent for a theme that does not use Tailwind. */
  worker?: CompileWorker
  page?: Promise<ThemePage>
}

export interface Failed {
  definition: ThemeDefinition
  problem: ThemeProblem
  timedOut: boolean
  files: string[]
  page?: Promise<ThemePage>
}

const startLimitMs = 120_000

/** Loads a theme in a new worker, and notes in `snapshot` every file that would change the outcome. */
export async function loadTheme(
  definition: ThemeDefinition,
  snapshot: Snapshot,
  timeLimitMs: number,
  signal: AbortSignal,
): Promise<Loaded | Failed> {
  const { source, error } = definition
  if (error) return failure(definition, error)
  if (!source)
    return success(definition, { fingerprint: fingerprintPlain(), files: [], warnings: [] })

  const worker = new CompileWorker()
  const stop = (): void => void worker.stop()
  signal.addEventListener('abort', stop)
  let since = Date.now()
  try {
    await worker.call('start', [source.tailwindVersion], startLimitMs)
    // Starting takes well under a second on an idle machine. A busy one gets more time to match.
    const slowness = Math.min(4, Math.max(1, Math.floor((Date.now() - since) / 1000)))
    since = Date.now()
    const loaded = await worker.call('load', [source], timeLimitMs * slowness)
    for (const file of loaded.files) snapshot.trackLate(file, since)
    return { ...success(definition, loaded), worker }
  } catch (thrown) {
    await worker.stop()
    const failed = failure(definition, thrown)
    for (const file of failed.files) snapshot.trackLate(file, since)
    for (const file of neighbours(failed)) snapshot.track(file)
    return failed
  } finally {
    signal.removeEventListener('abort', stop)
  }
}

function success(definition: ThemeDefinition, loaded: ReturnType<Methods['load']>): Loaded {
  const files = [...new Set([...definition.files, ...loaded.files])]
  const warnings = [...definition.warnings, ...encodingWarnings(files), ...loaded.warnings]
  return { definition, fingerprint: loaded.fingerprint, files, warnings }
}

function failure(definition: ThemeDefinition, error: unknown): Failed {
  if (error instanceof ThemeError) {
    const { reason } = error
    const { file, line } = (!error.file && locateSetting(definition, reason)) || error
    const files = [...new Set([...definition.files, ...error.files, ...(file ? [file] : [])])]
    return { definition, problem: { reason, file, line }, timedOut: false, files }
  }
  // A thread that hung or died cannot say where. The last code it was given is the best guess.
  const { configFiles = [], cssFiles = [], settings } = definition.source ?? {}
  const file = configFiles.at(-1) ?? settings?.rewrite ?? cssFiles.at(-1)
  const lost = error instanceof WorkerLost
  const reason = lost ? `Loading the theme ${error.message}.` : (error as Error).message
  const timedOut = lost && error.timedOut
  return { definition, problem: { reason, file }, timedOut, files: definition.files }
}

/** The compiler gets merged settings, so it can name a faulty one but not its file. */
function locateSetting(
  { settings }: ThemeDefinition,
  reason: string,
): { file: string; line: number } | undefined {
  const [, shortcut, list] = /^The (?:shortcut "([^"]*)"|(safelist|blocklist))/.exec(reason) ?? []
  const json = settings.findLast(({ settings: own }) =>
    shortcut ? own.shortcuts?.[shortcut] : own[list as 'safelist' | 'blocklist'],
  )
  const keys = shortcut ? ['shortcuts', shortcut] : [list ?? '']
  return json && { file: json.file, line: json.lineOf(...keys) }
}

/** The cure may be a file that loading never reached, or one that is yet to be written. */
function neighbours({ definition, problem }: Failed): string[] {
  const { configFiles = [], cssFiles = [] } = definition.source ?? {}
  const files = [...configFiles, ...cssFiles, ...(problem.file ? [problem.file] : [])]
  return [...new Set(files.map((file) => dirname(file)))].flatMap((folder) => {
    try {
      const names = readdirSync(folder, { withFileTypes: true })
        .filter((entry) => entry.isDirectory() || /\.(css|json|[cm]?[jt]s)$/.test(entry.name))
        .map((entry) => entry.name)
      return [folder, ...names.map((name) => join(folder, name))]
    } catch {
      return [folder]
    }
  })
}
