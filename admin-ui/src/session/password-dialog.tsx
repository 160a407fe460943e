import type { ReactNode } from 'react'
import { useApi } from '../api/context.ts'
import { TextField } from '../ui/field.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { useToast } from '../ui/toasts.tsx'

export function PasswordDialog({ onClose }: { onClose(): void }): ReactNode {
  const api = useApi()
  const toast = useToast()
  return (
    <FormDialog
      title="Change your password"
      action="Change password"
      onClose={onClose}
      onSubmit={async (value) => {
        await api('PUT', '/session/password', {
          currentPassword: value('current'),
          password: value('new'),
        })
        toast('Password changed')
      }}
    >
      <TextField
        label="Current password"
        name="current"
        type="password"
        autoComplete="current-password"
        required
      />
      <TextField
        label="New password"
        hint="At least 8 characters."
        name="new"
        type="password"
        autoComplete="new-password"
        minLength={8}
        required
      />
    </FormDialog>
  )
}
