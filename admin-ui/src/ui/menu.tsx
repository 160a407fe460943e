import { Ellipsis, type LucideIcon } from 'lucide-react'
import { useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react'
import { IconButton } from './button.tsx'

export interface MenuItem {
  label: string
  icon: LucideIcon
  danger?: boolean
  onSelect(): void
}

const itemHeight = 32

export function Menu({ label, items }: { label: string; items: (MenuItem | false)[] }): ReactNode {
  const id = useId()
  const button = useRef<HTMLButtonElement>(null)
  const menu = useRef<HTMLDivElement>(null)
  const [open, setOpen] = useState(false)
  const shown = items.filter((item) => item !== false)

  function place(): void {
    const { top, bottom, right } = button.current!.getBoundingClientRect()
    const height = shown.length * itemHeight + 14
    menu.current!.style.top = `${bottom + height < innerHeight ? bottom + 4 : top - height}px`
    menu.current!.style.right = `${document.documentElement.clientWidth - right}px`
  }

  function move(event: KeyboardEvent): void {
    const buttons = [...menu.current!.querySelectorAll('button')]
    const index = buttons.findIndex((item) => item === document.activeElement)
    const next = { ArrowDown: (index + 1) % buttons.length, ArrowUp: index - 1, Home: 0, End: -1 }[
      event.key
    ]
    if (event.key === 'Tab') menu.current!.hidePopover()
    if (next === undefined) return
    event.preventDefault()
    buttons.at(next)?.focus()
  }

  return (
    <>
      <IconButton
        ref={button}
        label={label}
        icon={Ellipsis}
        popoverTarget={id}
        aria-haspopup="menu"
        aria-expanded={open}
      />
      <div
        ref={menu}
        id={id}
        role="menu"
        popover="auto"
        className="inset-auto min-w-44 rounded-xl border border-slate-200 bg-white p-1 shadow-lg"
        onBeforeToggle={place}
        onToggle={({ newState }) => {
          setOpen(newState === 'open')
          if (newState === 'open') menu.current!.querySelector('button')?.focus()
        }}
        onKeyDown={move}
      >
        {shown.map(({ label, icon: Icon, danger, onSelect }) => (
          <button
            key={label}
            type="button"
            role="menuitem"
            tabIndex={-1}
            className={`flex h-8 w-full items-center gap-2 rounded-lg px-2.5 whitespace-nowrap -outline-offset-2 hover:bg-slate-100 ${danger ? 'text-red-700' : 'text-slate-800'}`}
            onClick={() => {
              menu.current!.hidePopover()
              onSelect()
            }}
          >
            <Icon className="opacity-70" />
            {label}
          </button>
        ))}
      </div>
    </>
  )
}
