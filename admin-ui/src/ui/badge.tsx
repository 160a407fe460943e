import type { ReactNode } from 'react'

const tones = {
  gray: 'bg-slate-100 text-slate-700',
  green: 'bg-emerald-50 text-emerald-800',
  amber: 'bg-amber-100/70 text-amber-900',
  red: 'bg-red-50 text-red-800',
  indigo: 'bg-indigo-50 text-indigo-800',
}

export function Badge({
  tone = 'gray',
  children,
}: {
  tone?: keyof typeof tones
  children: ReactNode
}): ReactNode {
  return (
    <span
      className={`inline-flex shrink-0 items-center gap-1 rounded-full px-2 py-0.5 text-xs font-medium whitespace-nowrap ${tones[tone]}`}
    >
      {children}
    </span>
  )
}
