import { Compass } from 'lucide-react'
import type { ReactNode } from 'react'
import { ButtonLink } from './button.tsx'
import { Empty } from './states.tsx'

export function NotFound(): ReactNode {
  return (
    <>
      <title>Not found · Inlay</title>
      <h1 className="sr-only">Not found</h1>
      <Empty
        icon={Compass}
        title="There is nothing here"
        action={<ButtonLink to="/">Go to the start</ButtonLink>}
      >
        It may have been deleted, or the address may be mistyped.
      </Empty>
    </>
  )
}
