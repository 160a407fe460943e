import { createContext, use, useSyncExternalStore } from 'react'
import type { Api, Client } from './client.ts'
import type { Session, User } from './types.ts'

export const ClientContext = createContext<Client | null>(null)

export function useClient(): Client {
  const client = use(ClientContext)
  if (!client) throw new Error('The API client is missing.')
  return client
}

export const useApi = (): Api => useClient().api

/** For screens behind the sign-in. */
export function useSession(): Session & { user: User } {
  const client = useClient()
  const { session } = useSyncExternalStore(client.subscribe, client.state)
  if (!session.user) throw new Error('Nobody is signed in.')
  return { ...session, user: session.user }
}
