import { useQuery } from '@tanstack/react-query'
import { useState, type ReactNode } from 'react'
import { useLocation, useParams } from 'react-router'
import { useApi, useSession } from '../api/context.ts'
import { entityPath, useSite } from '../api/queries.ts'
import { problemOf } from '../api/send.ts'
import type { ContentTypeInfo, Entity } from '../api/types.ts'
import { backupKey, readBackup } from '../content/backups.ts'
import { NotFound } from '../ui/not-found.tsx'
import { Pending } from '../ui/states.tsx'
import { Editor } from './editor.tsx'

function Opener({ type, firstId }: { type: ContentTypeInfo; firstId: number | null }): ReactNode {
  const api = useApi()
  const { user } = useSession()
  // The address changes with the first save, and the editor must stay as it is.
  const [id] = useState(firstId)
  const [recoverable] = useState(
    () => readBackup(backupKey(user.username, type.name, id)) !== undefined,
  )
  const opening = useQuery({
    queryKey: ['opening', type.name, id],
    queryFn: () => api<Entity>('GET', entityPath(type.name, id!)),
    enabled: id !== null,
    staleTime: Infinity,
    refetchOnWindowFocus: false,
    gcTime: 0,
  })
  const gone = problemOf(opening.error, 404) !== undefined
  if (gone && !recoverable) return <NotFound />
  if (id !== null && !gone && !opening.data) return <Pending query={opening} />
  return <Editor type={type} id={id} opened={opening.data ?? null} />
}

export function EditorScreen(): ReactNode {
  const params = useParams()
  const { key, state } = useLocation()
  const type = useSite().types.find(({ name }) => name === params.type)
  const id = /^[1-9]\d{0,9}$/.test(params.id ?? '') ? Number(params.id) : null
  if (!type || (id === null && (params.id !== 'new' || type.readOnly))) return <NotFound />
  // A new entity's editor lives on under its id: see `useAddress`.
  const editorKey = state?.continues ?? id ?? key
  return <Opener key={`${type.name}/${editorKey}`} type={type} firstId={id} />
}
