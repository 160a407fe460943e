// Builds each part of dist/ whose sources have changed. npm runs this after an install and before
// packing, and so do `npm start` and `npm test`: only the first of them has any work to do.
import { execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const parts = {
  server: { sources: ['server', 'migrations', 'tsconfig.json'], output: 'dist/server/index.js' },
  browser: { sources: ['browser'], output: 'dist/browser/tailwindcss.js' },
  admin: { sources: ['admin-ui'], output: 'dist/admin/index.html' },
}

function filesIn(path) {
  if (!statSync(path).isDirectory()) return [path]
  const names = readdirSync(path).filter((name) => name !== 'node_modules')
  return names.sort().flatMap((name) => filesIn(join(path, name)))
}

/** By time and not content, since `npm run build:admin` may have built another state meanwhile. */
function stampOf(sources) {
  const hash = createHash('sha256').update(JSON.stringify(lockedVersions()))
  for (const file of sources.flatMap(filesIn)) hash.update(`${file} ${statSync(file).mtimeMs}\n`)
  return hash.digest('hex')
}

function lockedVersions() {
  if (!existsSync('package-lock.json')) return []
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'))
  return Object.entries(packages).map(([path, { version }]) => [path, version])
}

/** tsc leaves the output of a deleted file behind, where it would be packed. */
function removeOrphans() {
  for (const file of ['dist/server', 'dist/migrations'].flatMap(filesIn)) {
    const source = file.slice('dist/'.length).replace(/\.(d\.ts|js)$/, '.ts')
    if (!existsSync(source)) rmSync(file)
  }
}

if (!existsSync('node_modules/vite')) {
  console.error('Inlay is not built, because its dev dependencies are missing. Run "npm ci".')
  // An install with --omit=dev is meant to use a dist/ that was built before.
  process.exit(process.env.npm_lifecycle_event === 'prepare' ? 0 : 1)
}

for (const [name, { sources, output }] of Object.entries(parts)) {
  const stampFile = `dist/.${name}-stamp`
  const stamp = stampOf(sources)
  if (existsSync(output) && existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) {
    continue
  }
  // tsc trusts its record of the last build, and would not write a missing file again.
  if (name === 'server' && !existsSync(output)) rmSync('dist/.tsbuildinfo', { force: true })
  console.error(`Building the ${name}`)
  try {
    // Standard output stays free for the answer of `npm pack --json`.
    execSync(`npm run --silent build:${name}`, { stdio: ['ignore', 2, 2] })
  } catch {
    process.exit(1)
  }
  if (name === 'server') removeOrphans()
  writeFileSync(stampFile, stamp)
}
