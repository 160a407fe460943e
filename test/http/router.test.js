import { once } from 'node:events'
import express from 'express'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { createInlay } from '../../server/index.ts'
import { createTestDatabase } from '../databases.js'
import { clientFor } from './test-server.js'

let database, inlay, listener, host
const input = { identifier: 'a', fields: { content: '<p class="p-4">' } }

beforeAll(async () => {
  database = await createTestDatabase()
  inlay = await createInlay({ database: database.url })
  const requireKey = (request, response, next) =>
    request.get('x-key') === 'open' ? next() : response.status(401).send('host says no')
  const authorize = async (request) =>
    request.get('x-role') && { role: request.get('x-role'), name: 'Host user' }

  const app = express()
  app.use('/back/office', requireKey, inlay.router())
  app.use('/parsed', express.json(), express.urlencoded(), inlay.router({ authorize }))
  app.get('/back/office/own', (_request, response) => response.send("the host's page"))
  listener = app.listen(0, '127.0.0.1')
  await once(listener, 'listening')
  host = clientFor(`http://127.0.0.1:${listener.address().port}`, { 'x-key': 'open' })
})
afterAll(async () => {
  listener.close()
  await inlay.close()
  await database.drop()
})

test("works under any path, behind the host's authentication", async () => {
  const path = '/back/office/api/content/block/1'
  expect((await host.put(path, input, { 'x-key': 'shut' })).text).toBe('host says no')
  expect((await host.put(path, input)).status).toBe(200)
  expect((await host.get(`${path}/render?store=1`)).text).toBe(
    await inlay.render('block', 1, { storeId: 1 }),
  )
  expect((await host.get('/back/office/api/openapi.json')).body.servers).toEqual([
    { url: '/back/office' },
  ])
})

test("leaves the host's routes alone, and brings no users or tokens", async () => {
  const own = await host.get('/back/office/own')
  expect(own.text).toBe("the host's page")
  expect(own.headers.has('content-security-policy')).toBe(false)
  for (const path of ['users', 'tokens', 'session']) {
    expect((await host.get(`/back/office/api/${path}`)).status).toBe(404)
  }
})

test('takes roles and authors from the host', async () => {
  const path = '/parsed/api/content/page/1'
  expect((await host.put(path, input)).status).toBe(401)
  expect((await host.put(path, input, { 'x-role': 'render' })).status).toBe(403)
  expect((await host.put(path, input, { 'x-role': 'editor' })).status).toBe(200)
  expect((await host.get(path, { 'x-role': 'editor' })).body.updatedBy).toBe('Host user')
})

test("refuses forms and other origins, which the host's cookie would let through", async () => {
  const headers = { 'x-role': 'admin' }
  const form = { ...headers, 'content-type': 'application/x-www-form-urlencoded' }
  expect((await host.post('/parsed/api/recompile', 'type=block', form)).status).toBe(415)
  const foreign = { ...headers, origin: 'https://evil.test' }
  expect(
    (await host.post('/parsed/api/content/block/1/duplicate', undefined, foreign)).status,
  ).toBe(403)
})
