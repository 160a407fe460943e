import { once } from 'node:events'
import express from 'express'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { createRouter } from '../../server/http/router.ts'
import { launchBrowser } from '../browser.js'
import { adminPassword, startTestServer } from './test-server.js'

let browser, server, host, hostUrl, hostPage

beforeAll(async () => {
  const app = express()
  app.get('/', (_request, response) => response.send(hostPage))
  app.post('/', express.urlencoded(), (request, response) => response.json(request.body))
  host = app.listen(0, '127.0.0.1')
  await once(host, 'listening')
  hostUrl = `http://127.0.0.1:${host.address().port}`
  ;[browser, server] = await Promise.all([
    launchBrowser(),
    startTestServer({ settings: { allowOrigin: [hostUrl] } }),
  ])
  app.use('/inlay', createRouter(server.services))
  await server.api.put('/api/stores/1', { code: 'en', theme: 'Inlay/default' })
  await server.api.put('/api/stores/2', { code: 'fr', websiteId: 2, theme: 'Inlay/atelier' })
})
afterAll(async () => {
  await browser.close()
  host.close()
  await server.close()
})

async function newPage() {
  const context = await browser.newContext()
  onTestFinished(() => context.close())
  return context.newPage()
}

async function signedInPage() {
  const page = await newPage()
  await page.request.post(`${server.url}/api/session`, {
    data: { username: 'admin', password: adminPassword },
  })
  return page
}

async function open(page, path) {
  expect((await page.goto(server.url + path)).status()).toBe(200)
}

async function save(type, id, identifier, content) {
  const answer = await server.api.put(`/api/content/${type}/${id}`, {
    identifier,
    fields: { content },
  })
  expect(answer.status, answer.text).toBe(200)
}

const styleOf = (page, selector, property) =>
  page.locator(selector).evaluate((element, name) => getComputedStyle(element)[name], property)

describe("the storefront's style policy", () => {
  const injectStyle = (page) =>
    page.evaluate(() => document.body.insertAdjacentHTML('beforeend', '<style>#a{order:9}</style>'))

  test('lets real content work, and no style element that came later', async () => {
    await save(
      'block',
      1,
      'nested',
      '<style>#d{order:4;background:url({{media url=a.png}})}</style><p id="d">d</p>',
    )
    await save(
      'page',
      1,
      'real',
      `<style>\r\n#b { order: 2 } /* é */\r\n</style>
      <p id="a" class="p-4">a</p><p id="b">b</p><p id="c" style="order:3">c</p>{{block id="nested"}}
      <div data-content-type="html">&lt;style&gt;#e{order:5}&lt;/style&gt;&lt;p id="e"&gt;e&lt;/p&gt;</div>
      <svg><style>#f{order:6}</style><g id="f"/></svg>
      <div x-data="{ on: false }">
        <button id="g" @click="on = true" :class="{ 'order-7': on }" onclick="h.classList.add('order-8')">g</button>
        <template x-if="on"><div><style>#i{order:9}</style><p id="i">i</p></div></template>
      </div>
      <p id="h">h</p><p id="j">j</p><script>j.style.order = 10</script>`,
    )
    const page = await newPage()
    await page.goto(`${server.storefrontUrl}/en/real`)
    await page.click('#g')
    const orders = () => Promise.all([...'bcdefghij'].map((id) => styleOf(page, `#${id}`, 'order')))
    await expect.poll(orders).toEqual(['2', '3', '4', '5', '6', '7', '8', '9', '10'])
    expect(await styleOf(page, '#a', 'padding')).toBe('16px')
    await injectStyle(page)
    expect(await styleOf(page, '#a', 'order')).toBe('0')
  })

  test('holds with more style elements than a header has room for', async () => {
    const styles = Array.from({ length: 400 }, (_, index) => `<style>#a{z-index:${index}}</style>`)
    await save('page', 2, 'many', `${styles.join('')}<p id="a">a</p>`)
    const page = await newPage()
    const response = await page.goto(`${server.storefrontUrl}/en/many`)
    expect(JSON.stringify(response.headers()).length).toBeLessThan(4000)
    await injectStyle(page)
    expect([await styleOf(page, '#a', 'zIndex'), await styleOf(page, '#a', 'order')]).toEqual([
      '399',
      '0',
    ])
  })
})

describe('a script in content cannot act as the signed-in user', () => {
  /** Tries what a page can, and leaves in `window.loot` whatever it could read. */
  async function attack(api) {
    const loot = []
    const attempt = async (action) => {
      try {
        loot.push(await action())
      } catch {
        // Refused, as hoped.
      }
    }
    const credentials = 'include'
    const body = JSON.stringify({ name: 'stolen', role: 'admin' })
    let csrfToken = ''
    await attempt(() => document.cookie)
    await attempt(() => (parent === window ? '' : parent.location.href))
    await attempt(async () => {
      ;({ csrfToken } = await (await fetch(`${api}/api/session`, { credentials })).json())
      return csrfToken
    })
    const headers = { 'content-type': 'application/json', 'x-csrf-token': csrfToken }
    for (const mode of ['cors', 'no-cors']) {
      for (const path of ['tokens', 'content/block/9/duplicate']) {
        await attempt(async () =>
          (
            await fetch(`${api}/api/${path}`, { method: 'POST', mode, credentials, headers, body })
          ).text(),
        )
      }
    }
    await attempt(() => {
      document.cookie = 'inlay_session=planted; path=/api'
    })
    window.loot = loot.filter(Boolean)
  }

  let content
  beforeAll(async () => {
    content = `<p>bait</p><script>(${attack})(${JSON.stringify(server.url)})</script>`
    await save('block', 9, 'bait', content)
    await save('page', 9, 'bait', '{{block id="bait"}}')
  })

  const damage = async () => [
    ...(await server.auth.tokens.list()).filter(({ name }) => name === 'stolen'),
    ...(await server.services.content.list('block', { status: 'draft' })).items,
  ]
  async function expectNoHarm(page, frame) {
    await expect.poll(() => frame.evaluate(() => window.loot)).toEqual([])
    expect(await damage()).toEqual([])
    const session = await page.goto(`${server.url}/api/session`)
    expect((await session.json()).user.username).toBe('admin')
  }

  test('on the storefront, though the browser sends the cookie to its port', async () => {
    const page = await signedInPage()
    const response = await page.goto(`${server.storefrontUrl}/en/bait`)
    expect(await response.request().headerValue('cookie')).toContain('inlay_session=')
    await expectNoHarm(page, page)
  })

  test('on the render route, opened as a page', async () => {
    const page = await signedInPage()
    await page.goto(`${server.url}/api/content/block/9/render?store=1`, {
      waitUntil: 'networkidle',
    })
    expect(
      await page.evaluate(() => [origin, window.loot, document.querySelector('p').textContent]),
    ).toEqual(['null', undefined, 'bait'])
    expect(await damage()).toEqual([])
  })

  test("in the preview's frame, even one without a sandbox attribute", async () => {
    const page = await signedInPage()
    await open(page, '/admin/preview-frame.html')
    const preview = { type: 'page', storeId: 1, fields: { content: '{{block id="bait"}}' } }
    const { html } = (await server.api.post('/api/preview', preview)).body
    await page.evaluate((text) => (document.open(), document.write(text), document.close()), html)
    await expectNoHarm(page, page)
  })

  test("as an element on the admin's own page", async () => {
    const page = await signedInPage()
    await open(page, '/admin/')
    await page.evaluate(
      (html) => document.body.append(document.createRange().createContextualFragment(html)),
      `${content}<script>window.ran = true</script>`,
    )
    expect(await page.evaluate(() => window.ran)).toBeUndefined()
  })

  test("whereas the same script succeeds on the admin's origin", async () => {
    const page = await signedInPage()
    await open(page, '/admin/')
    await page.evaluate(attack, server.url)
    expect((await damage()).length).toBeGreaterThan(1)
  })
})

describe('window.tailwindCSS', () => {
  async function openHostPage(scriptAttributes, body = '') {
    hostPage = `<!doctype html><script ${scriptAttributes}></script>${body}`
    const page = await newPage()
    await page.goto(hostUrl)
    return page
  }
  const mounted = 'src="/inlay/tailwindcss.js"'
  const process = (page, ...args) =>
    page.evaluate((list) => window.tailwindCSS.process(...list), args)

  test('answers about store views at once', async () => {
    const page = await openHostPage(
      mounted,
      `<script>
        const { tailwindThemes: themes, storeIdsForWebsites: ids } = tailwindCSS
        window.answers = [themes(), themes(['2']), themes([0]), ids(), ids([2]), ids([9])]
      </script>`,
    )
    const all = { 1: 'frontend/Inlay/default', 2: 'frontend/Inlay/atelier' }
    expect(await page.evaluate(() => window.answers)).toEqual([
      all,
      { 2: all[2] },
      all,
      [1, 2],
      [2],
      [],
    ])
  })

  test('compiles with a store view, a theme or a plain theme object', async () => {
    const page = await openHostPage(mounted)
    const html = '<p class="bg-primary text-brand">'
    const [byStore, byTheme] = await page.evaluate(() => [
      window.tailwindCSS.configForStore(2),
      window.tailwindCSS.configForTheme('Inlay/default'),
    ])
    expect(await process(page, html, byStore)).toMatch(/\.bg-primary\{[^}]*#a03e1c/)
    expect(await process(page, html, byTheme)).toMatch(/\.bg-primary\{[^}]*#0f766e/)
    const theme = { extend: { colors: { brand: '#123456' } } }
    for (const config of [theme, { theme }]) {
      expect(await process(page, html, config)).toMatch(/\.text-brand\{[^}]*#123456/)
    }
    expect(await process(page, html, null, '.unused { order: 3 }')).toContain('.unused{order:3}')
    await expect(process(page, html, 'No/such')).rejects.toThrow(/No\/such/)
  })

  test('on another origin, needs the allow-list and a compile-only token', async () => {
    const withRole = async (role) => {
      const { token } = await server.auth.tokens.create({ name: role, role })
      return openHostPage(`src="${server.url}/tailwindcss.js" data-token="${token}"`)
    }
    await expect(process(await withRole('editor'), '')).rejects.toThrow(/compile-only/)
    const page = await withRole('compile')
    expect(await process(page, '<p class="flex">')).toContain('.flex{')
    await page.goto(hostUrl.replace('127.0.0.1', 'localhost'))
    await expect(process(page, '')).rejects.toThrow(/allow-list/)
  })

  test("on Inlay's own origin, uses the session", async () => {
    const page = await signedInPage()
    await open(page, '/admin/')
    await page.addScriptTag({ url: '/tailwindcss.js' })
    expect(await process(page, '<p class="flex">')).toContain('.flex{')
  })

  const form = (options) => `<form method="post">
      <textarea name="html"><p class="flex"></textarea><input type="hidden" name="css">
      <button name="action" value="save">Save</button>
    </form><script>tailwindCSS.bindField('[name=html]', '[name=css]', ${options})</script>`

  async function submitAtOnce(page, html) {
    const posted = page.waitForResponse(`${hostUrl}/`)
    await page.evaluate((text) => {
      document.forms[0].html.value = text
      document.querySelector('button').click()
    }, html)
    return (await posted).json()
  }

  test('keeps a hidden field in step, and holds a submit until it is', async () => {
    const page = await openHostPage(mounted, form('{}'))
    const css = () => page.inputValue('[name=css]')
    await expect.poll(css).toContain('.flex{')
    await page.fill('textarea', '<p class="block">')
    await expect.poll(css).toContain('.block{')
    expect(await submitAtOnce(page, '<p class="grid">')).toMatchObject({
      action: 'save',
      css: expect.stringContaining('.grid{'),
    })
  })

  test('fills the field with CSS by theme', async () => {
    const page = await openHostPage(mounted, form('{ storeIds: () => [0] }'))
    expect(JSON.parse((await submitAtOnce(page, '<p class="bg-primary">')).css)).toEqual({
      'frontend/Inlay/default': expect.stringContaining('#0f766e'),
      'frontend/Inlay/atelier': expect.stringContaining('#a03e1c'),
    })
  })

  test('keeps the form and says why when compiling fails, then lets it through', async () => {
    const page = await openHostPage(mounted, form('{ onError() {} }'))
    await page.route('**/api/compile', (route) => route.abort())
    await page.fill('textarea', '<p class="grid">')
    await page.click('button')
    const message = () => page.$eval('textarea', (field) => field.validationMessage)
    await expect.poll(message).toMatch(/cannot be reached/)

    await page.unroute('**/api/compile')
    const posted = page.waitForResponse(`${hostUrl}/`)
    await page.click('button')
    expect((await (await posted).json()).css).toContain('.grid{')
  })
})
