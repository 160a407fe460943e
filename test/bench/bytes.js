import { join } from 'node:path'
import { createCompiler } from '../../dist/server/compiler/compiler.js'
import { stockCss } from '../conformance/stock.js'
import { writeTheme } from '../conformance/themes.js'
import { report, times } from './measure.js'
import { classesOf, minify, stock3, stock4, themes } from './peers.js'

async function meanBytes(fragments, makeCss) {
  let total = 0
  for (const [index, html] of fragments.entries())
    total += Buffer.byteLength(await makeCss(html, index))
  return Math.round(total / fragments.length)
}

export async function run({ warmUp, unseen, folder }) {
  for (const version of [4, 3]) {
    const theme = themes[version]
    const stock = await meanBytes(unseen, async (html) => {
      const classes = classesOf(html)
      const css = version === 4 ? await stock4(classes) : minify(await stock3(classes.join(' ')))
      return css.replace(/^\/\*!.*?\*\/\s*/s, '')
    })
    report(`Tailwind ${version}`, 'a fragment', 'of stock')
    report('  stock, minified', `${stock} B`)
    // The warm-up fragments stand in for the theme's templates.
    const sheet = minify(await stockCss(theme, { classes: warmUp.flatMap(classesOf) }))
    const kinds = {
      Inlay: theme,
      'Inlay, stylesheet declared': { ...theme, sheet, declared: true },
    }
    for (const [name, kind] of Object.entries(kinds)) {
      const compiler = await createCompiler(writeTheme(join(folder, name), kind))
      const bytes = await meanBytes(unseen, async (html, index) => {
        return (await compiler.compile(html, { prefix: `cms-block-${index + 1}-` })).css
      })
      report(`  ${name}`, `${bytes} B`, times(bytes / stock))
    }
  }
}
