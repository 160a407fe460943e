import { join } from 'node:path'
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  type ResourceLimits,
  Worker,
  workerData,
} from 'node:worker_threads'
import { packageRoot } from './package-info.ts'

interface Line {
  port: MessagePort
  /** How many requests and answers have been sent. Each side may wait for the other's count. */
  asked: Int32Array
  answered: Int32Array
}

interface Call<Request> {
  request: Request
  /** The caller waits in place. */
  held: boolean
}

interface Pending<Answer> {
  resolve(answer: Answer): void
  reject(error: Error): void
}

/** How long callers may keep the event loop waiting, before it must have a turn. */
const maxHoldMs = 25
let heldMs = 0

/** A caller that waits in place often asks again at once, and an event loop is slow to wake. */
const lingerMs = 2

const newCount = (): Int32Array => new Int32Array(new SharedArrayBuffer(4))

/** Returns the count before. */
function raise(count: Int32Array): number {
  const before = Atomics.add(count, 0, 1)
  Atomics.notify(count, 0)
  return before
}

/**
 * A module that calls `answerRequests`, on a thread that keeps state between requests. It takes one
 * at a time, stays ended once it has died, and keeps the process alive only while it has work.
 */
export class Thread<Request, Answer> {
  readonly #worker: Worker
  readonly #line: Line
  #pending: Pending<Answer> | undefined
  #stopped: Promise<void> | undefined
  #ended = false

  /** `module` is a path under dist/server. */
  constructor(module: string, resourceLimits: ResourceLimits) {
    const { port1, port2 } = new MessageChannel()
    this.#line = { port: port1, asked: newCount(), answered: newCount() }
    this.#worker = new Worker(join(packageRoot, 'dist/server', module), {
      workerData: { ...this.#line, port: port2 },
      transferList: [port2],
      resourceLimits,
      // The host's flags may be meant for its entry point alone, as --input-type is.
      execArgv: [],
    })
    port1.on('message', (answer: Answer) => this.#takePending()?.resolve(answer)).unref()
    this.#worker
      .on('error', (error: Error) => this.#end(error))
      .on('exit', (code) => this.#end(new Error(`The thread exited with code: ${code}`)))
      .unref()
  }

  get ended(): boolean {
    return this.#ended
  }

  /**
   * With `inPlace`, the caller's thread waits a moment for the answer. Otherwise all that is due in
   * its event loop comes first, a collection of other code's garbage included.
   */
  run(request: Request, inPlace = false): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.#ended) throw new Error('The thread has ended.')
      const held = inPlace && heldMs < maxHoldMs
      this.#line.port.postMessage({ request, held } satisfies Call<Request>)
      const before = raise(this.#line.asked)
      const received = held && this.#hold(before)
      if (received) return resolve(received.message as Answer)
      this.#pending = { resolve, reject }
      this.#worker.ref()
    })
  }

  stop(): Promise<void> {
    this.#end(new Error('The thread was stopped.'))
    return (this.#stopped ??= new Promise((resolve) => {
      // A thread that is blocked in a system call cannot be ended, and must not block a shutdown.
      const timer = setTimeout(resolve, 2000)
      void this.#worker.terminate().then(() => {
        clearTimeout(timer)
        resolve()
      })
    }))
  }

  #hold(answeredBefore: number): { message: unknown } | undefined {
    const { port, answered } = this.#line
    if (heldMs === 0) setImmediate(() => (heldMs = 0))
    const start = performance.now()
    Atomics.wait(answered, 0, answeredBefore, maxHoldMs - heldMs)
    heldMs += performance.now() - start
    return receiveMessageOnPort(port)
  }

  #takePending(): Pending<Answer> | undefined {
    const pending = this.#pending
    this.#pending = undefined
    if (pending) this.#worker.unref()
    return pending
  }

  #end(error: Error): void {
    this.#ended = true
    this.#takePending()?.reject(error)
  }
}

/** The thread's side. `reply` throws if an answer is not plain data, and may then be called again. */
export function answerRequests<Request, Answer>(
  serve: (request: Request, reply: (answer: Answer) => void) => Promise<void>,
): void {
  const { port, asked, answered } = workerData as Line
  function reply(answer: Answer): void {
    port.postMessage(answer)
    raise(answered)
  }
  async function take({ request, held }: Call<Request>): Promise<void> {
    await serve(request, reply)
    if (!held) return
    Atomics.wait(asked, 0, Atomics.load(answered, 0), lingerMs)
    const next = receiveMessageOnPort(port)
    if (next) void take(next.message as Call<Request>)
  }
  port.on('message', (call: Call<Request>) => void take(call))
}
