import { useEffect, useState } from 'react'
import { useLocation, useNavigate } from 'react-router'
import { entityPath } from '../api/queries.ts'

/** Puts a new entity's id in the address after its first save, without opening the editor anew. */
export function useAddress(type: string, id: number | null): void {
  const navigate = useNavigate()
  const { key, pathname } = useLocation()
  const [continues] = useState(key)
  useEffect(() => {
    if (id !== null && pathname.endsWith('/new')) {
      void navigate(entityPath(type, id), { replace: true, state: { continues } })
    }
  }, [navigate, type, id, pathname, continues])
}
