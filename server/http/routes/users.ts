import type { Auth } from '../../auth/auth.ts'
import { route, type Route } from '../route.ts'
import { user, userChange, userInput } from '../schemas/auth.ts'
import { idParams, listOf } from '../schemas/common.ts'

export function userRoutes({ users }: Auth): Route[] {
  return [
    route({
      name: 'listUsers',
      method: 'get',
      path: '/api/users',
      summary: 'The users',
      access: 'administer',
      result: listOf(user),
      handle: async () => ({ items: await users.list() }),
    }),
    route({
      name: 'createUser',
      method: 'post',
      path: '/api/users',
      summary: 'Add a user',
      access: 'administer',
      body: userInput,
      status: 201,
      result: user,
      handle: ({ body }) => users.create(body),
    }),
    route({
      name: 'changeUser',
      method: 'patch',
      path: '/api/users/{id}',
      summary: "Change a user's role or password",
      access: 'administer',
      params: idParams,
      body: userChange,
      result: user,
      handle: ({ params, body, caller }) => users.update(params.id, body, caller?.session?.secret),
    }),
    route({
      name: 'deleteUser',
      method: 'delete',
      path: '/api/users/{id}',
      summary: 'Delete a user, and end their sessions',
      access: 'administer',
      params: idParams,
      handle: ({ params }) => users.delete(params.id),
    }),
  ]
}
