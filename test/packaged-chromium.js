import { execFile } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync } from 'node:fs'
import { renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'

const modules = fileURLToPath(new URL('../node_modules', import.meta.url))

/** Test files start side by side, so the folder appears whole or not at all. */
async function unpack(folder) {
  mkdirSync(join(modules, '.cache'), { recursive: true })
  const partial = mkdtempSync(`${folder}-`)
  try {
    // The package unpacks into the temporary folder, and adds its libraries only on AWS Lambda.
    const env = { ...process.env, TMPDIR: partial, AWS_EXECUTION_ENV: 'AWS_Lambda_nodejs20.x' }
    const script = "import('@sparticuz/chromium').then((it) => it.default.executablePath())"
    await promisify(execFile)(process.execPath, ['-e', script], { env, cwd: join(modules, '..') })
    writeFileSync(
      join(partial, 'fonts.conf'),
      '<fontconfig><dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>',
    )
    renameSync(partial, folder)
  } catch (error) {
    rmSync(partial, { recursive: true, force: true })
    if (!existsSync(folder)) throw error
  }
}

/** Launch options for the Chromium in @sparticuz/chromium, with the libraries and font it ships. */
export async function packagedChromium() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error(
      'No Chromium is on the PATH. Set INLAY_CHROMIUM to a Chrome or Chromium program.',
    )
  }
  const { version } = JSON.parse(readFileSync(join(modules, '@sparticuz/chromium/package.json')))
  const folder = join(modules, '.cache', `chromium-${version}`)
  if (!existsSync(folder)) await unpack(folder)
  const env = { ...process.env, LD_LIBRARY_PATH: join(folder, 'al2023/lib') }
  if (!existsSync('/etc/fonts/fonts.conf')) env.FONTCONFIG_FILE = join(folder, 'fonts.conf')
  return { executablePath: join(folder, 'chromium'), env }
}
