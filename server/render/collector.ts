import { styleElements } from './csp.ts'
import type { Rendered, StyleCollector } from './types.ts'

export function createStyleCollector(): StyleCollector {
  const styles = new Set<string>()
  const renders: Pick<Rendered, 'hashes'>[] = []

  return {
    add(rendered) {
      renders.push(rendered)
      for (const css of rendered.styles) {
        // A block that was seen before moves behind its new includer.
        styles.delete(css)
        styles.add(css)
      }
    },
    toHtml: (options) => styleElements(styles, options?.nonce),
    hashes: () => ({
      styles: [...new Set(renders.flatMap((rendered) => rendered.hashes.styles))],
      scripts: [...new Set(renders.flatMap((rendered) => rendered.hashes.scripts))],
    }),
  }
}
