import { keepPreviousData, useQuery } from '@tanstack/react-query'
import {
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
  type ReactNode,
  type Ref,
} from 'react'
import { useApi } from '../api/context.ts'
import { tidy } from '../markup/parse.ts'
import { Button } from '../ui/button.tsx'
import { Notice } from '../ui/notice.tsx'
import { Failed, Loading } from '../ui/states.tsx'
import { useDebounced } from '../ui/use-debounced.ts'
import { ProseHint } from './prose-hint.tsx'
import type { VisualSession } from './visual-session.ts'

interface Props {
  value: string
  onChange(value: string): void
  theme: string
  pageClasses: string[]
  locked: boolean
  hasProse: boolean
  onSave(): void
  onOpenHtmlCode(index: number): void
  ref: Ref<{ insert(directive: string): void }>
}

export function VisualEditor({
  value,
  onChange,
  theme,
  pageClasses,
  locked,
  hasProse,
  onSave,
  onOpenHtmlCode,
  ref,
}: Props): ReactNode {
  const api = useApi()
  const host = useRef<HTMLDivElement>(null)
  const [session, setSession] = useState<VisualSession>()
  const [error, setError] = useState<Error>()
  const [faithful, setFaithful] = useState(true)
  const edit = useEffectEvent(onChange)
  const save = useEffectEvent(onSave)
  const openHtmlCode = useEffectEvent(onOpenHtmlCode)

  // A layout effect, so that HugeRTE is removed while its frame is still in the page.
  useLayoutEffect(() => {
    const target = host.current!.appendChild(document.createElement('div'))
    let stop: (() => void) | undefined
    async function start(): Promise<void> {
      const [{ startHugeRte }, { connect }] = await Promise.all([
        import('./hugerte.ts'),
        import('./visual-session.ts'),
      ])
      if (!target.isConnected) return
      const editor = await startHugeRte(target)
      if (!target.isConnected) return editor.remove()
      stop = () => editor.remove()
      setSession(
        connect(editor, {
          onEdit: (source) => edit(source),
          onSave: () => save(),
          onOpenHtmlCode: (index) => openHtmlCode(index),
          onShow: setFaithful,
        }),
      )
    }
    start().catch(setError)
    return () => stop?.()
  }, [])

  useLayoutEffect(() => session?.show(value, theme, locked), [session, value, theme, locked])

  // Unprefixed, since the editor shows the classes as they were typed.
  const html = useDebounced(value, 200)
  const css = useQuery({
    queryKey: ['unscoped', theme, html],
    queryFn: async () => (await api<{ css: string }>('POST', '/compile', { html, theme })).css,
    placeholderData: keepPreviousData,
    gcTime: 0,
  }).data
  useEffect(() => session?.setLook(css ?? '', pageClasses), [session, css, pageClasses])

  useImperativeHandle(ref, () => ({ insert: (directive) => session?.insertDirective(directive) }))

  return (
    <div className="visual-editor relative flex h-full flex-col">
      {!faithful && (
        <Notice
          tone="warning"
          bar
          actions={
            !locked &&
            tidy(value) !== value && (
              <Button small onClick={() => onChange(tidy(value))}>
                Tidy the markup
              </Button>
            )
          }
        >
          Some tags here overlap or stand where HTML does not allow them, so this view is read-only.
          Code mode can edit it as it is.
        </Notice>
      )}
      <div ref={host} className="min-h-0 flex-1" />
      {hasProse && faithful && !locked && <ProseHint value={value} onChange={onChange} />}
      {!session && (
        <div className="absolute inset-0 z-10 flex bg-white">
          {error ? <Failed error={error} onRetry={() => location.reload()} /> : <Loading />}
        </div>
      )}
    </div>
  )
}
