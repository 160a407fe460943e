export type Outcome<Question, Answer> =
  | { question: Question; answer: Answer; error?: undefined }
  | { question: Question; answer?: undefined; error: Error }

/**
 * Asks at once when idle. While an answer is on its way, only the newest question waits for it, and
 * for no longer than `patience` milliseconds. An answer that a newer one overtook is dropped.
 */
export function newestOnly<Question, Answer>(
  ask: (question: Question) => Promise<Answer>,
  show: (outcome: Outcome<Question, Answer>) => void,
  patience: (question: Question) => number,
): (question: Question) => void {
  let waiting: { question: Question } | undefined
  let asked = 0
  let shown = 0
  let busy = false

  function askNext(): void {
    if (busy || !waiting) return
    const { question } = waiting
    const turn = ++asked
    waiting = undefined
    busy = true
    const release = (): void => {
      if (turn !== asked) return
      busy = false
      askNext()
    }
    const timer = setTimeout(release, patience(question))
    const settle = (outcome: Outcome<Question, Answer>): void => {
      clearTimeout(timer)
      if (turn > shown) show(outcome)
      shown = Math.max(shown, turn)
      release()
    }
    ask(question).then(
      (answer) => settle({ question, answer }),
      (error: Error) => settle({ question, error }),
    )
  }

  return (question) => {
    waiting = { question }
    askNext()
  }
}
