import { CloudOff, LoaderCircle, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from './button.tsx'

interface EmptyProps {
  icon: LucideIcon
  title: string
  action?: ReactNode
  children: ReactNode
}

export function Empty({ icon: Icon, title, action, children }: EmptyProps): ReactNode {
  return (
    <div className="m-auto flex max-w-md flex-col items-center px-6 py-16 text-center">
      <span className="mb-4 rounded-2xl bg-slate-100 p-3.5 text-slate-600">
        <Icon className="size-6" />
      </span>
      <h2 className="text-base font-semibold">{title}</h2>
      <p className="mt-1 max-w-full wrap-break-word text-slate-600">{children}</p>
      {action && <div className="mt-5">{action}</div>}
    </div>
  )
}

export function Failed({ error, onRetry }: { error: Error; onRetry(): unknown }): ReactNode {
  return (
    <div role="alert" className="m-auto">
      <Empty
        icon={CloudOff}
        title="This could not be loaded"
        action={<Button onClick={onRetry}>Try again</Button>}
      >
        {error.message}
      </Empty>
    </div>
  )
}

/** Fades in late, so that a quick answer shows no spinner at all. */
export function Loading(): ReactNode {
  return (
    <div
      role="status"
      className="m-auto flex justify-center p-16 transition-opacity delay-300 starting:opacity-0"
    >
      <LoaderCircle className="size-6 animate-spin text-slate-500" />
      <span className="sr-only">Loading</span>
    </div>
  )
}

/** What stands in for data that has not come. */
export function Pending({
  query,
}: {
  query: { error: Error | null; refetch(): unknown }
}): ReactNode {
  return query.error ? <Failed error={query.error} onRetry={() => query.refetch()} /> : <Loading />
}
