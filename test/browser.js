import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { packagedChromium } from './packaged-chromium.js'

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

function findChromium() {
  if (process.env.INLAY_CHROMIUM) return process.env.INLAY_CHROMIUM
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path))
}

/** Headless Chromium that can reach this machine and nothing else. */
export async function launchBrowser() {
  const executablePath = findChromium()
  const options = {
    ...(executablePath ? { executablePath } : await packagedChromium()),
    args: [
      '--disable-gpu',
      '--disable-quic',
      // Pages live for seconds, so these only save work.
      '--disable-software-rasterizer',
      '--js-flags=--no-opt --no-maglev',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ],
  }
  const launch = () => chromium.launch(options)
  // Once in many starts, Chromium crashes in the C library before it has opened anything.
  return launch().catch(launch).catch(launch)
}
