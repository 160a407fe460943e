import type { RequestListener } from 'node:http'
import { parse as parseQuery } from 'node:querystring'
import type { Request, Response } from 'express'
import type { Logger } from 'pino'
import { handlerOf, type MountOptions } from './mount.ts'
import { sendError } from './problem.ts'
import type { Route } from './route.ts'

/** Matches only parameters that need no decoding. Express has the same route for the rest. */
function patternOf({ path }: Route): RegExp {
  return new RegExp(`^${path.replace(/\{(\w+)\}/g, '(?<$1>[\\w-]+)')}(?:\\?(?<query>[^#]*))?$`)
}

/**
 * Answers the routes marked `direct` ahead of Express, whose own work on a request takes longer
 * than a render does. They keep the handler, and so the checks, that Express would give them.
 */
export function withDirectRoutes(
  app: RequestListener,
  routes: Route[],
  options: MountOptions,
  logger: Logger,
): RequestListener {
  const direct = routes
    .filter((route) => route.direct)
    .map((route) => ({ pattern: patternOf(route), handle: handlerOf(route, options) }))

  return (request, response) => {
    for (const { pattern, handle } of direct) {
      const params = request.method === 'GET' && pattern.exec(request.url ?? '')?.groups
      if (!params) continue
      handle(
        Object.assign(request, { params, query: parseQuery(params.query ?? '') }) as Request,
        Object.assign(response, { locals: {} }) as Response,
      ).catch((error: unknown) => sendError(response as Response, error, logger))
      return
    }
    app(request, response)
  }
}
