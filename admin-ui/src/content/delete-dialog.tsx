import type { ReactNode } from 'react'
import { Link } from 'react-router'
import { useApi } from '../api/context.ts'
import { entityPath, useItems } from '../api/queries.ts'
import type { ContentTypeInfo, EntityReference } from '../api/types.ts'
import { FormDialog } from '../ui/form-dialog.tsx'
import { Notice } from '../ui/notice.tsx'
import { count } from '../ui/wording.ts'
import { noun, titleOf } from './naming.ts'

interface Props {
  type: ContentTypeInfo
  entity: EntityReference
  onDeleted(): unknown
  onClose(): void
}

export function DeleteDialog({ type, entity, onDeleted, onClose }: Props): ReactNode {
  const api = useApi()
  const path = entityPath(type.name, entity.id)
  const parents = useItems<EntityReference>(`${path}/included-by`)
  return (
    <FormDialog
      title={`Delete “${titleOf(entity)}”?`}
      action={`Delete ${noun(type)}`}
      danger
      waiting={parents.isFetching}
      onClose={onClose}
      onSubmit={() => api('DELETE', path).then(onDeleted)}
    >
      <p className="text-slate-600">
        It leaves the storefront at once, and its revisions go with it. This cannot be undone.
      </p>
      {parents.error && (
        <Notice tone="warning">Other content may include it. {parents.error.message}</Notice>
      )}
      {parents.data && parents.data.length > 0 && (
        <Notice tone="warning">
          <p className="font-medium">
            This block is included in {count(parents.data.length, 'other item')}, where it will
            leave a gap:
          </p>
          <ul className="mt-1 list-disc space-y-1 pl-4">
            {parents.data.slice(0, 20).map((parent) => (
              <li key={`${parent.type}/${parent.id}`}>
                <Link to={entityPath(parent.type, parent.id)} className="underline">
                  {titleOf(parent)}
                </Link>{' '}
                ({parent.type})
              </li>
            ))}
            {parents.data.length > 20 && <li>and {parents.data.length - 20} more</li>}
          </ul>
        </Notice>
      )}
    </FormDialog>
  )
}
