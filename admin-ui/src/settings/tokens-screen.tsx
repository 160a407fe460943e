import { KeyRound, Plus } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useApi } from '../api/context.ts'
import { useItems, useRefresh } from '../api/queries.ts'
import type { NewToken, Token } from '../api/types.ts'
import { Badge } from '../ui/badge.tsx'
import { Button } from '../ui/button.tsx'
import { CopyButton } from '../ui/copy-button.tsx'
import { SelectField, TextField } from '../ui/field.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { Notice } from '../ui/notice.tsx'
import { Page } from '../ui/page.tsx'
import { Empty, Pending } from '../ui/states.tsx'
import { Time } from '../ui/time.tsx'
import { useDialog } from '../ui/use-dialog.ts'
import { humanize } from '../ui/wording.ts'
import { AdminsOnly } from './admins-only.tsx'
import { RemoveDialog } from './remove-dialog.tsx'

const rights: Record<Token['role'], string> = {
  render: 'reads published content only',
  compile: 'compiles HTML and stores nothing',
  metrics: 'reads metrics only',
  editor: 'reads and changes content',
  admin: 'may do everything',
}

function TokenDialog({
  onCreated,
  onClose,
}: {
  onCreated(token: NewToken): void
  onClose(): void
}): ReactNode {
  const api = useApi()
  const refresh = useRefresh()
  return (
    <FormDialog
      title="New token"
      action="Create token"
      onClose={onClose}
      onSubmit={async (value) => {
        onCreated(
          await api<NewToken>('POST', '/tokens', { name: value('name'), role: value('role') }),
        )
        await refresh()
      }}
    >
      <TextField
        label="Name"
        name="name"
        hint="What will use it, such as “Shop frontend”."
        autoComplete="off"
        required
      />
      <SelectField label="Role" name="role">
        {Object.entries(rights).map(([role, right]) => (
          <option key={role} value={role}>
            {humanize(role)}: {right}
          </option>
        ))}
      </SelectField>
    </FormDialog>
  )
}

function TokenTable({
  tokens,
  onRevoke,
}: {
  tokens: Token[]
  onRevoke(token: Token): void
}): ReactNode {
  if (tokens.length === 0) {
    return (
      <Empty icon={KeyRound} title="No tokens yet">
        Create one for each program that talks to Inlay, with the least role that does the job.
      </Empty>
    )
  }
  return (
    <table className="data-table table-fixed">
      <thead>
        <tr>
          <th>Token</th>
          <th className="w-28">Role</th>
          <th className="w-36">Created</th>
          <th className="w-36">Last used</th>
          <th className="w-24">
            <span className="sr-only">Actions</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {tokens.map((token) => (
          <tr key={token.id}>
            <td>
              <p className="truncate font-medium">{token.name}</p>
              <p className="font-mono text-xs text-slate-600">…{token.hint}</p>
            </td>
            <td>
              <Badge tone={token.role === 'admin' ? 'indigo' : 'gray'}>
                {humanize(token.role)}
              </Badge>
            </td>
            <td className="text-slate-600">
              <Time value={token.createdAt} />
            </td>
            <td className="text-slate-600">
              {token.lastUsedAt ? <Time value={token.lastUsedAt} /> : 'Never'}
            </td>
            <td>
              <Button small aria-label={`Revoke ${token.name}`} onClick={() => onRevoke(token)}>
                Revoke
              </Button>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  )
}

function Tokens(): ReactNode {
  const tokens = useItems<Token>('/tokens')
  const [dialog, open, close] = useDialog()
  const [created, setCreated] = useState<NewToken>()
  const revoke = (token: Token): void =>
    open(
      <RemoveDialog verb="Revoke" name={token.name} path={`/tokens/${token.id}`} onClose={close}>
        Whatever uses this token loses access at once. This cannot be undone.
      </RemoveDialog>,
    )
  return (
    <Page
      title="API tokens"
      description="Programs send a token as “Authorization: Bearer …”."
      actions={
        <Button
          look="primary"
          icon={Plus}
          onClick={() => open(<TokenDialog onCreated={setCreated} onClose={close} />)}
        >
          New token
        </Button>
      }
    >
      {created &&
        (tokens.isFetching ||
          tokens.isError ||
          tokens.data?.some(({ id }) => id === created.id)) && (
          <Notice tone="info">
            <p className="font-medium">
              Copy the token for “{created.name}” now. It will not be shown again.
            </p>
            <div className="my-2 flex items-center gap-2">
              <input
                readOnly
                aria-label="Secret"
                className="control flex-1 font-mono text-xs"
                value={created.token}
                onFocus={(event) => event.target.select()}
              />
              <CopyButton text={created.token} />
            </div>
          </Notice>
        )}
      <div className="card">
        {tokens.data ? (
          <TokenTable tokens={tokens.data} onRevoke={revoke} />
        ) : (
          <Pending query={tokens} />
        )}
      </div>
      {dialog}
    </Page>
  )
}

export function TokensScreen(): ReactNode {
  return (
    <AdminsOnly title="API tokens">
      <Tokens />
    </AdminsOnly>
  )
}
