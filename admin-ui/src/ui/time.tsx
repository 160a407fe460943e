import { useEffect, useState, type ReactNode } from 'react'

const minute = 60_000

function describe(date: Date, now: number): string {
  const minutes = Math.floor((now - date.getTime()) / minute)
  const relative = new Intl.RelativeTimeFormat('en')
  if (minutes < 1) return 'just now'
  if (minutes < 60) return relative.format(-minutes, 'minute')
  if (minutes < 24 * 60) return relative.format(-Math.floor(minutes / 60), 'hour')
  return date.toLocaleDateString(undefined, { dateStyle: 'medium' })
}

/** A moment in the past: how long ago if it is recent, else its date. */
export function Time({ value }: { value: string }): ReactNode {
  const [now, setNow] = useState(Date.now)
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), minute)
    return () => clearInterval(timer)
  }, [])
  const date = new Date(value)
  return (
    <time dateTime={value} title={date.toLocaleString()} className="whitespace-nowrap">
      {describe(date, now)}
    </time>
  )
}
