import { Check, Copy } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { Button } from './button.tsx'

export function CopyButton({ text }: { text: string }): ReactNode {
  const [copied, setCopied] = useState<string>()
  // Browsers offer the clipboard only over HTTPS and on localhost.
  if (!isSecureContext) return null
  const done = copied === text
  return (
    <Button
      small
      icon={done ? Check : Copy}
      onClick={() => navigator.clipboard.writeText(text).then(() => setCopied(text))}
    >
      {done ? 'Copied' : 'Copy'}
    </Button>
  )
}
