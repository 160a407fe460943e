// Tailwind as its own users run it. Nothing here comes from Inlay.
import Module, { createRequire } from 'node:module'
import { compile } from '@tailwindcss/node'
import { Scanner } from '@tailwindcss/oxide'
import { load } from 'cheerio'
import postcss from 'postcss'

const require = createRequire(import.meta.url)

/** Runs a config as a project on Tailwind 3 would, where plugins too find that version. */
export function loadConfig3(source = 'module.exports = {}') {
  const original = Module._load
  const forgetPlugins = () => {
    for (const path of Object.keys(require.cache)) {
      if (/@tailwindcss[\\/](?:forms|typography)/.test(path)) delete require.cache[path]
    }
  }
  Module._load = (id, ...rest) =>
    original(id.replace(/^tailwindcss(?=\/|$)/, 'tailwindcss3'), ...rest)
  try {
    forgetPlugins()
    const module = {}
    new Function('module', 'require', source)(module, require)
    return module.exports
  } finally {
    Module._load = original
    forgetPlugins()
  }
}

export function scanCandidates(text) {
  return new Scanner({}).scanFiles([{ content: text, extension: 'html' }])
}

/** A whole-page build for a list of classes, or for whatever Tailwind's scanner finds in `text`. */
export async function stockCss(theme, { text, classes, css = '' }) {
  const custom = `${theme.css ?? ''}\n${css}`
  if (theme.version === 4) {
    const compiler = await compile(`@import "tailwindcss";\n${custom}`, {
      base: import.meta.dirname,
      onDependency() {},
    })
    return compiler.build(classes ?? scanCandidates(text))
  }
  const content = classes
    ? { files: [{ raw: classes.join(' ') }], extract: (raw) => raw.split(' ') }
    : [{ raw: text }]
  const plugin = require('tailwindcss3')({ ...loadConfig3(theme.config), content })
  const input = `@tailwind base; @tailwind components; @tailwind utilities;\n${custom}`
  return (await postcss([plugin]).process(input, { from: undefined })).css
}

/** A build for a page. Tailwind's scanner cannot read entities, so it gets class lists decoded too. */
export function stockPageCss(theme, html, alsoUses = '') {
  const $ = load(html)
  const decoded = $('[class]')
    .map((_, element) => element.attribs.class)
    .toArray()
  return stockCss(theme, {
    text: [html, ...decoded, alsoUses].join('\n'),
    css: $('style[type="text/tailwindcss"]').text(),
  })
}
