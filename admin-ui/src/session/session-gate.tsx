import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { useState, useSyncExternalStore, type ReactNode } from 'react'
import { useClient } from '../api/context.ts'
import { Dialog, DialogBody } from '../ui/dialog.tsx'
import { SignInForm } from './sign-in-form.tsx'
import { SignInScreen } from './sign-in-screen.tsx'

function Cache({ children }: { children: ReactNode }): ReactNode {
  // Failures show at once, each with a way to try again, and the server may be on this machine.
  const [queries] = useState(
    () =>
      new QueryClient({
        defaultOptions: {
          queries: { retry: false, networkMode: 'always' },
          mutations: { networkMode: 'always' },
        },
      }),
  )
  return <QueryClientProvider client={queries}>{children}</QueryClientProvider>
}

/** Shows its children to a signed-in user, and keeps them as they are while a login is renewed. */
export function SessionGate({ children }: { children: ReactNode }): ReactNode {
  const client = useClient()
  const { session, expired } = useSyncExternalStore(client.subscribe, client.state)
  return (
    <Cache key={session.user?.id ?? 0}>
      {session.user ? children : <SignInScreen />}
      {expired && (
        <Dialog title="Your session has ended">
          <DialogBody>
            <p className="text-slate-600">
              Your work is still here. Sign in again to carry on where you were.
            </p>
            <SignInForm username={session.user?.username} />
          </DialogBody>
        </Dialog>
      )}
    </Cache>
  )
}
