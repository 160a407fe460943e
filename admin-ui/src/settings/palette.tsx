import type { ReactNode } from 'react'

type Color = [name: string, value: string]

/** Colours in a row for each scale, such as `red-50` to `red-950`, with the lone ones first. */
export function Palette({ colors }: { colors: Record<string, string> }): ReactNode {
  const lone: Color[] = []
  const scales = new Map<string, Color[]>()
  for (const color of Object.entries(colors)) {
    const scale = /^(.+)-\d+$/.exec(color[0])?.[1]
    if (scale) scales.set(scale, [...(scales.get(scale) ?? []), color])
    else if (!/^(inherit|current|transparent)$/.test(color[0])) lone.push(color)
  }
  return (
    <div className="grid gap-6 p-5">
      <ul className="grid grid-cols-[repeat(auto-fill,minmax(11rem,1fr))] gap-3 empty:hidden">
        {lone.map(([name, value]) => (
          <li key={name} className="flex items-center gap-2.5">
            <span
              className="size-9 shrink-0 rounded-lg inset-ring inset-ring-black/10"
              style={{ backgroundColor: value }}
            />
            <div className="min-w-0">
              <p className="truncate font-medium">{name}</p>
              <p className="truncate font-mono text-xs text-slate-600" title={value}>
                {value}
              </p>
            </div>
          </li>
        ))}
      </ul>
      <dl className="grid gap-x-8 gap-y-2 xl:grid-cols-2">
        {[...scales].map(([scale, shades]) => (
          <div key={scale} className="flex items-center gap-3">
            <dt className="w-24 truncate font-medium">{scale}</dt>
            <dd className="flex flex-1 gap-1">
              {shades
                .toSorted(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
                .map(([name, value]) => (
                  <span
                    key={name}
                    role="img"
                    aria-label={name}
                    title={`${name}: ${value}`}
                    className="h-7 max-w-14 flex-1 rounded-md inset-ring inset-ring-black/10"
                    style={{ backgroundColor: value }}
                  />
                ))}
            </dd>
          </div>
        ))}
      </dl>
    </div>
  )
}
