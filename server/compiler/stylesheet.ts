import { browsers, lightning } from './css/lightning.ts'
import type { Catalog } from './rules/catalog.ts'
import { scan } from './scan/scan.ts'
import { isStyled } from './scope/styles.ts'
import type { StylesheetOptions } from './types.ts'

/** A stock whole-page build for the classes that Inlay finds, with the theme's rules about names. */
export async function buildStylesheet(
  catalog: Catalog,
  { html = [], classes = [], minify = true, sourceMap = false }: StylesheetOptions,
  legacyBrowsers: boolean,
): Promise<{ css: string; map?: string }> {
  const { engine, rewriter } = catalog
  const names = new Set([...classes, ...rewriter.safelist])
  const tokens = new Set<string>()
  for (const source of html) {
    const content = scan(source, rewriter)
    for (const name of [...content.classes, ...content.scripts.words]) names.add(name)
    for (const [token] of content.ownCss.matchAll(/--[\w-]+/g)) tokens.add(token)
  }

  const isUtility = (name: string): boolean => engine.generate(name).length > 0
  const candidates = [...tokens]
  const aliases = new Map<string, string[]>()
  for (const name of [...names]
    .flatMap((typed) => rewriter.groupMembers(typed) ?? [typed])
    .sort()) {
    const style = catalog.styleOf(name)
    // A whole page has no outside, so a class that reaches there is as good as any.
    if (style.problem && style.problem.code !== 'outside-entity') continue
    const members = rewriter.expand(name, isUtility).filter((member) => !rewriter.isBlocked(member))
    if (members.length === 1 && members[0] === name) candidates.push(name)
    else if (isStyled(style) && members.some(isUtility))
      aliases.set(name, members.filter(isUtility))
  }

  const built = await engine.build(candidates, aliases)
  if (!minify) return { css: built.css, ...(sourceMap && { map: built.map }) }
  return lightning(built.css, {
    minify,
    targets: legacyBrowsers || !engine.layer ? browsers.legacy : browsers.current,
    ...(sourceMap && { sourceMap, inputSourceMap: built.map }),
  })
}
