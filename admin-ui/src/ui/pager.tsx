import { ChevronLeft, ChevronRight } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from './button.tsx'

interface Props {
  page: number
  pageSize: number
  total: number
  onPage(page: number): void
}

export function Pager({ page, pageSize, total, onPage }: Props): ReactNode {
  const [first, last] = [(page - 1) * pageSize + 1, Math.min(page * pageSize, total)]
  return (
    <div className="flex h-12 shrink-0 items-center gap-1 border-t border-slate-200 pr-3 pl-5 text-slate-600">
      <p role="status" className="mr-auto tabular-nums">
        {first.toLocaleString('en')}–{last.toLocaleString('en')} of {total.toLocaleString('en')}
      </p>
      <IconButton
        label="Previous page"
        icon={ChevronLeft}
        disabled={page <= 1}
        onClick={() => onPage(page - 1)}
      />
      <IconButton
        label="Next page"
        icon={ChevronRight}
        disabled={last >= total}
        onClick={() => onPage(page + 1)}
      />
    </div>
  )
}
