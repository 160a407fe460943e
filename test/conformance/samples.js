import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** Each HTML file under a folder, or each case in a JSON list. */
export function readSamples(path) {
  if (path.endsWith('.json')) return JSON.parse(readFileSync(path, 'utf8'))
  const names = path.endsWith('.html') ? [''] : readdirSync(path, { recursive: true }).sort()
  return names
    .filter((name) => join(path, name).endsWith('.html'))
    .map((name) => {
      const html = readFileSync(join(path, name), 'utf8')
      return {
        name: name || path,
        html,
        dark: /dark\.html$/.test(join(path, name)),
        scripts: /<script|\sx-data|\son[a-z]+=/.test(html),
      }
    })
}
