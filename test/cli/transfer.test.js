import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { startTestServer } from '../http/test-server.js'
import { runInlay } from '../themes/run-inlay.js'

let cwd
beforeEach(() => {
  cwd = mkdtempSync(join(tmpdir(), 'inlay-import-'))
  writeFileSync(join(cwd, 'good.csv'), 'page_id,identifier,content\n5,faq,<p class=p-4>Ask</p>\n')
  writeFileSync(join(cwd, 'bad.csv'), 'identifier,content\nok,a\n,b\n')
})
afterEach(() => rmSync(cwd, { recursive: true, force: true }))

const inlay = (line) => runInlay(line.split(' '), { cwd })

test('a dry run, a wrong path and an export create no database', async () => {
  const dry = await inlay('import bad.csv --type page --dry-run --json')
  expect(dry).toMatchObject({ code: 1, stderr: '' })
  expect(JSON.parse(dry.stdout)).toMatchObject({
    dryRun: true,
    created: 1,
    errors: [{ file: 'bad.csv', line: 3, message: 'The row has no identifier.' }],
  })
  expect(await inlay('import nope.csv --type page')).toMatchObject({
    code: 1,
    stderr: 'inlay: There is no file or folder nope.csv.\n',
  })
  expect(await inlay('export')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no database'),
  })
  expect(existsSync(join(cwd, 'data'))).toBe(false)
})

test('imports the good rows, names the bad ones, and exports them', async () => {
  const { code, stdout, stderr } = await inlay('import bad.csv --type page')
  expect([code, stdout]).toEqual([1, '1 created, 0 updated, 0 unchanged, 1 refused.\n'])
  expect(stderr).toMatch(/100% 1\/1\nbad.csv, line 3: error: The row has no identifier.\n$/)

  expect(JSON.parse((await inlay('export')).stdout).entities).toMatchObject([{ identifier: 'ok' }])
  expect((await inlay('export --type page -o out/pages.csv')).code).toBe(0)
  expect(readdirSync(join(cwd, 'out'))).toEqual(['pages.csv'])
  expect(readFileSync(join(cwd, 'out/pages.csv'), 'utf8')).toMatch(
    /^\uFEFFid,identifier,.*\n"1","ok"/,
  )
  expect(await inlay('export -o data/inlay.sqlite')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('is a database'),
  })
})

test('a running server serves what is imported beside it', async () => {
  const server = await startTestServer({ database: join(cwd, 'shop.sqlite') })
  try {
    const page = async () => (await fetch(`${server.storefrontUrl}/default/faq`)).text()
    expect(await page()).not.toContain('Ask')
    expect((await inlay('import good.csv --type page --database shop.sqlite')).code).toBe(0)
    await expect.poll(page).toContain('.cms-page-5-p-4{')
  } finally {
    await server.close()
  }
})
