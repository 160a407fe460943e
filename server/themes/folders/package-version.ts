import { z } from 'zod'
import { readThemeFile } from './theme-files.ts'

const ranges = z.object({ tailwindcss: z.string().optional() }).optional().catch(undefined)
const schema = z.object({ dependencies: ranges, devDependencies: ranges, peerDependencies: ranges })

/** The engine that a package.json's `tailwindcss` range asks for, if it names a version. */
export function readPackageVersion(file: string, warnings: string[]): 3 | 4 | undefined {
  let manifest: z.infer<typeof schema>
  try {
    manifest = schema.parse(JSON.parse(readThemeFile(file)))
  } catch {
    warnings.push(`${file}: This is not a valid package.json, so its Tailwind version is ignored.`)
    return undefined
  }
  const { dependencies, devDependencies, peerDependencies } = manifest
  const range =
    dependencies?.tailwindcss ?? devDependencies?.tailwindcss ?? peerDependencies?.tailwindcss
  const [, below, digits] = /^(?:npm:.+@)?\s*(<(?!=))?[\s^~<>=v]*(\d+)/.exec(range ?? '') ?? []
  if (!digits) return undefined

  const major = Number(digits) - (below && /^\D*\d+(\.0)*$/.test(range ?? '') ? 1 : 0)
  const version = major >= 4 ? 4 : 3
  if (major !== version) {
    warnings.push(`${file}: Tailwind ${major} is not supported; the theme compiles on ${version}.`)
  }
  return version
}
