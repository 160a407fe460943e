import { useApi } from '../api/context.ts'
import { useRefresh } from '../api/queries.ts'
import type { Method } from '../api/send.ts'
import { useToast } from '../ui/toasts.tsx'

type Change = (news: string, method: Method, path: string, body?: unknown) => Promise<void>

/** Sends a change, reloads what is on the screen and says that it is done. */
export function useChange(): Change {
  const api = useApi()
  const refresh = useRefresh()
  const toast = useToast()
  return async (news, method, path, body) => {
    await api(method, path, body)
    void refresh()
    toast(news)
  }
}
