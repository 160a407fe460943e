import { useState, type ReactNode } from 'react'
import { useSite } from '../api/queries.ts'
import type { Entity, EntityDocument } from '../api/types.ts'
import { copyPart, differingParts, documentOf, readPart, withValue } from '../content/document.ts'
import { Button } from '../ui/button.tsx'
import { Dialog, DialogActions, DialogBody } from '../ui/dialog.tsx'
import { Notice } from '../ui/notice.tsx'
import { Time } from '../ui/time.tsx'
import { DocumentDiff, partLabel } from './document-diff.tsx'

interface Props {
  theirs: Entity
  mine: EntityDocument
  /** What both began from, if that is known. */
  base: EntityDocument | undefined
  publishing: boolean
  onKeepMine(document: EntityDocument): void
  onTakeTheirs(): void
  onClose(): void
}

export function ConflictDialog({
  theirs,
  mine,
  base,
  publishing,
  onKeepMine,
  onTakeTheirs,
  onClose,
}: Props): ReactNode {
  const site = useSite()
  const [{ other, theirsAlone, merged }] = useState(() => {
    const other = documentOf(theirs)
    const theirsAlone = differingParts(other, mine).filter(
      (part) => base && readPart(base, part) === readPart(mine, part),
    )
    return {
      other,
      theirsAlone,
      merged: theirsAlone.reduce((to, part) => copyPart(other, to, part), mine),
    }
  })
  const [edited, setEdited] = useState(merged)

  return (
    <Dialog title="Conflict: a newer version was saved" size="large" onClose={onClose}>
      <DialogBody>
        <Notice tone="warning">
          <strong className="font-semibold">{theirs.updatedBy ?? 'Someone'}</strong>{' '}
          {theirs.draft ? 'saved a draft' : 'published a version'} <Time value={theirs.updatedAt} />
          , while you were editing. Edit your side or copy changes over with the arrows. Their
          version stays among the revisions whichever you choose.
          {theirsAlone.length > 0 && (
            <p className="mt-1">
              Taken from theirs already, as you did not change it:{' '}
              {theirsAlone.map((part) => partLabel(part, site)).join(', ')}.
            </p>
          )}
        </Notice>
        <DocumentDiff
          left={{ label: 'Their version', document: other }}
          right={{ label: 'Your version', document: merged }}
          onEdit={(storeId, field, value) =>
            setEdited((document) => withValue(document, storeId, field, value))
          }
        />
      </DialogBody>
      <DialogActions>
        <Button look="quiet" data-autofocus onClick={onClose}>
          Cancel
        </Button>
        <Button onClick={onTakeTheirs}>Use theirs</Button>
        <Button look="primary" onClick={() => onKeepMine(edited)}>
          {publishing ? 'Keep mine and publish' : 'Keep mine as a draft'}
        </Button>
      </DialogActions>
    </Dialog>
  )
}
