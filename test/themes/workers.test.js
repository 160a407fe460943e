import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { brandConfig, config, eventually, json, openFixture } from './fixtures.js'

const onFour = { [`A/x/${json}`]: { tailwindVersion: 4 } }
const withHook = (body) => ({
  [`A/x/${json}`]: { rewrite: 'hook.cjs' },
  'A/x/hook.cjs': `module.exports = (name) => { ${body} }`,
})
const item = (name) => ({ html: `<p class="${name}">`, prefix: 'x-' })
const longItem = (name) => ({ ...item(name), html: item(name).html.padEnd(200_000) })

test.each([
  [
    'throws',
    '\n\nthrow new Error("no colours")',
    { line: 3, reason: expect.stringContaining('no colours') },
  ],
  ['exits', 'process.exit(3)', { reason: expect.stringContaining('process.exit(3)') }],
])('a config that %s is reported', async (_, code, problem) => {
  const { root, themes } = await openFixture({ ...onFour, [`A/x/${config}`]: code })
  expect(await themes.info('A/x')).toMatchObject({
    fingerprint: null,
    error: { file: join(root, 'A/x', config), ...problem },
  })
  await expect(themes.compile('A/x', '')).rejects.toMatchObject({ kind: 'broken-theme' })
})

test('a config that never returns is cut off', async () => {
  const files = { ...onFour, [`A/x/${config}`]: 'for (;;);' }
  const { root, themes } = await openFixture(files, { timing: { load: 300 } })
  expect((await themes.info('A/x')).error).toMatchObject({
    file: join(root, 'A/x', config),
    reason: expect.stringMatching(/^Loading the theme took longer than [\d.]+ s/),
  })
})

test('a load that hangs holds up no other theme, and gives way to an edit', async () => {
  const files = { ...onFour, [`A/x/${config}`]: 'for (;;);' }
  const { themes, cssOf, write } = await openFixture(files, {
    watch: true,
    timing: { load: 600_000 },
  })
  const waiting = cssOf('A/x', 'accent-brand')
  expect(await cssOf(themes.defaultId, 'p-4')).toContain('padding')
  write({ [`A/x/${config}`]: brandConfig('#123456') })
  expect(await waiting).toContain('#123456')
})

test('a runaway compile is cut off, and what waited behind it is answered', async () => {
  const hook = withHook('while (name === "loop");')
  const { cssOf } = await openFixture(hook, { timing: { compile: 2500 } })
  const [runaway, innocent] = await Promise.allSettled([cssOf('A/x', 'loop'), cssOf('A/x', 'p-4')])
  expect(runaway.reason.message).toContain('took longer than 2.5 s')
  expect(innocent.value).toContain('padding')
})

test('a library caller gets an answer that outlasts its wait in place, and a hang is cut off', async () => {
  const hook = withHook(`while (name === 'loop');
    if (name === 'p-2') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100)`)
  const { themes } = await openFixture(hook, { timing: { compile: 2500 } })
  const cssOf = async (name) => (await themes.compile('A/x', item(name).html, {}, 'library')).css
  for (const name of ['p-1', 'p-2', 'p-3']) expect(await cssOf(name)).toContain(`.${name}{`)
  await expect(cssOf('loop')).rejects.toThrow('took longer than 2.5 s')
  expect(await cssOf('p-4')).toContain('.p-4{')
})

test("a library caller's loop of compiles leaves its timers running", async () => {
  const { themes } = await openFixture(onFour)
  const compile = (index) => themes.compile('A/x', item(`w-${index}`).html, {}, 'library')
  await compile(0)
  let ticks = 0
  const timer = setInterval(() => ticks++, 1)
  for (let index = 1; ticks < 5 && index < 20_000; index++)
    expect((await compile(index)).css).toContain(`.w-${index}{`)
  clearInterval(timer)
  expect(ticks).toBeGreaterThanOrEqual(5)
})

test('library callers and others, mixed and with pauses, each get their own answer', async () => {
  const { themes } = await openFixture(onFour)
  async function caller(first, kind) {
    for (let index = first; index < first + 150; index++) {
      const { css } = await themes.compile('A/x', item(`w-${index}`).html, {}, kind)
      expect(css).toContain(`.w-${index}{`)
      // Around the time for which a thread stays awake.
      if (index % 3 === 0) await new Promise((resolve) => setTimeout(resolve, index % 4))
    }
  }
  await caller(1, 'library')
  await Promise.all([caller(1000, 'library'), caller(2000, 'library'), caller(3000)])
})

test('bulk items that end the worker spoil no other', async () => {
  const { themes } = await openFixture(withHook('if (name === "exit") process.exit(1)'))
  const { results } = await themes.compileMany(
    'A/x',
    ['p-1', 'exit', 'p-2', 'exit', 'p-3'].map(item),
  )
  expect(results.map((result) => result.classes?.[0] ?? 'failed')).toEqual([
    'p-1',
    'failed',
    'p-2',
    'failed',
    'p-3',
  ])
})

test('an interactive compile goes ahead of bulk work that was sent first', async () => {
  // The first item waits for the gate, which opens once the interactive compile has been sent.
  const hook = withHook(`const fs = require('fs')
    if (name.startsWith('w-')) fs.appendFileSync(__dirname + '/order.log', name + ' ')
    while (name === 'w-1' && !fs.existsSync(__dirname + '/gate'));`)
  const { root, themes, cssOf, write } = await openFixture({ ...hook, 'A/x/order.log': '' })
  const order = () => [
    ...new Set(readFileSync(join(root, 'A/x/order.log'), 'utf8').trim().split(' ')),
  ]
  const bulk = themes.compileMany('A/x', ['w-1', 'w-2', 'w-3'].map(longItem))
  await eventually(() => expect(order()).toEqual(['w-1']))
  const interactive = cssOf('A/x', 'w-9')
  await new Promise(setImmediate)
  write({ 'A/x/gate': '' })
  await Promise.all([bulk, interactive])
  expect(order()).toEqual(['w-1', 'w-9', 'w-2', 'w-3'])
})

const manyThemes = (count, extra = '') =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      [`A/t${index}/${json}`, { tailwindVersion: 4 }],
      [`A/t${index}/${config}`, `${extra}\n${brandConfig(`#1000${10 + index}`)}`],
    ]).flat(),
  )

test('themes share a few threads, and each keeps its own tokens', async () => {
  const noted = `require('fs').appendFileSync(__dirname + '/../../../../threads.log', require('worker_threads').threadId + ' ')`
  const { root, cssOf } = await openFixture(manyThemes(12, noted))
  const all = Array.from({ length: 12 }, (_, index) => cssOf(`A/t${index}`, 'accent-brand'))
  for (const [index, css] of (await Promise.all(all)).entries())
    expect(css).toContain(`#1000${10 + index}`)
  const threads = new Set(readFileSync(join(root, 'threads.log'), 'utf8').trim().split(' '))
  expect(threads.size).toBeLessThanOrEqual(4)
})

test('a theme survives the loss of its thread as it was, whatever the disk holds now', async () => {
  const files = { ...manyThemes(5), ...withHook('if (name === "exit") process.exit(1)') }
  const { themes, cssOf, write } = await openFixture(files)
  write({ [`A/x/${config}`]: brandConfig('#abcdef') })
  await themes.list()
  for (const id of themes.ids()) write({ [`${id.slice(9)}/${config}`]: 'throw new Error("gone")' })
  await expect(cssOf('A/x', 'exit')).rejects.toThrow('process.exit(1)')
  expect(await cssOf('A/x', 'accent-brand')).toContain('#abcdef')
  for (const index of [0, 1, 2, 3, 4])
    expect(await cssOf(`A/t${index}`, 'accent-brand')).toContain(`#1000${10 + index}`)
})

test('a compile that hangs holds up none of the themes on its thread', async () => {
  const { themes, cssOf } = await openFixture(
    {
      ...manyThemes(5),
      ...withHook(
        'while (name === "loop") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0)',
      ),
    },
    { timing: { compile: 600_000 } },
  )
  await themes.list()
  cssOf('A/x', 'loop').catch(() => {})
  for (const id of ['A/t0', 'A/t1', 'A/t2', 'A/t3', 'A/t4', 'A/x'])
    expect(await cssOf(id, 'p-4')).toContain('padding')
})

test('a derived theme is unlisted, has its own fingerprint, and answers until it is released', async () => {
  const { themes, cssOf } = await openFixture({})
  const overlay = { colors: { brand: '#123456' }, fonts: {}, radii: {}, css: '' }
  const { id, release } = themes.derive(themes.defaultId, overlay)
  const [derived, base] = [await themes.info(id), await themes.info(themes.defaultId)]
  expect(derived.fingerprint).not.toBe(base.fingerprint)
  expect(themes.ids()).not.toContain(id)
  const running = cssOf(id, 'p-4')
  release()
  expect(await running).toContain('padding')
  await expect(cssOf(id, 'p-4')).rejects.toMatchObject({ kind: 'not-found' })
})

test('a process that never closes its themes still ends, after its work is done', async () => {
  const entry = new URL('../../dist/server/themes/themes.js', import.meta.url)
  const script = `import { openThemes } from '${entry}'
    const themes = await openThemes({ watch: true })
    themes.compile(themes.defaultId, '<p class="flex">').then(({ css }) => console.log(css))`
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--input-type=module',
    '-e',
    script,
  ])
  expect(stdout).toContain('display:flex')
})

test('closing refuses what is waiting and what comes later', async () => {
  const { themes, cssOf } = await openFixture({})
  const waiting = cssOf(themes.defaultId, 'p-4').catch((error) => error.kind)
  await themes.close()
  expect(await waiting).toBe('unavailable')
  await expect(themes.compilePlain('')).rejects.toMatchObject({ kind: 'unavailable' })
})
