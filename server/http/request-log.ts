import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Logger } from 'pino'
import type { Caller, Route } from './route.ts'

/** Changes and refusals are `info`. Reads are `debug`: a line costs about as much as a render. */
export function logRequest(
  logger: Logger,
  request: IncomingMessage & { originalUrl?: string; ip?: string },
  response: ServerResponse & { locals?: { inlay?: { route: Route; caller?: Caller } } },
  started: number,
): void {
  const { route, caller } = response.locals?.inlay ?? {}
  const { method } = request
  const status = response.statusCode
  const isRead = method === 'GET' || method === 'HEAD' || method === 'OPTIONS' || route?.readOnly
  const level = isRead && status < 400 ? 'debug' : 'info'
  if (!logger.isLevelEnabled(level)) return
  // Never the query or a header: either may hold a secret.
  const [path] = (request.originalUrl ?? request.url ?? '').split('?', 1)
  const milliseconds = Math.round(performance.now() - started)
  const address = request.ip ?? request.socket.remoteAddress
  const entry = { method, path, status, milliseconds, address, caller: caller?.name }
  logger[level](entry, response.writableFinished ? 'Request' : 'Request abandoned')
}
