import type { Request, Response } from 'express'
import type { Logger } from 'pino'
import type { Caller, Route } from './route.ts'

/** Changes and refusals are `info`. Reads are `debug`: a line costs about as much as a render. */
export function logRequest(
  logger: Logger,
  request: Request,
  response: Response,
  started: number,
): void {
  const { route, caller } = (response.locals.inlay ?? {}) as { route?: Route; caller?: Caller }
  const { method } = request
  const status = response.statusCode
  const isRead = method === 'GET' || method === 'HEAD' || method === 'OPTIONS' || route?.readOnly
  const level = isRead && status < 400 ? 'debug' : 'info'
  if (!logger.isLevelEnabled(level)) return
  // Never the query or a header: either may hold a secret.
  const [path] = request.originalUrl.split('?', 1)
  const milliseconds = Math.round(performance.now() - started)
  const entry = { method, path, status, milliseconds, address: request.ip, caller: caller?.name }
  logger[level](entry, response.writableFinished ? 'Request' : 'Request abandoned')
}
