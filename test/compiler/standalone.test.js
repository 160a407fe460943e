import { expect, it, onTestFinished } from 'vitest'
import {
  createCompiler,
  prefixJitClassesInCss,
  prefixJitClassesInHtml,
} from '../../server/standalone-compiler.ts'

it('compiles with no database', async () => {
  const compiler = await createCompiler()
  onTestFinished(() => compiler.close())
  expect(
    await compiler.compile('<p class="flex">', { theme: 'Inlay/signal', prefix: 'x-' }),
  ).toEqual({
    css: '.x-flex{display:flex}',
    html: '<p class="x-flex">',
    diagnostics: [],
  })
  await expect(compiler.compile('', { theme: 'Acme/none' })).rejects.toThrow('Acme/none')
})

it.each([
  ['.p-4 { padding: 1rem }', '.x-p-4 { padding: 1rem }'],
  ['.dark .dark\\:flex{display:flex}', '.dark .x-dark\\:flex{display:flex}'],
  [
    '.group:hover .group-hover\\:p-0\\.5{padding:0.5px}',
    '.group:hover .x-group-hover\\:p-0\\.5{padding:0.5px}',
  ],
  [
    '@keyframes a{to{order:1}}.b{animation:a 1s}',
    '@keyframes x-a{to{order:1}}.x-b{animation:x-a 1s}',
  ],
  ['h2{order:1}body{order:2}', 'h2:where([data-inlay=x-],[data-inlay=x-] *){order:1}'],
  ['.a{content:"</style>"}', '.x-a{content:"\\3c /style>"}'],
])('prefixes the CSS %s', (css, expected) => {
  expect(prefixJitClassesInCss(css, 'x-')).toBe(expected)
})

it('prefixes in HTML only the classes that the CSS styles', () => {
  const css = '.p-1{order:1}.group:hover .group-hover\\:flex{order:2}'
  expect(
    prefixJitClassesInHtml(css, '<p class="group p-1 p-10 group-hover:flex">p-1</p>', 'x-'),
  ).toBe('<p class="group x-p-1 p-10 x-group-hover:flex">p-1</p>')
})

it('refuses content that is no string', async () => {
  const compiler = await createCompiler()
  await expect(compiler.compile(undefined)).rejects.toMatchObject({
    kind: 'invalid',
    message: 'The value of "html" must be a string.',
  })
  await compiler.close()
})
