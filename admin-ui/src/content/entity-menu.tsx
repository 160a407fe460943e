import { Copy, Eye, EyeOff, RefreshCw, Trash2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useNavigate } from 'react-router'
import { useApi, useSession } from '../api/context.ts'
import { entityPath, useRefresh } from '../api/queries.ts'
import type { ContentTypeInfo, EntityReference, SaveResult } from '../api/types.ts'
import { Menu, type MenuItem } from '../ui/menu.tsx'
import { useToast } from '../ui/toasts.tsx'
import { count } from '../ui/wording.ts'
import { backupKey, writeBackup } from './backups.ts'
import { DeleteDialog } from './delete-dialog.tsx'
import { titleOf } from './naming.ts'

interface Props {
  label: string
  type: ContentTypeInfo
  entity: EntityReference & { active: boolean }
  moreItems?: (MenuItem | false)[]
  onDeleted?: () => void
}

/** What can be done to a saved entity, in its list and in the editor. */
export function EntityMenu({ label, type, entity, moreItems = [], onDeleted }: Props): ReactNode {
  const api = useApi()
  const { user } = useSession()
  const toast = useToast()
  const refresh = useRefresh()
  const navigate = useNavigate()
  const [deleting, setDeleting] = useState(false)
  const path = entityPath(type.name, entity.id)

  function announce(done: string, consequence = ''): void {
    toast(`${done} “${titleOf(entity)}”${consequence}`)
    void refresh()
  }

  async function duplicate(): Promise<void> {
    const copy = await api<SaveResult>('POST', `${path}/duplicate`)
    await navigate(entityPath(type.name, copy.id))
    announce('Made a draft copy of')
  }

  const enable = (): Promise<void> =>
    api('PUT', `${path}/active`, { active: true }).then(() => announce('Enabled'))

  async function disable(): Promise<void> {
    const { items } = await api<{ items: EntityReference[] }>('GET', `${path}/included-by`)
    await api('PUT', `${path}/active`, { active: false })
    const gap = `, which leaves a gap in ${count(items.length, 'other item')}`
    announce('Disabled', items.length > 0 ? gap : '')
  }

  const reread = (): Promise<void> =>
    api('POST', `${path}/refresh`).then(() => announce('Recompiled'))

  const items: MenuItem[] = type.readOnly
    ? [{ label: 'Read from source again', icon: RefreshCw, onSelect: () => reread().catch(toast) }]
    : [
        { label: 'Duplicate', icon: Copy, onSelect: () => duplicate().catch(toast) },
        {
          label: entity.active ? 'Disable' : 'Enable',
          icon: entity.active ? EyeOff : Eye,
          onSelect: () => (entity.active ? disable() : enable()).catch(toast),
        },
        { label: 'Delete', icon: Trash2, danger: true, onSelect: () => setDeleting(true) },
      ]

  return (
    <>
      <Menu label={label} items={[...moreItems, ...items]} />
      {deleting && (
        <DeleteDialog
          type={type}
          entity={entity}
          onClose={() => setDeleting(false)}
          onDeleted={() => {
            writeBackup(backupKey(user.username, type.name, entity.id), undefined)
            onDeleted?.()
            announce('Deleted')
          }}
        />
      )}
    </>
  )
}
