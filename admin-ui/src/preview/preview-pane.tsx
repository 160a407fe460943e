import { Maximize, Monitor, Moon, RotateCw, Smartphone, Tablet } from 'lucide-react'
import { useLayoutEffect, useRef, useState, type ReactNode } from 'react'
import type { StoreView } from '../api/types.ts'
import { Button, IconButton } from '../ui/button.tsx'
import { Notice } from '../ui/notice.tsx'
import { Segmented } from '../ui/segmented.tsx'
import { shortTheme } from '../ui/wording.ts'
import { PreviewFrame } from './preview-frame.tsx'
import type { LivePreview } from './use-preview.ts'

const devices = [
  { value: 0, label: 'Fit the pane', icon: Maximize },
  { value: 375, label: 'Phone', icon: Smartphone },
  { value: 768, label: 'Tablet', icon: Tablet },
  { value: 1280, label: 'Desktop', icon: Monitor },
]

interface Props {
  live: LivePreview
  stores: StoreView[]
  storeId: number
  onStore(id: number): void
  dark: boolean
  onDark(dark: boolean): void
  notices: ReactNode
}

export function PreviewPane({
  live,
  stores,
  storeId,
  onStore,
  dark,
  onDark,
  notices,
}: Props): ReactNode {
  const stage = useRef<HTMLDivElement>(null)
  const [room, setRoom] = useState(0)
  const [deviceWidth, setDeviceWidth] = useState(0)
  const [generation, setGeneration] = useState(0)

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setRoom(entry!.contentRect.width))
    observer.observe(stage.current!)
    return () => observer.disconnect()
  }, [])

  // A device wider than the pane is scaled down, so that its breakpoints still apply.
  const scale = deviceWidth && room ? Math.min(1, room / deviceWidth) : 1

  function reload(): void {
    live.retry()
    setGeneration(generation + 1)
  }

  return (
    <>
      <div className="flex h-11 shrink-0 items-center gap-1 border-b border-slate-200 px-3">
        <select
          aria-label="Store view"
          className="control mr-auto h-8 text-[13px]"
          value={storeId}
          onChange={(event) => onStore(Number(event.target.value))}
        >
          {stores.map((store) => (
            <option key={store.id} value={store.id}>
              {store.name} · {shortTheme(store.theme)}
            </option>
          ))}
        </select>
        <Segmented
          label="Device width"
          options={devices}
          value={deviceWidth}
          onChange={setDeviceWidth}
          iconsOnly
        />
        <IconButton
          label="Dark mode"
          icon={Moon}
          aria-pressed={dark}
          onClick={() => onDark(!dark)}
        />
        <IconButton label="Reload" icon={RotateCw} onClick={reload} />
      </div>
      {live.error && (
        <Notice
          tone="error"
          bar
          actions={
            <Button small onClick={live.retry}>
              Try again
            </Button>
          }
        >
          The preview is out of date. {live.error.message}
        </Notice>
      )}
      {notices}
      <div ref={stage} className="relative flex-1 overflow-hidden bg-slate-100">
        <PreviewFrame
          html={live.latest?.preview.html}
          generation={generation}
          style={{
            width: deviceWidth || '100%',
            height: `${100 / scale}%`,
            left: deviceWidth && (room - deviceWidth * scale) / 2,
            scale: scale < 1 ? scale : undefined,
            colorScheme: dark ? 'dark' : 'light',
          }}
        />
        {deviceWidth > 0 && (
          <p className="pointer-events-none absolute bottom-3 left-3 rounded-full bg-slate-900 px-2.5 py-1 text-xs font-medium text-white tabular-nums">
            {deviceWidth} px{scale < 1 && ` at ${Math.round(scale * 100)}%`}
          </p>
        )}
      </div>
    </>
  )
}
