import type { Request, RequestHandler, Response } from 'express'
import { refuseOrigin } from './origin.ts'

/** Lets the page read the answer if its origin is listed. Cookies are never allowed along. */
export function allowOrigin(request: Request, response: Response, allowed: Set<string>): boolean {
  const { origin } = request.headers
  response.vary('Origin')
  if (origin === undefined || !allowed.has(origin)) return false
  response.setHeader('Access-Control-Allow-Origin', origin)
  return true
}

export function preflight(method: string, allowed: Set<string>): RequestHandler {
  return (request, response) => {
    if (!allowOrigin(request, response, allowed)) throw refuseOrigin(request)
    response.setHeader('Access-Control-Allow-Methods', method.toUpperCase())
    response.setHeader('Access-Control-Allow-Headers', 'Authorization, Content-Type')
    response.setHeader('Access-Control-Max-Age', 600)
    response.status(204).end()
  }
}
