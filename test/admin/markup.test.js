import { decodeHTML } from 'entities/decode'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { classAt, utilityOffset } from '../../admin-ui/src/code/class-at.ts'
import { formatCss } from '../../admin-ui/src/code/format-css.ts'
import { blockDirective } from '../../admin-ui/src/markup/directives.ts'
import {
  decodeHtmlCode,
  findHtmlCode,
  replaceHtmlCode,
} from '../../admin-ui/src/markup/html-code.ts'
import { editLines, projectLines } from '../../admin-ui/src/markup/line-endings.ts'
import { changeBetween } from '../../admin-ui/src/markup/projection.ts'
import { slugify } from '../../admin-ui/src/ui/wording.ts'

const textFrom = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((list) => list.join(''))

describe('line endings', () => {
  test('an edit keeps mixed endings, and a new line takes the first one', () => {
    expect(editLines('a\r\nb\nc\r\nd', [{ from: 5, to: 5, insert: '!\nx' }])).toBe(
      'a\r\nb\nc!\r\nx\r\nd',
    )
  })

  test('the source always reads as the edited text', () => {
    const check = (source, wanted) => {
      const change = changeBetween(projectLines(source).text, wanted)
      expect(projectLines(editLines(source, [change])).text).toBe(wanted)
    }
    fc.assert(
      fc.property(textFrom('a', 'b', '\r', '\n', '\r\n'), textFrom('a', 'b', '\n'), check),
      { seed: 1, numRuns: 1000 },
    )
  })
})

describe('HTML Code elements', () => {
  const element = (encoded, more = '') => `<div data-content-type="html"${more}>${encoded}</div>`
  const decodeAll = (source) =>
    findHtmlCode(source).map((found) => decodeHtmlCode(source, found).text)

  test('are decoded once, outermost only, and not if they say that they are decoded', () => {
    const source = `<a href="{{store url="a>b"}}">x</a>${element('&lt;b&gt;&amp;amp;')}${element('<i>', ' data-decoded="true"')}${element(element('&lt;'))}`
    expect(decodeAll(source)).toEqual(['<b>&amp;', element('<')])
  })

  test('keep the spelling of what was not edited, and the habit of encoding quotes', () => {
    const source = element('&#60;p class=&quot;a&quot;>&#39;\r\n&lt;/p&gt;')
    expect(
      replaceHtmlCode(source, findHtmlCode(source)[0], `<p class="a">'<i id="b">\r\n</p>`),
    ).toBe(element('&#60;p class=&quot;a&quot;>&#39;&lt;i id=&quot;b&quot;&gt;\r\n&lt;/p&gt;'))
  })

  test('decode to what was typed, which can never close the element', () => {
    const stored = textFrom(
      '&',
      '&amp;',
      '&lt;',
      '&gt;',
      'lt;',
      'amp',
      '&#39;',
      '&#x1F600;',
      '&notit;',
      '"',
      'a',
    )
    const typed = textFrom('&', '<', '</div>', '>', 'lt;', 'amp', "'", '"', '😀', '😁', '¬', 'a')
    const check = (encoded, head, tail, cut) => {
      const source = `${element(encoded)}<p>after</p>`
      const wanted = [...decodeHTML(encoded)].slice(0, cut).join('') + head + tail
      const edited = replaceHtmlCode(source, findHtmlCode(source)[0], wanted)
      expect(decodeAll(edited)).toEqual([wanted])
      expect(edited.match(/</g)).toHaveLength(4)
    }
    fc.assert(fc.property(stored, typed, typed, fc.nat(12), check), { seed: 1, numRuns: 1000 })
  })
})

test.each([
  ['<p class="p-4 md:fl|ex">', 'md:flex'],
  ["<p class='p-4 |'>", ''],
  ['<a href="{{store url="x"}}" class="fle|">', 'fle'],
  [`<p class="before:content-['a|b'] p-4">`, "before:content-['ab']"],
  [`<p :class="{ 'p-4 bg-|red-500': on }">`, 'bg-red-500'],
  [`<p x-transition:enter="opa|">`, 'opa'],
  ['{{icon "a/b" classes="w-|6"}}', 'w-6'],
  [`<p :class="['p-4','fl|']">`, 'fl'],
  ['<p class="[&_a]:p-|4">', '[&_a]:p-4'],
  ["el.classList.add('a', 'hid|')", 'hid'],
  ['.a { @apply p-4 fl|ex; }', 'flex'],
  [`<p :class="'a' + ope|n">`, undefined],
  ['<p class="a" title="fl|ex">', undefined],
  ['<p class="a">fl|ex</p>', undefined],
])('the class at the bar in %s is %j', (marked, expected) => {
  const text = marked.replace('|', '')
  const doc = { sliceString: (from, to) => text.slice(from, to) }
  expect(classAt(doc, marked.indexOf('|'))?.text).toBe(expected)
})

test('a utility starts after its variants, not after a colon in brackets', () => {
  const utility = (name) => name.slice(utilityOffset(name))
  expect(['md:hover:p-4', '[&:hover]:!p-4', '[color:red]'].map(utility)).toEqual([
    'p-4',
    'p-4',
    '[color:red]',
  ])
})

test('CSS is laid out for reading, with strings and escapes left whole', () => {
  expect(formatCss('@media (x){.a\\{{content:"};";top:0}}')).toBe(
    '@media (x) {\n  .a\\{ {\n    content: "};";\n    top: 0;\n  }\n}',
  )
})

test('a block is included by its id if its identifier would be misread', () => {
  const directives = ['footer', '42', 'a"b'].map((identifier) =>
    blockDirective({ id: 7, identifier }),
  )
  expect(directives).toEqual(['{{block id="footer"}}', '{{block id="7"}}', '{{block id="7"}}'])
})

test('a title in any script makes an identifier', () => {
  expect(['Café: Tom’s Sale!', 'Новый чай', '<b>'].map(slugify)).toEqual([
    'cafe-toms-sale',
    'новый-чай',
    'b',
  ])
})
