import type { ReactNode } from 'react'
import { entityPath, useItems } from '../api/queries.ts'
import type { Entity, EntityReference } from '../api/types.ts'
import { titleOf } from '../content/naming.ts'
import { Notice } from '../ui/notice.tsx'

const mostNamed = 5

/** Shown while a block's identifier differs from the published one, by which others may include it. */
export function RenameNotice({ type, entity }: { type: string; entity: Entity }): ReactNode {
  const parents = useItems<EntityReference>(`${entityPath(type, entity.id)}/included-by`).data
  if (!parents?.length) return null
  const more = parents.length - mostNamed
  return (
    <Notice tone="warning" bar>
      This block is included in {parents.slice(0, mostNamed).map(titleOf).join(', ')}
      {more > 0 && ` and ${more} more`}. Once you publish the new identifier, it leaves a gap
      wherever it is included as “{entity.identifier}”.
    </Notice>
  )
}
