import type { ReactNode } from 'react'
import { FormDialog } from '../ui/form-dialog.tsx'
import { useChange } from './use-change.ts'

interface Props {
  verb?: 'Delete' | 'Revoke'
  name: string
  path: string
  onClose(): void
  children: ReactNode
}

export function RemoveDialog({ verb = 'Delete', name, path, onClose, children }: Props): ReactNode {
  const change = useChange()
  return (
    <FormDialog
      title={`${verb} “${name}”?`}
      action={verb}
      danger
      onClose={onClose}
      onSubmit={() => change(`${verb}d “${name}”`, 'DELETE', path)}
    >
      <p className="text-slate-600">{children}</p>
    </FormDialog>
  )
}
