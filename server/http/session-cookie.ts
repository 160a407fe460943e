import type { CookieOptions, Request, Response } from 'express'
import { sessionMilliseconds, type Session, type Sessions } from '../auth/sessions.ts'

const plainName = 'inlay_session'
/** Browsers let no other host, and no narrower path, set a cookie with this prefix. */
const secureName = `__Host-${plainName}`

function cookieFor(request: Request): [string, CookieOptions] {
  const secure = request.secure || request.headers.origin?.startsWith('https:') === true
  return [secure ? secureName : plainName, { httpOnly: true, sameSite: 'strict', secure }]
}

export function setSessionCookie(request: Request, response: Response, secret: string): void {
  const [name, options] = cookieFor(request)
  response.cookie(name, secret, { ...options, maxAge: sessionMilliseconds })
}

export function clearSessionCookie(request: Request, response: Response): void {
  response.clearCookie(...cookieFor(request))
}

/**
 * Cookies are not separated by port, so a script on the storefront can plant one of the same name
 * under a longer path. Browsers send those first: the last one is ours.
 */
export async function sessionOf(
  request: Request,
  sessions: Sessions,
): Promise<Session | undefined> {
  const pairs = request.headers.cookie?.split(';').map((pair) => pair.trim().split('=')) ?? []
  const valueOf = (name: string): string | undefined => pairs.findLast(([key]) => key === name)?.[1]
  const secret = valueOf(secureName) ?? valueOf(plainName)
  return secret ? sessions.find(secret) : undefined
}
