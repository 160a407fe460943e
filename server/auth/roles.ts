export const userRoles = ['admin', 'editor'] as const
export const tokenRoles = ['admin', 'editor', 'render', 'compile', 'metrics'] as const

export type UserRole = (typeof userRoles)[number]
export type Role = (typeof tokenRoles)[number]

/** What a route may ask for, with the roles that have it. */
export const permissions = {
  render: ['admin', 'editor', 'render'],
  compile: ['admin', 'editor', 'compile'],
  monitor: ['admin', 'metrics'],
  edit: ['admin', 'editor'],
  administer: ['admin'],
} as const satisfies Record<string, readonly Role[]>

export type Permission = keyof typeof permissions

export function may(role: Role, permission: Permission): boolean {
  const allowed: readonly Role[] = permissions[permission]
  return allowed.includes(role)
}
