// A light HTTP client in a thread of its own, so that the server is what gets measured.
import { once } from 'node:events'
import { connect } from 'node:net'
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads'

/** Sends requests for `url` on loopback while `during` runs, and gives each one's latency. */
export async function underLoad({ url, token, connections, pauseMs = 0 }, during) {
  const stop = new Int32Array(new SharedArrayBuffer(4))
  const worker = new Worker(import.meta.filename, {
    workerData: { url, token, connections, pauseMs, stop },
  })
  await once(worker, 'message')
  const start = performance.now()
  await during().finally(() => Atomics.store(stop, 0, 1))
  const seconds = (performance.now() - start) / 1000
  const [latencies] = await once(worker, 'message')
  return { latencies, perSecond: latencies.length / seconds }
}

function drive({ url, token, pauseMs, stop }, latencies) {
  const { hostname, port, pathname, search } = new URL(url)
  const request = `GET ${pathname}${search} HTTP/1.1\r\nHost: ${hostname}:${port}\r\nAuthorization: Bearer ${token}\r\n\r\n`
  const socket = connect({ host: hostname, port, noDelay: true })
  let sentAt
  let missing = 0
  const send = () => {
    if (Atomics.load(stop, 0)) return socket.end()
    sentAt = performance.now()
    socket.write(request)
  }
  socket.on('connect', send).on('data', (chunk) => {
    if (missing === 0) {
      const head = chunk.toString('latin1', 0, chunk.indexOf('\r\n\r\n') + 4)
      if (!head.startsWith('HTTP/1.1 200')) throw new Error(head)
      missing = head.length + Number(/content-length: (\d+)/i.exec(head)[1])
    }
    if ((missing -= chunk.length) > 0) return
    latencies.push(performance.now() - sentAt)
    if (pauseMs) setTimeout(send, pauseMs)
    else send()
  })
  return once(socket, 'close')
}

if (!isMainThread && workerData?.stop) {
  const latencies = []
  parentPort.postMessage('started')
  await Promise.all(
    Array.from({ length: workerData.connections }, () => drive(workerData, latencies)),
  )
  parentPort.postMessage(latencies)
}
