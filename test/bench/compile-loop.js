import { workerData } from 'node:worker_threads'
import { createCompiler } from '../../dist/server/compiler/compiler.js'

const compiler = await createCompiler({ tailwindVersion: 4 })
for (let round = 0; round < workerData.rounds; round++) {
  await compiler.compile(round + workerData.html, { prefix: 'cms-page-2-' })
}
