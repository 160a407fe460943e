import { pino } from 'pino'
import { createAuth } from '../../server/auth/auth.ts'
import { startServer } from '../../server/http/server.ts'
import { createTestDatabase } from '../databases.js'
import { openTestServices } from '../shared-themes.js'

export const masterToken = 'test-master-token'
export const adminPassword = 'test admin password'

export const bearer = (token) => ({ authorization: `Bearer ${token}` })

/** A fetch that sends JSON, and reads the answer as `text` and, if it is JSON, as `body`. */
export function clientFor(url, baseHeaders = {}) {
  async function send(method, path, body, headers) {
    const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array
    const response = await fetch(url + path, {
      method,
      redirect: 'manual',
      headers: {
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...baseHeaders,
        ...headers,
      },
      body: isRaw ? body : JSON.stringify(body),
    })
    const text = await response.text()
    const isJson = text && /json/.test(response.headers.get('content-type'))
    const { status } = response
    return { status, headers: response.headers, text, body: isJson ? JSON.parse(text) : undefined }
  }
  return {
    send,
    get: (path, headers) => send('GET', path, undefined, headers),
    put: (path, body, headers) => send('PUT', path, body, headers),
    post: (path, body, headers) => send('POST', path, body, headers),
    patch: (path, body, headers) => send('PATCH', path, body, headers),
    delete: (path, headers) => send('DELETE', path, undefined, headers),
  }
}

/** A client that carries a session, as the admin does. */
export async function signIn(url, username = 'admin', password = adminPassword) {
  const answer = await clientFor(url).post('/api/session', { username, password })
  if (answer.status !== 200) throw new Error(`Could not sign in: ${answer.text}`)
  const [cookie] = answer.headers.get('set-cookie').split(';')
  const headers = { cookie, 'x-csrf-token': answer.body.csrfToken }
  return { ...clientFor(url, headers), cookie, headers }
}

/**
 * The whole server in this process, on free ports. Without `database`, it has a new one of `kind`.
 * `api` calls with full rights, `anonymous` with none, and `shop` calls the storefront.
 */
export async function startTestServer({ kind, database, options, settings } = {}) {
  const own = database ? undefined : await createTestDatabase(kind)
  const logs = []
  const logger = pino({ level: 'info' }, { write: (line) => logs.push(JSON.parse(line)) })
  const services = await openTestServices({ database: database ?? own.url, logger, ...options })
  const auth = createAuth(services, masterToken)
  await auth.users.ensureAdmin(adminPassword)
  const defaults = { host: '127.0.0.1', port: 0, storefrontPort: 0, media: 'data/media' }
  const server = await startServer(services, auth, { ...defaults, ...settings })

  return {
    ...server,
    services,
    auth,
    logs,
    database: database ?? own.url,
    api: clientFor(server.url, bearer(masterToken)),
    anonymous: clientFor(server.url),
    shop: clientFor(server.storefrontUrl),
    async close() {
      await server.close()
      await services.close()
      await own?.drop()
    },
  }
}
