import { useMutation } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { useClient } from '../api/context.ts'
import { Button } from '../ui/button.tsx'
import { TextField } from '../ui/field.tsx'
import { Notice } from '../ui/notice.tsx'

export function SignInForm({ username }: { username?: string }): ReactNode {
  const client = useClient()
  const signIn = useMutation({
    mutationFn: (form: FormData) =>
      client.signIn(String(form.get('username')).trim(), String(form.get('password'))),
  })
  return (
    <form
      className="grid gap-4"
      onSubmit={(event) => {
        event.preventDefault()
        signIn.mutate(new FormData(event.currentTarget))
      }}
    >
      <TextField
        label="Username"
        name="username"
        autoComplete="username"
        autoCapitalize="none"
        spellCheck={false}
        defaultValue={username}
        autoFocus
        required
      />
      <TextField
        label="Password"
        name="password"
        type="password"
        autoComplete="current-password"
        data-autofocus={username !== undefined || undefined}
        required
      />
      {signIn.error && <Notice tone="error">{signIn.error.message}</Notice>}
      <Button type="submit" look="primary" className="mt-1" busy={signIn.isPending}>
        Sign in
      </Button>
    </form>
  )
}
