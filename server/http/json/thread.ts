import { parentPort } from 'node:worker_threads'
import { parseJson, tooDeep } from './parse.ts'

parentPort?.on('message', (bytes: Uint8Array) => {
  try {
    parentPort?.postMessage(parseJson(bytes))
  } catch {
    parentPort?.postMessage(tooDeep)
  }
})
