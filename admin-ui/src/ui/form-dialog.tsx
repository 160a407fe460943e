import { useMutation } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { Button } from './button.tsx'
import { Dialog, DialogActions, DialogBody } from './dialog.tsx'
import { Notice } from './notice.tsx'

interface Props {
  title: string
  action: string
  danger?: boolean
  /** Holds the action back, while a warning that belongs with it is still on its way. */
  waiting?: boolean
  /** Gets the value of each named control. If it fails, the dialog stays open and says why. */
  onSubmit(value: (name: string) => string): Promise<unknown>
  onClose(): void
  children: ReactNode
}

export function FormDialog({
  title,
  action,
  danger,
  waiting,
  onSubmit,
  onClose,
  children,
}: Props): ReactNode {
  const submit = useMutation({
    mutationFn: (form: FormData) => onSubmit((name) => String(form.get(name) ?? '')),
    onSuccess: onClose,
  })
  return (
    <Dialog title={title} onClose={onClose}>
      <form
        className="flex min-h-0 flex-col"
        onSubmit={(event) => {
          event.preventDefault()
          submit.mutate(new FormData(event.currentTarget))
        }}
      >
        <DialogBody>
          {children}
          {submit.error && <Notice tone="error">{submit.error.message}</Notice>}
        </DialogBody>
        <DialogActions>
          <Button data-autofocus onClick={onClose}>
            Cancel
          </Button>
          <Button
            type="submit"
            look={danger ? 'danger' : 'primary'}
            busy={submit.isPending || waiting}
          >
            {action}
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  )
}
