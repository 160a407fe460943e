import { useState, type ReactNode } from 'react'

/** For a screen with several dialogs: the open one, a way to open another, and a way to close it. */
export function useDialog(): [ReactNode, (dialog: ReactNode) => void, () => void] {
  const [dialog, open] = useState<ReactNode>(null)
  return [dialog, open, () => open(null)]
}
