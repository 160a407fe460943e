import { Console } from 'node:console'
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads'
import { compilePlain } from '../../compiler/plain.ts'
import type { Compiled, CompileOptions, Compiler } from '../../compiler/types.ts'
import { fingerprintTheme } from '../fingerprint.ts'
import { packError, progress, type Answer, type Request } from './protocol.ts'

type Bulk = Extract<Request, { method: 'compileMany' }>
type Port = NonNullable<typeof parentPort>

/** Answers requests one at a time, so that the one in progress is to blame for a hang. */
function serve(port: Port, shown: Int32Array): void {
  const interactive: Exclude<Request, Bulk>[] = []
  const bulk: (Bulk & { results: unknown[] })[] = []
  let compiler: Compiler | undefined
  let working = false

  function loaded(): Compiler {
    if (!compiler) throw new Error('This worker has not loaded a theme.')
    return compiler
  }

  async function compile(html: string, options?: CompileOptions): Promise<Compiled> {
    return compiler ? compiler.compile(html, options) : compilePlain(html)
  }

  async function answer(request: Exclude<Request, Bulk>): Promise<unknown> {
    switch (request.method) {
      case 'start':
        await import('../../compiler/compiler.ts')
        await (request.args[0] === 3
          ? import('../../compiler/engines/tailwind3.ts')
          : import('../../compiler/engines/tailwind4.ts'))
        return null
      case 'load': {
        const { createCompiler } = await import('../../compiler/compiler.ts')
        compiler = await createCompiler(...request.args)
        // A plugin's stray timer must not take a loaded theme down.
        process.on('uncaughtException', (error) => console.error(error))
        const { files, warnings } = compiler
        return { fingerprint: fingerprintTheme(...request.args, compiler), files, warnings }
      }
      case 'compile':
        return compile(...request.args)
      case 'vocabulary':
        return loaded().vocabulary()
      case 'explain':
        return loaded().explain(...request.args)
      case 'buildStylesheet':
        return loaded().buildStylesheet(...request.args)
    }
  }

  function show(request: number, item: number): void {
    Atomics.store(shown, progress.request, request)
    Atomics.store(shown, progress.item, item)
    Atomics.add(shown, progress.step, 1)
  }

  function enqueue(request: Request): void {
    if (request.method === 'compileMany') bulk.push({ ...request, results: [] })
    else interactive.push(request)
  }

  async function runInteractive(request: Exclude<Request, Bulk>): Promise<void> {
    const { id } = request
    show(id, 0)
    try {
      port.postMessage({ id, value: await answer(request) } satisfies Answer)
    } catch (error) {
      port.postMessage({ id, error: packError(error) } satisfies Answer)
    }
  }

  async function runBulkItem({ id, args: [items], results }: (typeof bulk)[0]): Promise<void> {
    const item = items[results.length]
    if (!item) {
      bulk.shift()
      port.postMessage({ id, value: results } satisfies Answer)
      return
    }
    show(id, results.length)
    try {
      results.push(await compile(item.html, { prefix: item.prefix }))
    } catch (error) {
      results.push({ error: error instanceof Error ? error.message : String(error) })
    }
  }

  async function work(): Promise<void> {
    working = true
    for (;;) {
      const request = interactive.shift()
      if (request) await runInteractive(request)
      else if (bulk[0]) await runBulkItem(bulk[0])
      else break
      // Compiles never yield to the event loop, so the port is asked directly.
      for (let next; (next = receiveMessageOnPort(port));) enqueue(next.message as Request)
    }
    show(0, 0)
    working = false
  }

  port.on('message', (request: Request) => {
    enqueue(request)
    if (!working) void work()
  })
}

// What a theme's config prints must not end up in the output of `inlay build` or in JSON logs.
globalThis.console = new Console(process.stderr)
if (parentPort) serve(parentPort, workerData as Int32Array)
