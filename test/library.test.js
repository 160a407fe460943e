import { execFile } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, onTestFinished, test } from 'vitest'
import { loadConfig } from '../server/cli/setup/config-file.ts'
import { createInlay, defineContentType } from '../server/index.ts'
import { packageRoot } from '../server/base/package-info.ts'
import { createTestDatabase, databaseKinds } from './databases.js'
import { refusal } from './services.js'
import { tempFolder } from './themes/fixtures.js'

function examplesIn(page) {
  const text = readFileSync(join(packageRoot, 'docs', page), 'utf8')
  return [...text.matchAll(/```[jt]s\n(.*?)```/gs)].map(([, code]) => code)
}

/** Runs a module in a project that has Inlay installed. It resolves only if the process ends. */
async function runInProject(code) {
  const cwd = tempFolder({ 'main.mjs': code })
  mkdirSync(join(cwd, 'node_modules'))
  symlinkSync(packageRoot, join(cwd, 'node_modules/inlay-cms'), 'junction')
  symlinkSync(
    join(packageRoot, 'node_modules/express'),
    join(cwd, 'node_modules/express'),
    'junction',
  )
  return { cwd, ...(await promisify(execFile)(process.execPath, ['main.mjs'], { cwd })) }
}

test("the library's examples run, keep their data in the user's folder, and let the process end", async () => {
  const [first, ...rest] = examplesIn('library.md')
  const more = `${rest.join('\n')}\nconsole.log(page, policy)\nawait inlay.delete('block', 100)\n`
  const { cwd, stdout, stderr } = await runInProject(
    first.replace('await inlay.close()', `${more}$&`),
  )
  const [rendered, prefixed, collected, purged] = stdout.split('\n')
  expect(rendered).toMatch(/^<style>.*<\/style><p class="cms-block-100-p-4">Hello<\/p>$/)
  expect(prefixed).toMatch(/\.x-p-4\{.* <p class="x-p-4">Hello<\/p>$/)
  expect(collected).toMatch(/<head><style>.*<\/style><\/head><body><p .*style-src 'self' 'sha256-/)
  expect([purged, stderr]).toEqual(['purge block:100', ''])
  expect(existsSync(join(cwd, 'data/inlay.sqlite'))).toBe(true)
})

test("the example of content in the host's tables runs", async () => {
  const { stdout, stderr } = await runInProject(examplesIn('extending.md')[1])
  expect(stdout).toMatch(/font-weight.*<p class="cms-article-7-font-bold">Hello/)
  expect(stderr).toBe('')
})

test.each(databaseKinds)('closing at once lets the process end on %s', async (kind) => {
  const { url, drop } = await createTestDatabase(kind)
  onTestFinished(drop)
  const { stdout, stderr } = await runInProject(`import { createInlay } from 'inlay-cms'
    const inlay = await createInlay({ database: ${JSON.stringify(url)} })
    await Promise.all([inlay.close(), inlay.close()])
    await inlay.list('block').catch((error) => console.log(error.message))`)
  expect([stdout, stderr]).toEqual(['This Inlay instance is closed.\n', ''])
})

test('a custom type is saved and rendered, and loose HTML is compiled', async () => {
  const faq = defineContentType({ name: 'faq', label: 'FAQs', fields: ['answer'], scope: 'store' })
  const inlay = await createInlay({ database: ':memory:', contentTypes: [faq] })
  onTestFinished(inlay.close)
  const answer = '<p class="p-4">Yes</p>'
  await inlay.save('faq', 1, {
    identifier: 'why',
    title: 'Why?',
    storeIds: [0],
    fields: { answer },
  })
  expect(await inlay.render('faq', 1, { storeId: 1, field: 'answer' })).toContain('"cms-faq-1-p-4"')
  expect(await inlay.recompile({ all: true })).toMatchObject({ pending: 0, done: 1 })

  expect(await inlay.compile(answer, { theme: 'Inlay/default', prefix: 'x-' })).toEqual({
    css: expect.stringContaining('.x-p-4{'),
    html: '<p class="x-p-4">Yes</p>',
    diagnostics: [],
  })
  expect((await inlay.compile(answer)).css).toContain('.p-4{')
  await expect(inlay.compile(undefined)).rejects.toMatchObject(refusal('invalid', /html/))
})

test('the example config loads where Inlay is not installed, with paths from its own folder', async () => {
  const folder = tempFolder({ 'inlay.config.ts': examplesIn('extending.md')[0] })
  const config = await loadConfig(join(folder, 'inlay.config.ts'))
  expect(config.database).toBe(join(folder, 'var/shop.sqlite'))
  const inlay = await createInlay(config)
  onTestFinished(inlay.close)
  const teaser = '{{trans "a<b"}} {{config path="general/store/name"}} {{media url=a.jpg}}'
  await inlay.save('post', 1, { identifier: 'a', storeIds: [1], fields: { teaser } })
  expect(await inlay.render('post', 1, { field: 'teaser' })).toBe(
    'a&lt;b Default Store View https://cdn.example.com/media/a.jpg',
  )
})

test.each([
  ['module.exports = { themes: "looks" }', (folder) => ({ themes: [join(folder, 'looks')] })],
  ['export const tablePrefix = "a_"', () => ({ tablePrefix: 'a_' })],
  ['export default { database: "mysql://db/shop" }', () => ({ database: 'mysql://db/shop' })],
])('the config %s loads', async (code, expected) => {
  const folder = tempFolder({ 'inlay.config.js': code })
  expect(await loadConfig(join(folder, 'inlay.config.js'))).toEqual(expected(folder))
})

test.each([
  ['export default {', /inlay.config.ts failed to load/],
  ['export default { strict: "yes" }', /inlay.config.ts is invalid. strict/],
  ['export default { contenttypes: [] }', /contenttypes/],
  [
    'import { defineContentType as d } from "inlay-cms"; d({ name: "A", fields: ["a"] })',
    /type "A"/,
  ],
])('the config %s is refused', async (code, message) => {
  const file = join(tempFolder({ 'inlay.config.ts': code }), 'inlay.config.ts')
  await expect(loadConfig(file)).rejects.toMatchObject(refusal('invalid', message))
})
