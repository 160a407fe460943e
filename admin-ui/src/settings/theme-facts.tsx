import type { ReactNode } from 'react'
import type { ThemeInfo } from '../api/types.ts'
import { Badge } from '../ui/badge.tsx'
import { Notice } from '../ui/notice.tsx'
import { count } from '../ui/wording.ts'

export const engineOf = ({ tailwindVersion }: ThemeInfo): string =>
  tailwindVersion ? `Tailwind ${tailwindVersion}` : 'No Tailwind'

export function ThemeHealth({ theme }: { theme: ThemeInfo }): ReactNode {
  if (theme.error) return <Badge tone="red">Broken</Badge>
  if (theme.warnings.length > 0)
    return <Badge tone="amber">{count(theme.warnings.length, 'warning')}</Badge>
  return <Badge tone="green">Working</Badge>
}

export function ThemeProblems({
  theme: { error, warnings, fingerprint },
}: {
  theme: ThemeInfo
}): ReactNode {
  return (
    <>
      {error && (
        <Notice tone="error">
          <p className="font-medium whitespace-pre-wrap">{error.reason}</p>
          {error.file && (
            <p className="mt-1 font-mono text-xs break-all">
              {error.file}
              {error.line && `:${error.line}`}
            </p>
          )}
          <p className="mt-1">
            {fingerprint
              ? 'Its last good state stays in use until the files are mended.'
              : 'Content is compiled for it once the files are mended.'}
          </p>
        </Notice>
      )}
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
    </>
  )
}
