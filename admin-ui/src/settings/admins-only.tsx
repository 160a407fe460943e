import { ShieldOff } from 'lucide-react'
import type { ReactNode } from 'react'
import { useSession } from '../api/context.ts'
import { Page } from '../ui/page.tsx'
import { Empty } from '../ui/states.tsx'

export function AdminsOnly({ title, children }: { title: string; children: ReactNode }): ReactNode {
  if (useSession().user.role === 'admin') return children
  return (
    <Page title={title}>
      <div className="card">
        <Empty icon={ShieldOff} title="For admins only">
          You are signed in as an editor. Ask an admin if something needs to change here.
        </Empty>
      </div>
    </Page>
  )
}
