import { useQueryClient } from '@tanstack/react-query'
import { useMemo } from 'react'
import { useApi } from '../api/context.ts'
import { themePath } from '../api/queries.ts'
import { useTheme, useVocabulary } from '../api/themes.ts'
import { learnClasses, type ClassKnowledge } from '../code/class-knowledge.ts'

export function useClassKnowledge(themeId: string): ClassKnowledge | undefined {
  const api = useApi()
  const queries = useQueryClient()
  const theme = useTheme(themeId).data
  const vocabulary = useVocabulary(theme).data
  const fingerprint = theme?.fingerprint

  return useMemo(() => {
    async function explain(className: string): Promise<string | null> {
      const { css } = await queries.fetchQuery({
        queryKey: ['explain', themeId, fingerprint, className],
        queryFn: () =>
          api<{ css: (string | null)[] }>('POST', `${themePath(themeId)}/explain`, {
            classes: [className],
          }),
        staleTime: Infinity,
      })
      return css[0] ?? null
    }
    // A tooltip that cannot be had is not worth an error message.
    return (
      vocabulary && learnClasses(vocabulary, (className) => explain(className).catch(() => null))
    )
  }, [api, queries, themeId, fingerprint, vocabulary])
}
