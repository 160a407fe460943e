import type { Auth } from '../../auth/auth.ts'
import { route, type Route } from '../route.ts'
import { newToken, token, tokenInput } from '../schemas/auth.ts'
import { idParams, listOf } from '../schemas/common.ts'

export function tokenRoutes({ tokens }: Auth): Route[] {
  return [
    route({
      name: 'listTokens',
      method: 'get',
      path: '/api/tokens',
      summary: 'The API tokens, without their secrets',
      access: 'administer',
      result: listOf(token),
      handle: async () => ({ items: await tokens.list() }),
    }),
    route({
      name: 'createToken',
      method: 'post',
      path: '/api/tokens',
      summary: 'Make an API token',
      access: 'administer',
      body: tokenInput,
      status: 201,
      result: newToken,
      handle: ({ body }) => tokens.create(body),
    }),
    route({
      name: 'revokeToken',
      method: 'delete',
      path: '/api/tokens/{id}',
      summary: 'Revoke an API token',
      access: 'administer',
      params: idParams,
      handle: ({ params }) => tokens.revoke(params.id),
    }),
  ]
}
