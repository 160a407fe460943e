import type { RequestHandler } from 'express'
import { z } from 'zod'
import { compileTimed } from './content/compile.ts'
import { parse } from './content/parse.ts'
import type { RouterOptions } from './http/router.ts'
import type { Inlay } from './inlay.ts'
import { openServices } from './open-services.ts'
import type { InlayOptions } from './options.ts'
import type { Services } from './services.ts'

const compileSchema = z.object({
  html: z.string(),
  theme: z.string().optional(),
  prefix: z.string().optional(),
})

/** Opens the database, creating or migrating it if need be. */
export async function createInlay(options: InlayOptions = {}): Promise<Inlay> {
  const services = await openServices(options)
  const { content, renderer, recompiler, stores, themes } = services

  return {
    save: (type, id, input, { author, skipUnchanged } = {}) =>
      content.save(type, id, input, { author, skipUnchanged, mirror: true }),
    get: content.get,
    list: content.list,
    delete: content.delete,
    setActive: content.setActive,
    includedBy: content.includedBy,
    refresh: content.refresh,
    render: async (type, key, renderOptions) =>
      (await renderer.render(type, key, renderOptions)).output,
    renderParts: renderer.render,
    renderMany: renderer.renderMany,
    async compile(source, compileOptions) {
      const given = parse(compileSchema, { ...compileOptions, html: source }, 'call of compile()')
      const theme = given.theme ?? themes.defaultId
      const { css, html, diagnostics } = await compileTimed(services, theme, source, {
        prefix: given.prefix,
      })
      return { css, html, diagnostics }
    },
    // Copies, because renders share the originals.
    stores: {
      ...stores,
      list: async () => structuredClone(await stores.list()),
      get: async (id) => ({ ...(await stores.get(id)) }),
    },
    async recompile({ background, ...request } = {}) {
      await recompiler.request(request)
      return background ? recompiler.status() : recompiler.drain(request)
    },
    status: recompiler.status,
    ping: services.database.ping,
    on: services.events.on,
    router: (routerOptions) => lazyRouter(services, routerOptions),
    close: services.close,
  }
}

/** A host that mounts no router never loads Express. */
function lazyRouter(services: Services, options: RouterOptions | undefined): RequestHandler {
  let router: RequestHandler | undefined
  const loading = import('./http/router.ts').then(
    (http) => (router = http.createRouter(services, options)),
  )
  loading.catch((err: unknown) => services.logger.error({ err }, 'The router could not be set up'))

  return (request, response, next) => {
    if (router) router(request, response, next)
    else loading.then((loaded) => loaded(request, response, next)).catch(next)
  }
}
