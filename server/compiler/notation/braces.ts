import { limits } from '../limits.ts'

function alternativesOf(body: string): string[] {
  return body.split(',').flatMap((part) => {
    const [, from, to, step = '1'] = /^(-?\d+)\.\.(-?\d+)(?:\.\.(\d*[1-9]\d*))?$/.exec(part) ?? []
    if (from === undefined || to === undefined) return [part]
    const count = Math.floor(Math.abs(+to - +from) / +step) + 1
    const length = Math.min(count, limits.distinctClasses + 1)
    return Array.from({ length }, (_, index) =>
      String(+from + Math.sign(+to - +from) * +step * index),
    )
  })
}

/** Expands `bg-{red,blue}-{100..900..100}` as a shell would. `setting` is named in errors. */
export function expandBraces(patterns: string[], setting: string): Set<string> {
  const names = new Set<string>()
  const seen = new Set(patterns.flatMap((pattern) => pattern.trim().split(/\s+/)))
  for (const pattern of seen) {
    const innermost = /\{([^{}]*)\}/.exec(pattern)
    if (!innermost) names.add(pattern)
    for (const alternative of innermost ? alternativesOf(innermost[1]!) : []) {
      seen.add(pattern.replace(innermost![0], () => alternative))
    }
    if (names.size > limits.distinctClasses || seen.size > 10 * limits.distinctClasses) {
      throw new Error(`The ${setting} expands to more than 10,000 classes. Narrow its patterns.`)
    }
  }
  return names
}
