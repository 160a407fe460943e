import { useId, type ComponentProps, type ReactNode } from 'react'

interface Caption {
  label: string
  hint?: string
}

function Field({
  id,
  label,
  hint,
  children,
}: Caption & { id: string; children: ReactNode }): ReactNode {
  return (
    <div className="grid min-w-0 content-start gap-1.5">
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      {children}
      {hint && (
        <p id={`${id}-hint`} className="text-xs text-slate-600">
          {hint}
        </p>
      )}
    </div>
  )
}

export function TextField({ label, hint, ...input }: Caption & ComponentProps<'input'>): ReactNode {
  const id = useId()
  return (
    <Field id={id} label={label} hint={hint}>
      <input id={id} aria-describedby={hint && `${id}-hint`} className="control" {...input} />
    </Field>
  )
}

export function SelectField({
  label,
  hint,
  ...select
}: Caption & ComponentProps<'select'>): ReactNode {
  const id = useId()
  return (
    <Field id={id} label={label} hint={hint}>
      <select id={id} aria-describedby={hint && `${id}-hint`} className="control" {...select} />
    </Field>
  )
}

export function Checkbox({ children, ...input }: ComponentProps<'input'>): ReactNode {
  return (
    <label className="flex min-h-7 items-center gap-2 has-disabled:text-slate-500">
      <input type="checkbox" {...input} />
      {children}
    </label>
  )
}
