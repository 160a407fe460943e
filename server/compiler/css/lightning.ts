import { createRequire } from 'node:module'
import type { transform } from 'lightningcss'

type Options = Omit<Parameters<typeof transform>[0], 'code' | 'filename'>

const version = (major: number, minor = 0): number => (major << 16) | (minor << 8)

export const browsers = {
  /** Those that Tailwind 4 supports. */
  current: { chrome: version(111), safari: version(16, 4), firefox: version(128) },
  legacy: { chrome: version(100), safari: version(15), firefox: version(100) },
}

/** Lightning CSS is a native addon that most compiles never need, so it loads on first use. */
export function lightning(css: string, options: Options): { css: string; map?: string } {
  const addon = createRequire(import.meta.url)('lightningcss') as { transform: typeof transform }
  const input = { filename: 'styles.css', code: Buffer.from(css), errorRecovery: true }
  const { code, map } = addon.transform({ ...input, ...options })
  return { css: code.toString(), ...(map && { map: map.toString() }) }
}
