import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type ReactNode,
} from 'react'
import { useToast } from '../ui/toasts.tsx'
import type { FrameMessage, ShowMessage } from './messages.ts'

/** A frame that stays silent this long was led away or locked up by the content's own script. */
const silence = (html: string): number => 3000 + html.length / 100

interface Props {
  html: string | undefined
  /** A new value starts the page anew. */
  generation: number
  style: CSSProperties
}

/** Without `allow-same-origin`, the content's scripts run with no origin, cookies or API access. */
export function PreviewFrame({ html, generation, style }: Props): ReactNode {
  const toast = useToast()
  const frame = useRef<HTMLIFrameElement>(null)
  const scroll = useRef(0)
  const watchdog = useRef<ReturnType<typeof setTimeout>>(undefined)
  const started = useRef<MessageEventSource>(null)
  const [restarts, setRestarts] = useState(0)

  const show = useEffectEvent(() => {
    if (html === undefined) return
    const message: ShowMessage = { kind: 'show', html, scroll: scroll.current }
    // An opaque origin has no name to address.
    frame.current?.contentWindow?.postMessage(message, '*')
  })

  // A layout effect, because the frame can be ready before a passive one runs.
  useLayoutEffect(() => {
    function receive({ source, data }: MessageEvent<FrameMessage | null>): void {
      if (!source || source !== frame.current?.contentWindow) return
      started.current = source
      if (data?.kind === 'ready') show()
      if (data?.kind === 'scrolled') scroll.current = Number(data.scroll) || 0
      if (data?.kind === 'link') toast('Links are not followed in the preview')
      if (data?.kind === 'received') {
        clearTimeout(watchdog.current)
        watchdog.current = undefined
      }
    }
    addEventListener('message', receive)
    return () => removeEventListener('message', receive)
  }, [toast])

  useEffect(() => {
    show()
    if (html === undefined || started.current !== frame.current?.contentWindow) return
    watchdog.current ??= setTimeout(() => {
      watchdog.current = undefined
      setRestarts((number) => number + 1)
    }, silence(html))
  }, [html])

  return (
    <iframe
      key={`${generation}/${restarts}`}
      ref={frame}
      title="Preview"
      src={`${import.meta.env.BASE_URL}preview-frame.html`}
      sandbox="allow-scripts allow-forms"
      className="absolute top-0 origin-top-left bg-[Canvas] shadow-md"
      style={style}
    />
  )
}
