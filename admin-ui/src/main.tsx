import { createRoot } from 'react-dom/client'
import { RouterProvider } from 'react-router/dom'
import { createClient } from './api/client.ts'
import { ClientContext } from './api/context.ts'
import { send } from './api/send.ts'
import type { Session } from './api/types.ts'
import { SessionGate } from './session/session-gate.tsx'
import { createAdminRouter } from './shell/router.tsx'
import { Failed } from './ui/states.tsx'
import { Toasts } from './ui/toasts.tsx'
import './styles.css'

const root = createRoot(document.getElementById('root')!)

send<Session>('GET', '/session').then(
  (session) =>
    root.render(
      <ClientContext value={createClient(session)}>
        <Toasts>
          <SessionGate>
            <RouterProvider router={createAdminRouter()} />
          </SessionGate>
        </Toasts>
      </ClientContext>,
    ),
  (error: Error) => root.render(<Failed error={error} onRetry={() => location.reload()} />),
)
