import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchBrowser } from '../browser.js'
import { block, sharedNode } from '../services.js'

const node = sharedNode('sqlite', { directives: { who: () => 'it\'s "me"' } })
let browser
beforeAll(async () => (browser = await launchBrowser()))
afterAll(() => browser.close())

async function show(policy, html) {
  const page = await browser.newPage()
  await page.setContent(
    `<!doctype html><meta http-equiv="Content-Security-Policy" content="${policy}"><body>${html}`,
  )
  return page.evaluate(() => {
    const { paddingTop, marginTop, color } = getComputedStyle(document.querySelector('p'))
    return { paddingTop, marginTop, color, who: window.who }
  })
}

test("under a strict policy, hashes or a nonce let the CSS and the content's own code through", async () => {
  const own =
    '<style>\r\np { color: rgb(1, 2, 3) }\r\n</style><script>\r\nwindow.who = "{{who}}"</script>'
  await node.content.save('block', 1, block('child', `${own}<p class="p-4 mt-1">x</p>`))
  await node.content.save(
    'page',
    1,
    block('page', '<div class="prose"><h2>a</h2><hr><b></b>{{block id="child"}}</div>'),
  )
  // The margin also shows that the child's utility wins against the parent's prose.
  const working = { paddingTop: '16px', marginTop: '4px', color: 'rgb(1, 2, 3)', who: 'it\'s "me"' }

  const { output, hashes } = await node.renderer.render('page', 1)
  expect(
    await show(
      `style-src ${hashes.styles.join(' ')}; script-src ${hashes.scripts.join(' ')}`,
      output,
    ),
  ).toEqual(working)
  const withNonce = await node.renderer.render('page', 1, { nonce: 'abc123' })
  expect(await show("default-src 'nonce-abc123'", withNonce.output)).toEqual(working)
  expect(await show("default-src 'nonce-abc123'", output)).toMatchObject({
    paddingTop: '0px',
    who: undefined,
  })
})
