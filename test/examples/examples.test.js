import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../browser.js'
import { query } from '../databases.js'
import { runInlay, startInlay } from '../themes/run-inlay.js'

const examples = fileURLToPath(new URL('../../examples', import.meta.url))
const patiently = { timeout: 50_000 }
let browser, scratch

beforeAll(async () => {
  scratch = mkdtempSync(join(tmpdir(), 'inlay-examples-'))
  browser = await launchBrowser()
})
afterAll(async () => {
  await browser?.close()
  rmSync(scratch, { recursive: true, force: true })
})

const styleOf = (locator, name) =>
  locator.evaluate((element, name) => getComputedStyle(element)[name], name)

test('the blog imports its posts and serves them with their CSS', async () => {
  const cwd = join(scratch, 'blog')
  for (const name of ['inlay.config.ts', 'posts.csv']) {
    cpSync(join(examples, 'blog', name), join(cwd, name))
  }
  const imported = await runInlay(['import', 'posts.csv', '--type', 'post'], { cwd })
  expect(imported).toMatchObject({ code: 0, stdout: expect.stringContaining('2 created') })

  const { output } = startInlay(['serve', '--port', '0', '--storefront-port', '0'], { cwd })
  await expect.poll(() => output.stdout, patiently).toMatch(/Storefront: \S+\n/)
  const page = await browser.newPage()
  await page.goto(`${/Storefront: (\S+)/.exec(output.stdout)[1]}/default/post/first-frost`)

  expect(await page.title()).toContain('First frost')
  const article = page.locator('article', { hasText: 'Lift the dahlias' }).last()
  expect(await article.getAttribute('class')).toContain('cms-post-1-p-8')
  expect(await styleOf(article, 'borderLeftWidth')).toBe('8px')
  expect(await styleOf(page.getByText('The beds are asleep.'), 'fontStyle')).toBe('italic')
})

test('the Express app stores what its form compiled, and keeps notes apart', async () => {
  const app = spawn(process.execPath, [join(examples, 'express/app.js')], {
    cwd: scratch,
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(app, 'close')
  onTestFinished(async () => {
    app.kill()
    await exited
  })
  const [started] = await once(app.stdout, 'data')
  const page = await browser.newPage()
  await page.goto(/http:\S+/.exec(started)[0])

  const notes = ['<p id="one" class="p-6 md:p-10">One</p>', '<p id="two" class="p-6">Two</p>']
  for (const [index, html] of notes.entries()) {
    await page.getByLabel('HTML').fill(html)
    await page.getByRole('button', { name: 'Save' }).click()
    await page.locator(['#one', '#two'][index]).waitFor()
    await page.waitForLoadState()
  }

  expect(await styleOf(page.locator('#one'), 'paddingTop')).toBe('40px')
  expect(await styleOf(page.locator('#two'), 'paddingTop')).toBe('24px')
  await page.locator('h1').evaluate((heading) => heading.classList.add('p-6'))
  expect(await styleOf(page.locator('h1'), 'paddingTop')).toBe('0px')
  const rows = await query(join(scratch, 'notes.sqlite'), 'select html, css from note order by id')
  expect(rows).toEqual(notes.map((html) => ({ html, css: expect.stringContaining('.p-6') })))
})
