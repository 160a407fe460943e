import { useEffect, useLayoutEffect, useRef, useState } from 'react'
import type { EntityDocument } from '../api/types.ts'
import { writeBackup } from '../content/backups.ts'

export interface BackupState {
  /** False while the browser refuses to keep a copy of the unsaved changes. */
  backedUp: boolean
  /** Writes the copy now, and tells whether that worked. */
  backUp(): boolean
}

/** Keeps unsaved work in the browser: soon after each change, and at once when it leaves the screen. */
export function useBackup(
  key: string,
  version: number,
  unsaved: EntityDocument | undefined,
): BackupState {
  const [kept, setKept] = useState(true)
  const flush = useRef<() => boolean>(() => true)

  const dirty = unsaved !== undefined
  useLayoutEffect(() => {
    flush.current = () =>
      !unsaved || writeBackup(key, { version, document: unsaved, at: new Date().toISOString() })
    if (!unsaved) return
    const timer = setTimeout(() => setKept(flush.current()), 250)
    return () => clearTimeout(timer)
  }, [key, version, unsaved])

  // An editor without changes of its own leaves another tab's backup alone.
  const owned = useRef<string>(undefined)
  useLayoutEffect(() => {
    if (owned.current && (!dirty || owned.current !== key)) writeBackup(owned.current, undefined)
    owned.current = dirty ? key : undefined
  }, [key, dirty])

  useEffect(() => {
    const write = (): void => void flush.current()
    document.addEventListener('visibilitychange', write)
    addEventListener('pagehide', write)
    return () => {
      document.removeEventListener('visibilitychange', write)
      removeEventListener('pagehide', write)
    }
  }, [])
  useLayoutEffect(() => () => void flush.current(), [])

  useEffect(() => {
    if (!dirty) return
    const warn = (event: Event): void => event.preventDefault()
    addEventListener('beforeunload', warn)
    return () => removeEventListener('beforeunload', warn)
  }, [dirty])

  return {
    backedUp: kept || !dirty,
    backUp() {
      const written = flush.current()
      setKept(written)
      return written
    },
  }
}
