import { Pencil, Plus, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { useSession } from '../api/context.ts'
import { useItems } from '../api/queries.ts'
import type { User } from '../api/types.ts'
import { Badge } from '../ui/badge.tsx'
import { Button } from '../ui/button.tsx'
import { SelectField, TextField } from '../ui/field.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { Menu } from '../ui/menu.tsx'
import { Page } from '../ui/page.tsx'
import { Pending } from '../ui/states.tsx'
import { Time } from '../ui/time.tsx'
import { useDialog } from '../ui/use-dialog.ts'
import { humanize } from '../ui/wording.ts'
import { AdminsOnly } from './admins-only.tsx'
import { RemoveDialog } from './remove-dialog.tsx'
import { useChange } from './use-change.ts'

function UserDialog({ user, onClose }: { user?: User; onClose(): void }): ReactNode {
  const change = useChange()
  return (
    <FormDialog
      title={user ? `Edit “${user.username}”` : 'New user'}
      action="Save"
      onClose={onClose}
      onSubmit={(value) => {
        const body = { role: value('role'), password: value('password') || undefined }
        return user
          ? change('User saved', 'PATCH', `/users/${user.id}`, body)
          : change('User added', 'POST', '/users', { ...body, username: value('username').trim() })
      }}
    >
      {!user && <TextField label="Username" name="username" autoComplete="off" required />}
      <TextField
        label={user ? 'New password' : 'Password'}
        hint={
          user
            ? 'At least 8 characters. Leave it empty to keep the present one.'
            : 'At least 8 characters.'
        }
        name="password"
        type="password"
        autoComplete="new-password"
        minLength={8}
        required={!user}
      />
      <SelectField
        label="Role"
        name="role"
        hint="Editors work on content. Admins also manage stores, themes, users and tokens."
        defaultValue={user?.role ?? 'editor'}
      >
        <option value="editor">Editor</option>
        <option value="admin">Admin</option>
      </SelectField>
    </FormDialog>
  )
}

function Users(): ReactNode {
  const users = useItems<User>('/users')
  const me = useSession().user
  const [dialog, open, close] = useDialog()
  const remove = (user: User): void =>
    open(
      <RemoveDialog name={user.username} path={`/users/${user.id}`} onClose={close}>
        They are signed out at once. The content that they wrote stays.
      </RemoveDialog>,
    )
  return (
    <Page
      title="Users"
      description="The people who can sign in here."
      actions={
        <Button look="primary" icon={Plus} onClick={() => open(<UserDialog onClose={close} />)}>
          New user
        </Button>
      }
    >
      <div className="card">
        {users.data ? (
          <table className="data-table table-fixed">
            <thead>
              <tr>
                <th>Name</th>
                <th className="w-40">Role</th>
                <th className="w-40">Added</th>
                <th className="w-14">
                  <span className="sr-only">Actions</span>
                </th>
              </tr>
            </thead>
            <tbody>
              {users.data.map((user) => (
                <tr key={user.id}>
                  <td className="truncate">
                    <span className="font-medium">{user.username}</span>
                    {user.id === me.id && <span className="text-slate-600"> (you)</span>}
                  </td>
                  <td>
                    <Badge tone={user.role === 'admin' ? 'indigo' : 'gray'}>
                      {humanize(user.role)}
                    </Badge>
                  </td>
                  <td className="text-slate-600">
                    <Time value={user.createdAt} />
                  </td>
                  <td>
                    <Menu
                      label={`Actions for ${user.username}`}
                      items={[
                        {
                          label: 'Edit',
                          icon: Pencil,
                          onSelect: () => open(<UserDialog user={user} onClose={close} />),
                        },
                        user.id !== me.id && {
                          label: 'Delete',
                          icon: Trash2,
                          danger: true,
                          onSelect: () => remove(user),
                        },
                      ]}
                    />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        ) : (
          <Pending query={users} />
        )}
      </div>
      {dialog}
    </Page>
  )
}

export function UsersScreen(): ReactNode {
  return (
    <AdminsOnly title="Users">
      <Users />
    </AdminsOnly>
  )
}
