import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { useState, type ReactNode } from 'react'
import { useApi } from '../api/context.ts'
import { useSite } from '../api/queries.ts'
import type { ContentTypeInfo, EntityDocument, ThemeCss } from '../api/types.ts'
import { CssView } from '../code/css-view.tsx'
import { CopyButton } from '../ui/copy-button.tsx'
import { Notice } from '../ui/notice.tsx'
import { Loading } from '../ui/states.tsx'
import { useDebounced } from '../ui/use-debounced.ts'
import { formatBytes, shortTheme } from '../ui/wording.ts'

interface Props {
  type: ContentTypeInfo
  id: number | null
  document: EntityDocument
  field: string
  /** The previewed store view, whose CSS shows first. */
  storeId: number
}

const note = (text: string): ReactNode => (
  <p className="m-auto p-6 text-center text-slate-600">{text}</p>
)

/** The CSS that publishing would store, for each theme and value among the assigned store views. */
export function CssPanel({ type, id, document, field, storeId }: Props): ReactNode {
  const api = useApi()
  const { stores } = useSite()
  const [chosen, setChosen] = useState<{ storeId: number; previewed: number }>()
  const { storeIds, websiteIds, fields, storeFields } = useDebounced(document, 250)
  const request = { type: type.name, id, storeIds, websiteIds, fields, storeFields }
  const compiled = useQuery({
    queryKey: ['css', request],
    queryFn: () => api<{ items: ThemeCss[] }>('POST', '/preview/css', request),
    placeholderData: keepPreviousData,
    gcTime: 0,
  })
  if (compiled.error)
    return (
      <Notice tone="error" bar>
        {compiled.error.message}
      </Notice>
    )
  if (!compiled.data) return <Loading />

  const results = compiled.data.items.filter((item) => item.field === field)
  const wanted = chosen?.previewed === storeId ? chosen.storeId : storeId
  const shown = results.find((item) => item.storeIds.includes(wanted)) ?? results[0]
  if (!shown) return note('There is no CSS until this has content and a store view.')

  function label(item: ThemeCss): string {
    const shared = results.some((other) => other !== item && other.theme === item.theme)
    const store = stores.find((view) => view.id === item.storeIds[0])
    return shared ? `${shortTheme(item.theme)} (${store?.name})` : shortTheme(item.theme)
  }

  return (
    <>
      <div className="flex shrink-0 items-start gap-2 border-b border-slate-200 px-3 py-1.5">
        <div
          role="group"
          aria-label="CSS by theme"
          className="flex max-h-16 flex-1 flex-wrap gap-1 overflow-y-auto"
        >
          {results.map((item) => (
            <button
              key={item.storeIds.join()}
              type="button"
              aria-pressed={item === shown}
              className="h-7 rounded-md px-2 text-xs font-medium whitespace-nowrap text-slate-700 -outline-offset-2 hover:bg-slate-100 aria-pressed:bg-indigo-50 aria-pressed:text-indigo-800"
              onClick={() => setChosen({ storeId: item.storeIds[0]!, previewed: storeId })}
            >
              {label(item)}{' '}
              <span className="ml-0.5 font-normal tabular-nums">
                {item.error ? 'broken' : formatBytes(item.bytes)}
              </span>
            </button>
          ))}
        </div>
        {shown.css && <CopyButton text={shown.css} />}
      </div>
      {shown.error && (
        <Notice tone="error" bar>
          {shown.error}
        </Notice>
      )}
      {!shown.error && !shown.css && note('This needs no CSS in this theme.')}
      {shown.css && (
        <div className="min-h-0 flex-1">
          <CssView label="CSS output" value={shown.css} />
        </div>
      )}
    </>
  )
}
