import { z } from 'zod'
import { tokenRoles, userRoles } from '../../auth/roles.ts'
import { timestamp } from './common.ts'

const text = z.string().max(1024)

export const signInInput = z.object({ username: text, password: text })
export const passwordInput = z.object({ currentPassword: text, password: text })
export const userInput = signInInput.extend({ role: z.enum(userRoles) })
export const userChange = userInput.pick({ role: true, password: true }).partial()
export const tokenInput = z.object({ name: text, role: z.enum(tokenRoles) })

export const user = z
  .object({ id: z.int(), username: z.string(), role: z.enum(userRoles), createdAt: timestamp })
  .meta({ id: 'User' })

export const session = z.object({
  user: user.nullable(),
  csrfToken: z.string().nullable().describe('Send it as X-CSRF-Token with every change.'),
  storefrontUrl: z.string(),
  version: z.string(),
})

export const token = z
  .object({
    id: z.int(),
    name: z.string(),
    role: z.enum(tokenRoles),
    hint: z.string().describe("The token's last characters."),
    createdAt: timestamp,
    lastUsedAt: timestamp.nullable(),
  })
  .meta({ id: 'Token' })

export const newToken = token.extend({ token: z.string().describe('Shown this once.') })

export type Session = z.infer<typeof session>
export type User = z.infer<typeof user>
export type Token = z.infer<typeof token>
export type NewToken = z.infer<typeof newToken>
