import fc from 'fast-check'
import { afterAll, describe, expect, it } from 'vitest'
import { launchBrowser } from '../browser.js'
import { openJudge } from '../conformance/judge.js'
import { stockCss } from '../conformance/stock.js'
import { themes } from '../conformance/themes.js'
import { compilerFor, inline } from './compilers.js'

// Holds the cache of rules for each class, and its ordering, to stock Tailwind over random classes.

const seed = Number(process.env.INLAY_SEED ?? 7)
const rounds = Number(process.env.INLAY_ROUNDS ?? 3)
const browser = await launchBrowser()
afterAll(() => browser.close())
const judge = await openJudge(browser)

const variants = `sm md lg max-md min-[500px] hover focus first odd dark before after * group-hover
  peer-checked [&>b] [&_i] has-[b] supports-[display:grid] data-[on] print motion-safe`.split(/\s+/)
const special =
  `w-[13px] bg-[#123456]/40 [color:red] [color:blue] [order:2] -mt-3 !p-2 p-2 p-10 px-1
  pl-3 bg-red-500/50 notice lead tilted container content-['a'] shadow-md ring-2 animate-spin
  border rotate-3 space-y-2 divide-x from-red-500 via-blue-500 bg-gradient-to-r`.split(/\s+/)

/** Draws a family first, or nearly every class would be a colour. */
function classLists({ classes }, { minLength, maxLength }) {
  const families = new Map()
  for (const { name } of classes) {
    const family = name
      .replace(/-[^-]*\d[^-]*$/, '')
      .split('-')
      .slice(0, 2)
      .join('-')
    const key = /-\d+$/.test(name) && /[a-z]{3}-\d{2,3}$/.test(name) ? name.split('-')[0] : family
    if (!families.has(key)) families.set(key, [])
    families.get(key).push(name)
  }
  const lists = [...families.values()]
  const known = fc
    .tuple(fc.noBias(fc.nat(lists.length - 1)), fc.noBias(fc.nat()))
    .map(([family, member]) => lists[family][member % lists[family].length])
  const utility = fc.oneof({ arbitrary: known, weight: 3 }, fc.constantFrom(...special))
  const name = fc
    .tuple(
      fc.oneof(fc.constant([]), fc.uniqueArray(fc.constantFrom(...variants), { maxLength: 2 })),
      utility,
    )
    .map(([chosen, last]) => [...chosen, last].join(':'))
  return fc.uniqueArray(name, { minLength, maxLength, size: 'max' })
}

/** The classes in the order in which a sheet has their rules, once for each stretch. */
function orderIn(css, classes) {
  const wanted = new Set(classes)
  const selectors = css.replace(/\\2c ?/g, '\\,').matchAll(/\.((?:\\.|[\w-])+)/g)
  return [...new Set(Array.from(selectors, ([, name]) => name.replace(/\\(.)/g, '$1')))].filter(
    (name) => wanted.has(name),
  )
}

describe.each(Object.entries(themes))('the theme %s', async (_, theme) => {
  const compiler = await compilerFor(theme)
  const vocabulary = compiler.vocabulary()

  it('styles the same classes as stock Tailwind, in the same order', async () => {
    const lists = classLists(vocabulary, { minLength: 150, maxLength: 200 })
    for (const drawn of fc.sample(lists, { seed, numRuns: rounds * 2 })) {
      // Components name other classes in their selectors, and are left to the browser below.
      const html = (classes) => `<p class="${classes.join(' ')}">`
      const twinned = (await compiler.compile(html(drawn), { prefix: 'x-' })).html
      const classes = drawn.filter((name) => !twinned.includes(`${name} x-${name}`))
      const { css } = await compiler.compile(html(classes))
      const stock = await stockCss(theme, { classes })
      const utilities = css.replace(/^(?::where\([^{]*\{--tw[^}]*\})+/, '')
      const comparable = classes.filter((name) => !/^(?:notice|lead|tilted)$/.test(name))
      expect(orderIn(utilities, comparable)).toEqual(orderIn(stock, comparable))
    }
  })

  it('computes the same styles as stock Tailwind', async () => {
    const lists = classLists(vocabulary, { minLength: 8, maxLength: 14 })
    const pages = fc.sample(fc.array(lists, { minLength: 24, maxLength: 24 }), {
      seed,
      numRuns: rounds,
    })
    for (const page of pages) {
      const [attributes, alsoUses] = [
        page.map((list) => `class="${list.join(' ')}"`),
        page.flat().join(' '),
      ]
      let html = ''
      while (attributes.length > 0) {
        const [outer, middle, inner] = attributes.splice(0, 3)
        html += `<div class="group"><input type="checkbox" class="peer" checked><div ${outer} data-on><b ${middle}><i ${inner}>a</i></b><b>b</b></div></div>`
      }
      const output = inline(await compiler.compile(html, { prefix: 'cms-block-1-' }))
      expect(await judge.compare(theme, { html, alsoUses, dark: true }, output)).toEqual([])
    }
  })
})
