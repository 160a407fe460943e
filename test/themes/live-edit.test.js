import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../browser.js'
import { brandCss, css, eventually, tempFolder, writeFiles } from './fixtures.js'
import { startInlay } from './run-inlay.js'

test('the storefront follows a theme file under a running server, also through a fault', async () => {
  const file = `themes/Acme/shop/${css}`
  const cwd = tempFolder({ [file]: brandCss('rgb(1 2 3)') })
  const args = ['serve', '--port', '0', '--storefront-port', '0', '--themes', 'themes']
  const { output } = startInlay(args, { cwd, env: { INLAY_API_TOKEN: 'a-token-for-this-test' } })
  await eventually(() => expect(output.stdout).toMatch(/Storefront: \S+\n/))
  const [api, storefront] = ['API', 'Storefront'].map(
    (name) => output.stdout.match(`${name}: (\\S+)`)[1],
  )
  async function put(path, body) {
    const headers = {
      authorization: 'Bearer a-token-for-this-test',
      'content-type': 'application/json',
    }
    const response = await fetch(`${api}/api/${path}`, {
      method: 'PUT',
      headers,
      body: JSON.stringify(body),
    })
    expect(response.ok, await response.text()).toBe(true)
  }
  const savePage = (content) =>
    put('content/page/1', { identifier: 'home', title: 'Home', storeIds: [0], fields: { content } })

  await put('stores/1', { code: 'shop', name: 'Shop', websiteId: 1, theme: 'Acme/shop' })
  await savePage('<p id="it" class="text-brand p-gutter">a</p>')

  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  async function seen() {
    await page.goto(`${storefront}/shop/`)
    return page.$eval(
      '#it',
      (it) => `${it.textContent} ${getComputedStyle(it).color} ${getComputedStyle(it).padding}`,
    )
  }
  const shows = (expected) => eventually(async () => expect(await seen()).toBe(expected))
  expect(await seen()).toBe('a rgb(1, 2, 3) 0px')

  // p-gutter had no CSS at all, so only a recompile of the stored page can bring it.
  writeFiles(cwd, { [file]: '@theme { --color-brand: rgb(4 5 6); --spacing-gutter: 7px; }' })
  await shows('a rgb(4, 5, 6) 7px')

  writeFiles(cwd, { [file]: '@theme {' })
  await eventually(() => expect(output.stderr).toContain('The theme is broken'))
  await savePage('<p id="it" class="text-brand p-gutter">b</p>')
  await shows('b rgb(4, 5, 6) 7px')

  writeFiles(cwd, { [file]: brandCss('rgb(7 8 9)') })
  await shows('b rgb(7, 8, 9) 0px')
})
