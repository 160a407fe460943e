import type { PageParts } from './folders/definition.ts'
import { plainLayout, plainLayoutCss } from './plain-page.ts'
import type { ThemePage } from './types.ts'

/** `compiled` is what the compiler built for the layout, where the theme's own sheet falls short. */
export function assemblePage(parts: PageParts, compiled = ''): ThemePage {
  const { layout, stylesheet, webDirectories } = parts
  // Later wins: a parent's sheet gives way to the child's tokens, and the theme's own to nothing.
  const sheets = stylesheet?.inherited ? [stylesheet.text, compiled] : [compiled, stylesheet?.text]
  return {
    layout: layout ?? plainLayout,
    stylesheet: [...sheets, layout ? '' : plainLayoutCss].filter(Boolean).join('\n'),
    webDirectories,
  }
}

export const pageWithoutTheme: ThemePage = {
  layout: plainLayout,
  stylesheet: plainLayoutCss,
  webDirectories: [],
}
