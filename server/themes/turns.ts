const longestTurnMs = 1500

/**
 * Lets a few themes work at a time. A turn also ends after a moment, so that themes that hang cannot
 * keep the others waiting.
 */
export class Turns {
  #free: number
  readonly #waiting: (() => void)[] = []

  constructor(atOnce: number) {
    this.#free = atOnce
  }

  async run<T>(work: () => Promise<T>): Promise<T> {
    if (this.#free > 0) this.#free--
    else await new Promise<void>((resolve) => this.#waiting.push(resolve))

    let ended = false
    const endTurn = (): void => {
      if (ended) return
      ended = true
      clearTimeout(timer)
      const next = this.#waiting.shift()
      if (next) next()
      else this.#free++
    }
    const timer = setTimeout(endTurn, longestTurnMs)
    return work().finally(endTurn)
  }
}
