import { Blocks } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useEntityList, useSite } from '../api/queries.ts'
import { describeAssignment } from '../content/assignment.ts'
import { titleOf } from '../content/naming.ts'
import { Status } from '../content/status.tsx'
import { blockDirective } from '../markup/directives.ts'
import { Dialog } from '../ui/dialog.tsx'
import { Pager } from '../ui/pager.tsx'
import { SearchBox } from '../ui/search-box.tsx'
import { Empty, Pending } from '../ui/states.tsx'
import { useDebounced } from '../ui/use-debounced.ts'

interface Props {
  /** A block cannot include itself. */
  ownId: number | null
  onPick(directive: string): void
  onClose(): void
}

export function BlockPicker({ ownId, onPick, onClose }: Props): ReactNode {
  const site = useSite()
  const [query, setQuery] = useState({ search: '', page: 1 })
  const blocks = useEntityList('block', { ...useDebounced(query, 120), sort: 'title' })
  return (
    <Dialog title="Insert a block" size="medium" onClose={onClose}>
      <div className="flex px-6 pt-1 pb-3">
        <SearchBox value={query.search} onChange={(search) => setQuery({ search, page: 1 })} />
      </div>
      {!blocks.data && <Pending query={blocks} />}
      {blocks.data?.total === 0 && (
        <Empty icon={Blocks} title="No blocks found">
          A block is a piece of content that other content can include.
        </Empty>
      )}
      {blocks.data && blocks.data.total > 0 && (
        <>
          <ul className="min-h-0 flex-1 overflow-y-auto px-3 pb-3">
            {blocks.data.items.map((block) => (
              <li key={block.id}>
                <button
                  type="button"
                  disabled={block.id === ownId}
                  className="flex w-full items-center gap-3 rounded-lg px-3 py-2 text-left -outline-offset-2 enabled:hover:bg-indigo-50 disabled:opacity-50"
                  onClick={() => onPick(blockDirective(block))}
                >
                  <span className="min-w-0 flex-1">
                    <span className="block truncate font-medium">{titleOf(block)}</span>
                    <span className="block truncate font-mono text-xs text-slate-600">
                      {block.identifier}
                    </span>
                  </span>
                  <span className="max-w-40 truncate text-xs text-slate-600">
                    {block.id === ownId ? 'This block' : describeAssignment(block, site)}
                  </span>
                  {block.status !== 'published' && (
                    <Status status={block.status} hasDraft={false} />
                  )}
                </button>
              </li>
            ))}
          </ul>
          <Pager {...blocks.data} onPage={(page) => setQuery({ ...query, page })} />
        </>
      )}
    </Dialog>
  )
}
