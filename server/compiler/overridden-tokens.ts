import { lightning } from './css/lightning.ts'

const namedTokens = 3

/** A built stylesheet is minified, so values are compared as a minifier would spell them. */
function spelling(value: string): string {
  return lightning(`a{--x:${value}}`, { minify: true })
    .css.replace(/[\s"']/g, '')
    .toLowerCase()
}

/**
 * Content reads a token from the page, so an outdated or inherited stylesheet hides a change to it.
 * Only tokens that the theme's own files set count: a sheet may well override Tailwind's defaults.
 */
export function overriddenTokens(
  tokens: Map<string, string>,
  ownTexts: string[],
  sheet: { path: string; tokens: Map<string, string> },
): string[] {
  const own = new Set(ownTexts.flatMap((text) => text.match(/(?<![\w-])--[\w-]+(?=\s*:)/g) ?? []))
  const differing = [...tokens].flatMap(([name, value]) => {
    const built = sheet.tokens.get(name)
    // A build puts a fallback in the place of a mix.
    if (built === undefined || !own.has(name) || value.includes('color-mix(')) return []
    return spelling(built) === spelling(value) ? [] : [`${name} is ${built} and not ${value}`]
  })
  if (differing.length === 0) return []
  const more = differing.length > namedTokens ? `; and ${differing.length - namedTokens} more` : ''
  return [
    `${sheet.path} overrides the theme's tokens: ${differing.slice(0, namedTokens).join('; ')}${more}. Content follows the stylesheet, so build it again for this theme.`,
  ]
}
