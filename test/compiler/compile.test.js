import { serialize } from 'node:v8'
import postcss from 'postcss'
import { describe, expect, it } from 'vitest'
import { checkPrefixPattern, entityPrefix } from '../../server/compiler/prefix.ts'
import { themes } from '../conformance/themes.js'
import { compilerFor, compileWith } from './compilers.js'

const compile = await compileWith(themes.four)
const compile3 = await compileWith(themes.three)
const paragraph = (classes) => `<p class="${classes}">a</p>`

describe('compiling', () => {
  it('prefixes the classes that it styles and leaves the others', async () => {
    expect(await compile(paragraph('card group p-4 md:flex'))).toMatchObject({
      html: paragraph('card group x-p-4 x-md:flex'),
      css: '@layer theme,base,components;@layer utilities{.x-p-4{padding:calc(var(--spacing,.25rem)*4)}@media(width>=48rem){.x-md\\:flex{display:flex}}}',
      classes: ['md:flex', 'p-4'],
      diagnostics: [],
    })
  })

  it('makes no CSS from prose, comments or other attributes', async () => {
    const html = '<!-- flex --><p class="card" title="grid">A table at a fixed price</p>'
    expect(await compile(html)).toMatchObject({ css: '', html })
  })

  it('renames nothing without a prefix', async () => {
    const html = paragraph('2xl:flex animate-spin')
    const result = await compile(html, { prefix: undefined })
    expect(result.html).toBe(html)
    expect(result.css).toContain('.\\32 xl\\:flex{display:flex}')
    expect(result.css).toContain('@keyframes spin{')
  })

  it.each([4, 3])('holds ASCII output at a byte a character, on version %i', async (version) => {
    const compileIn = await compileWith({ version, css: '/* — */ .card-with-a-name { top: 1px }' })
    await compileIn(`${paragraph('hover:shadow-md animate-spin')} —`)
    const { css } = await compileIn(paragraph('card-with-a-name hover:shadow-md animate-spin'))
    expect(serialize(css).length).toBeLessThan(css.length + 10)
  })

  it('leaves out only what a caller skips', async () => {
    const compiler = await compilerFor({})
    const html = `${paragraph('p-4 bg-red-5000')}<style>a{top:0}</style>{{block id="1"}}`
    const run = (skipped) => compiler.compile(html, { prefix: 'x-' }, skipped)
    const whole = await run()
    const noNotes = { classes: [], directives: [], inlineElements: [], excerpt: '' }
    for (const value of Object.values(whole)) expect(value).not.toHaveLength(0)
    expect(await run('diagnostics')).toEqual({ ...whole, diagnostics: [] })
    expect(await run('notes')).toEqual({ ...whole, ...noNotes })
  })

  it.each([4, 3])('gives the same bytes whatever came before, on version %i', async (version) => {
    const html = paragraph(
      '[color:blue] [color:red] [&_a]:p-1 [&_b]:p-2 max-[5px]:flex shadow ring',
    )
    const [fresh, used] = [await compileWith({ version }), await compileWith({ version })]
    await used(paragraph('[color:red] [&_b]:p-2 [&_i]:p-3 max-[9px]:flex ring m-1'))
    expect(await used(html)).toEqual(await fresh(html))
  })

  it('gives the same bytes after its cache has filled and been replaced', async () => {
    const html = paragraph('p-4 notice [&_a]:flex')
    const before = await compile(html)
    await compile(paragraph(Array.from({ length: 1100 }, (_, n) => `[&_a${n}]:flex`).join(' ')))
    expect(await compile(html)).toEqual(before)
  })

  it('registers only the variables that it sets', async () => {
    const { css } = await compile(paragraph('shadow-md'))
    expect(css.match(/@property [\w-]+/g)).toEqual(['@property --tw-shadow'])
    expect(css).toContain('var(--tw-ring-shadow,0 0 #0000)')
  })

  it('resets the variables of version 3 on their readers alone', async () => {
    const { css } = await compile3(paragraph('before:rotate-3 p-4'))
    expect(css).toMatch(
      /^:where\(\.x-before\\:rotate-3\)::before\{--tw-content:'';--tw-translate-x:0;/,
    )
    expect(css).not.toContain('*')
  })

  it("prefixes the content's own keyframes only where they would replace the theme's", async () => {
    const html = (prefix) =>
      `<style>@keyframes ${prefix}spin{to{opacity:0}} @keyframes own{} .spin{animation:own 1s,${prefix}spin 2s}</style><p style="animation-name: ${prefix}spin">spin</p>`
    for (const compileOn of [compile, compile3])
      expect((await compileOn(html(''))).html).toBe(html('x-'))
  })

  it('includes all of the CSS that a caller adds to an unscoped compile', async () => {
    const css = '@font-face{font-family:a}@font-face{font-family:b}body{margin:0}.unused{order:1}'
    for (const compileOn of [compile, compile3]) {
      expect((await compileOn('', { prefix: undefined, css })).css).toBe(css)
    }
  })

  it('sets the weight variable only in a theme where a font size reads it', async () => {
    const reading = await compileWith({ css: '@theme { --text-xl--font-weight: 300 }' })
    expect((await reading(paragraph('font-bold'))).css).toContain('@property --tw-font-weight')
    expect((await compile(paragraph('font-bold'))).css).not.toContain('--tw-font-weight')
  })

  it('keeps a component class beside its prefixed name', async () => {
    expect((await compile(paragraph('prose md:prose-lg'))).html).toBe(
      paragraph('prose x-prose x-md:prose-lg'),
    )
  })

  it('quotes an unquoted attribute that gains a second class', async () => {
    expect((await compile('<p class=prose><p class=flex>')).html).toBe(
      '<p class="prose x-prose"><p class=x-flex>',
    )
  })

  it('leaves an icon directive as typed, unless nothing is around it to mark', async () => {
    const icon = '{{icon "set/name" classes="w-6 h-6"}}'
    const nested = await compile(`<p>${icon}</p>`)
    expect(nested.html).toBe(`<p data-inlay="x-">${icon}</p>`)
    expect(nested.css).toContain('.w-6:where([data-inlay=x-],[data-inlay=x-] *)')
    expect((await compile(icon)).directives[0].params.classes).toBe('x- w-6 h-6')
  })

  it('tells where directives and inline elements are after splicing', async () => {
    const { html, directives, inlineElements, excerpt } = await compile(
      `<style>p{color:red}</style><a class="flex {{var a}}" href="{{store url="faq"}}">Tea &amp; <b>cake</b>s</a>\n<p>{{block id="x"}}Now</p><script>f("{{var b}}")</script>`,
    )
    expect(directives.map((d) => [html.slice(d.start, d.end), d.context, d.source.line])).toEqual([
      ['{{var a}}', 'attribute', 1],
      ['{{store url="faq"}}', 'attribute', 1],
      ['{{block id="x"}}', 'text', 2],
      ['{{var b}}', 'raw', 2],
    ])
    expect(inlineElements.map((e) => html.slice(e.attributeAt - 5, e.end))).toEqual([
      'style>p{color:red}',
      'cript>f("{{var b}}")',
    ])
    expect(excerpt).toBe('Tea & cakes Now')
  })
})

describe('diagnostics', () => {
  it.each([
    ['bg-bleu-500', 'bg-blue-500'],
    ['md;flex', 'md:flex'],
    ['hovr:underline', 'hover:underline'],
    ['md:felx', 'md:flex'],
    ['item-center', 'items-center'],
    ['text-centre', 'text-center'],
    ['bg-red-520', 'bg-red-500'],
    ['dark:text-grey-500/50', 'dark:text-gray-500/50'],
    ['hiden', 'hidden'],
    ['w-[10px', 'w-[10px]'],
    ['p-4,', 'p-4'],
    ['p-4\u00a0grid', 'p-4 grid'],
  ])('suggests a mend for %s', async (name, suggestion) => {
    for (const compileOn of [compile, compile3]) {
      const { diagnostics } = await compileOn(`<p>\r\n  <b class="flex ${name}">`)
      expect(diagnostics).toMatchObject([{ className: name, suggestion, line: 2, column: 18 }])
    }
  })

  it('reports a class that reaches outside from a binding too', async () => {
    const { diagnostics } = await compile(`<p :class="{ '[body:has(&)]:hidden': open }">`)
    expect(diagnostics).toMatchObject([{ code: 'outside-entity', column: 15 }])
  })

  it.each(['p-13', '-mt-4.5', 'shadow-xs', 'rounded-4xl', 'text-12xl', 'ring-ink/25'])(
    'reports %s, which Tailwind 3 lacks',
    async (className) => {
      const { diagnostics } = await compile3(paragraph(className))
      expect(diagnostics).toMatchObject([{ code: 'unknown-class', className }])
    },
  )

  it('reports a directive that is never closed, and no other braces', async () => {
    const html = '{{block id="a"}} {{ name }} {{x y==1 <p>\n{{block id="b"}</p>{{store url=""}}'
    expect((await compile(html)).diagnostics).toMatchObject([
      { code: 'unclosed-directive', line: 2, column: 1 },
    ])
  })

  it('is silent about ordinary class names', async () => {
    const names = `product-card row col-md-6 btn btn-primary content block-title top-bar text-muted
      items title icon-1 map-1 js-toggle card__body card--wide group/row peer not-prose active
      pagebuilder-column swiper-slide fa-solid border-box right-column validate[required] tab-item
      btn-lg col-sm col-13 heading-2 step-3 uk-width-1/2`
    for (const compileOn of [compile, compile3]) {
      expect((await compileOn(paragraph(names))).diagnostics).toEqual([])
    }
  })

  it('points into Page Builder code as it was typed', async () => {
    const html = '<div data-content-type="html">&lt;p class=&quot;flex md;flex&quot;&gt;</div>'
    const [{ start, end }] = (await compile(html)).diagnostics
    expect(html.slice(start, end)).toBe('md;flex')
  })

  it.each(['[body:has(&)]:hidden', '[:root:has(&)]:hidden', 'md:[html:has(&)]:hidden'])(
    'drops %s',
    async (name) => {
      expect(await compile(paragraph(name))).toMatchObject({
        css: '',
        diagnostics: [{ code: 'outside-entity' }],
      })
    },
  )
})

describe('bad input', () => {
  it.each([
    'p-[1px}body{display:none]',
    '[color:red;}body{color:red]',
    'p-[1px/*]',
    "content-['a]",
    'p-[1px\\]',
    "bg-[url(a'b)}body{color:red}a{b:')]",
    "[--a:u\\72l(a'b)}body{color:red}a{b:')]",
    '[&{}body]:hidden',
    '[@media_all{body{color:red}}]:flex',
    '[@font-face]:[font-family:a]',
    '[@property_--color-red-500]:[inherits:false]',
    '[@keyframes_spin]:flex',
    '[&/*]:flex',
  ])('lets %s spoil no other class and add no rule', async (name) => {
    for (const compileOn of [compile, compile3]) {
      const { css, diagnostics } = await compileOn(paragraph(`m-1 ${name} xl:underline`))
      expect(css).toBe((await compileOn(paragraph('m-1 xl:underline'))).css)
      expect(diagnostics).toMatchObject([{ className: name }])
    }
  })

  it('lets no class or theme value close the style element', async () => {
    const hostile = await compileWith({ css: '@theme { --font-odd: "</STYLE><b>"; }' })
    const { css } = await hostile(paragraph("font-odd before:content-['</style>']"))
    expect(css).not.toContain('</')
    expect(postcss.parse(css).toString()).toContain('<\\/STYLE>')
  })

  it('lets no config value add a rule', async () => {
    const config = { theme: { extend: { colors: { odd: 'red}body{display:none' } } } }
    for (const compileOn of [compile, compile3]) {
      expect((await compileOn(paragraph('flex bg-odd'), { config })).css).not.toContain('body')
    }
  })

  it.each([
    ['bytes', 'é'.repeat(1024 * 1024 + 1), 'é'.repeat(1024 * 1024)],
    ['depth', '<div>'.repeat(513), '<div>'.repeat(512)],
    ['classLength', paragraph('a'.repeat(2001)), paragraph('a'.repeat(2000))],
    [
      'distinctClasses',
      paragraph(Array.from({ length: 10_001 }, (_, n) => `c${n}`).join(' ')),
      paragraph(Array.from({ length: 10_000 }, (_, n) => `c${n}`).join(' ')),
    ],
  ])('refuses content past the limit on %s', async (limit, past, at) => {
    await expect(compile(past)).rejects.toMatchObject({ kind: 'too-large', details: { limit } })
    expect((await compile(at)).html).toBe(at)
  })

  it.each(['1x-', 'a b', 'a{', '</style>'])('refuses the prefix %s', async (prefix) => {
    await expect(compile('', { prefix })).rejects.toMatchObject({ kind: 'invalid' })
  })
})

describe('prefixes', () => {
  it.each(['cms-{id}-', 'cms-{type}-', 'cms-{type}-{id}', 'cms-{type}{id}-', '1-{type}-{id}-'])(
    'refuses the pattern %s',
    (pattern) => expect(() => checkPrefixPattern(pattern)).toThrow('keep entities apart'),
  )

  it('never gives two fields the same name', async () => {
    const compileOn = await compileWith({ css: '.text--flex { color: red }' })
    const prefix = (field) => entityPrefix('hcms-{type}-{id}-', 'faq', 7, field)
    const first = await compileOn(paragraph('text--flex'), { prefix: prefix() })
    const second = await compileOn(paragraph('flex'), { prefix: prefix('text') })
    expect(second.html).toBe(paragraph('hcms-faq-7-text--flex'))
    expect(first.html + first.css).not.toContain('hcms-faq-7-text--flex')
  })
})
