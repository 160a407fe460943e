import { useQuery, type UseQueryResult } from '@tanstack/react-query'
import { useApi } from './context.ts'
import { themePath, useSite } from './queries.ts'
import type { ThemeInfo, Vocabulary } from './types.ts'

/** Asked again every few seconds, because theme files change under a running server. */
export function useThemes(): UseQueryResult<ThemeInfo[]> {
  const api = useApi()
  return useQuery({
    queryKey: ['fresh', '/themes'],
    queryFn: async () => (await api<{ items: ThemeInfo[] }>('GET', '/themes')).items,
    refetchInterval: 3000,
  })
}

/** The themes that store views have and the server cannot find. */
export function useMissingThemes(): string[] {
  const used = new Set(useSite().stores.map(({ theme }) => theme))
  const found = useThemes().data
  return found ? [...used].filter((theme) => !found.some(({ id }) => id === theme)) : []
}

export function useTheme(id: string): UseQueryResult<ThemeInfo> {
  const api = useApi()
  return useQuery({
    queryKey: ['fresh', themePath(id)],
    queryFn: () => api<ThemeInfo>('GET', themePath(id)),
  })
}

/** Large, so it is fetched once for each state of the theme. */
export function useVocabulary(theme: ThemeInfo | undefined): UseQueryResult<Vocabulary> {
  const api = useApi()
  return useQuery({
    queryKey: ['vocabulary', theme?.id, theme?.fingerprint],
    queryFn: () => api<Vocabulary>('GET', `${themePath(theme!.id)}/vocabulary`),
    enabled: Boolean(theme?.fingerprint && theme.tailwindVersion),
    staleTime: Infinity,
    structuralSharing: false,
  })
}
