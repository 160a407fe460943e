export interface ProgressBar {
  update(done: number, total: number): void
  finish(): void
}

const width = 30

/** On standard error. A terminal gets one line that is redrawn, and a log a line for each tenth. */
export function createProgressBar(label: string, stream = process.stderr): ProgressBar {
  let shown: string | number | undefined

  return {
    update(done, total) {
      const share = total === 0 ? 1 : Math.min(1, done / total)
      const bar = '#'.repeat(Math.floor(share * width)).padEnd(width, '-')
      const line = `${label} [${bar}] ${Math.floor(share * 100)}% ${done}/${total}`
      const state = stream.isTTY ? line : Math.floor(share * 10)
      if (state !== shown) stream.write(stream.isTTY ? `\r${line}\x1b[K` : `${line}\n`)
      shown = state
    },
    finish() {
      if (stream.isTTY && shown !== undefined) stream.write('\n')
    },
  }
}
