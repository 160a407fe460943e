import { availableParallelism } from 'node:os'

const longestTurnMs = 1500

/**
 * Lets a few themes load at a time, so that dozens at once do not all run into their time limit.
 * A turn also ends after a moment, so that themes that hang cannot keep the others waiting.
 */
export class LoadQueue {
  #free = availableParallelism() + 1
  readonly #waiting: (() => void)[] = []

  async run<T>(load: () => Promise<T>): Promise<T> {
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
    return load().finally(endTurn)
  }
}
