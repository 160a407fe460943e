import { STATUS_CODES, type ServerResponse } from 'node:http'
import type { ErrorRequestHandler, Response } from 'express'
import type { Logger } from 'pino'
import { InlayError, type ErrorKind } from '../errors.ts'
import type { Problem } from './schemas/common.ts'

const statuses: Record<ErrorKind, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  'broken-theme': 422,
  throttled: 429,
  unavailable: 503,
}

/** A refusal that only HTTP has a word for, such as 405 or 415. */
export function httpError(status: number, message: string): Error {
  return Object.assign(new Error(message), { status })
}

function problem(status: number, kind: string, detail: string): Problem {
  return { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, kind, detail }
}

/** Logs what is not the caller's fault, and tells the caller nothing of its inner workings. */
export function toProblem(error: unknown, logger: Logger): Problem {
  if (error instanceof InlayError) {
    if (error.kind === 'unavailable') logger.warn(error.message)
    return { ...error.details, ...problem(statuses[error.kind], error.kind, error.message) }
  }
  if (error instanceof Error && 'status' in error && typeof error.status === 'number') {
    const { status, message } = error
    if (status >= 400 && status < 500) return problem(status, 'invalid', message)
  }
  logger.error({ err: error }, 'A request failed')
  return problem(500, 'internal', "Something went wrong. The server's log has the cause.")
}

/** The cause of an outage names the database's host or file, so it is for known callers only. */
export function sendError(response: Response, error: unknown, logger: Logger): void {
  const body = toProblem(error, logger)
  if (body.kind === 'unavailable' && !response.locals.inlay?.caller) {
    body.detail = "The database is unavailable. Try again soon; the server's log has the cause."
  }
  sendProblem(response, body)
}

function sendProblem(response: ServerResponse, body: Problem): void {
  if (body.status === 401) response.setHeader('WWW-Authenticate', 'Bearer')
  if (typeof body.retryAfter === 'number') response.setHeader('Retry-After', body.retryAfter)
  const text = JSON.stringify(body)
  response.writeHead(body.status, {
    'Cache-Control': 'no-store',
    'Content-Type': 'application/problem+json',
    'Content-Length': Buffer.byteLength(text),
  })
  response.end(text)
}

export function problemHandler(logger: Logger): ErrorRequestHandler {
  return (error, _request, response, next) => {
    if (response.headersSent) next(error)
    else sendError(response, error, logger)
  }
}
