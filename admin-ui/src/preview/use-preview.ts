import { useEffect, useState } from 'react'
import { useApi } from '../api/context.ts'
import type { Preview, PreviewRequest } from '../api/types.ts'
import { newestOnly } from './newest-only.ts'

export interface LivePreview {
  /** The newest good answer, with the request that it belongs to. */
  latest?: { request: PreviewRequest; preview: Preview }
  error?: Error
  retry(): void
}

/** Large content takes longer to compile, and should not be sent again meanwhile. */
const patience = ({ fields }: PreviewRequest): number =>
  400 + Object.values(fields).reduce((length, html) => length + html.length, 0) / 500

/** Follows `request`, and asks again when the theme's `fingerprint` changes. */
export function usePreview(
  request: PreviewRequest,
  fingerprint: string | null | undefined,
): LivePreview {
  const api = useApi()
  const [state, setState] = useState<Omit<LivePreview, 'retry'>>({})
  const [ask] = useState(() =>
    newestOnly(
      (question: PreviewRequest) => api<Preview>('POST', '/preview', question),
      ({ question, answer, error }) =>
        setState(({ latest }) =>
          answer ? { latest: { request: question, preview: answer } } : { latest, error },
        ),
      patience,
    ),
  )
  useEffect(() => ask(request), [ask, request, fingerprint])
  return { ...state, retry: () => ask(request) }
}
