/** Minified CSS, a declaration to a line, for reading only. */
export function formatCss(css: string): string {
  const lines: string[] = []
  let depth = 0
  let pending = ''
  const addLine = (text: string): number => lines.push('  '.repeat(depth) + text)
  for (const [token] of css.matchAll(
    /\\.|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|url\([^"')]*\)|[^]/g,
  )) {
    if (token === '{') {
      addLine(`${pending.trim()} {`)
      depth++
    } else if (token === ';' || token === '}') {
      if (pending.trim()) addLine(`${pending.trim().replace(/^([\w-]+):\s*/, '$1: ')};`)
      if (token === '}') {
        depth = Math.max(0, depth - 1)
        addLine('}')
      }
    } else {
      pending += token
      continue
    }
    pending = ''
  }
  return lines.join('\n') + pending
}
