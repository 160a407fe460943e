import type { ReactNode } from 'react'
import type { EntityStatus } from '../api/types.ts'
import { Badge } from '../ui/badge.tsx'

export function Status({
  status,
  hasDraft,
}: {
  status: EntityStatus
  hasDraft: boolean
}): ReactNode {
  return (
    <span className="inline-flex gap-1">
      {status === 'published' && <Badge tone="green">Published</Badge>}
      {status === 'disabled' && <Badge>Disabled</Badge>}
      {(status === 'draft' || hasDraft) && <Badge tone="amber">Draft</Badge>}
    </span>
  )
}
