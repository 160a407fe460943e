import { useRef, useState } from 'react'
import { useApi } from '../api/context.ts'
import { entityPath, useRefresh, useSite } from '../api/queries.ts'
import type { ContentTypeInfo, Entity, EntityDocument, SaveResult } from '../api/types.ts'
import { useToast } from '../ui/toasts.tsx'
import { count } from '../ui/wording.ts'
import { newerEntity, saveDocument, type SaveKind } from './save-document.ts'
import type { Base, Work } from './use-work.ts'

export interface Conflict {
  kind: SaveKind
  theirs: Entity
}

export interface Saving {
  busy: SaveKind | undefined
  failure: { kind: SaveKind; error: Error } | undefined
  conflict: Conflict | undefined
  setConflict(conflict: Conflict | undefined): void
  /** Saves the work, or another document from another base. */
  save(kind: SaveKind, base?: Base, document?: EntityDocument): void
  restore(version: number): void
  discardDraft(): void
}

export function useSaving(type: ContentTypeInfo, work: Work, enabled: boolean): Saving {
  const api = useApi()
  const site = useSite()
  const toast = useToast()
  const refresh = useRefresh()
  const running = useRef(false)
  const [busy, setBusy] = useState<SaveKind>()
  const [failure, setFailure] = useState<Saving['failure']>()
  const [conflict, setConflict] = useState<Conflict>()

  /** A task that `saves` reports its failure in a way that lasts. The others lose nothing by failing. */
  async function run(saves: SaveKind | undefined, task: () => Promise<string>): Promise<void> {
    const kind = saves ?? 'draft'
    if (running.current) return
    running.current = true
    setBusy(kind)
    setFailure(undefined)
    setConflict(undefined)
    try {
      toast(await task())
    } catch (error) {
      const theirs = newerEntity(error)
      if (theirs) setConflict({ kind, theirs })
      else if (saves) setFailure({ kind, error: error as Error })
      else toast(error as Error)
    }
    running.current = false
    setBusy(undefined)
    void refresh()
  }

  async function write(kind: SaveKind, base: Base, document: EntityDocument): Promise<SaveResult> {
    const result = await saveDocument(api, site, type.name, kind, base, document)
    work.rebase({ id: result.id, version: result.version, document })
    return result
  }

  const path = entityPath(type.name, work.base.id ?? 0)
  const reload = async (): Promise<void> => work.load(await api<Entity>('GET', path))

  return {
    busy,
    failure,
    conflict,
    setConflict,
    save: (kind, base = work.base, document = work.document) =>
      void run(kind, async () => {
        const unchanged = !work.dirty && base === work.base && base.id !== null
        if (kind === 'draft' && unchanged) return 'There are no changes to save'
        const { diagnostics } = await write(kind, base, document)
        const problems = diagnostics.filter(({ severity }) => severity !== 'info').length
        if (kind === 'publish' && !enabled) return 'Saved. Enable it to show it on the storefront.'
        const done = kind === 'draft' ? 'Draft saved' : 'Your changes are live'
        return problems ? `${done}, with ${count(problems, 'problem')}` : done
      }),
    restore: (revision) =>
      void run(undefined, async () => {
        const { version } = work.dirty ? await write('draft', work.base, work.document) : work.base
        await api('POST', `${path}/revisions/${revision}/restore`, { version })
        await reload()
        return `Restored version ${revision} as a draft`
      }),
    discardDraft: () =>
      void run(undefined, async () => {
        await api('DELETE', `${path}/draft`)
        await reload()
        return 'Draft discarded. It is still among the revisions.'
      }),
  }
}
