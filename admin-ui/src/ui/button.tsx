import { LoaderCircle, type LucideIcon } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { Link, type LinkProps } from 'react-router'

const looks = {
  primary: 'bg-indigo-600 text-white shadow-xs hover:bg-indigo-700',
  secondary: 'border border-slate-300 bg-white text-slate-800 shadow-xs hover:bg-slate-50',
  danger: 'bg-red-700 text-white shadow-xs hover:bg-red-800',
  quiet:
    'text-slate-600 hover:bg-slate-100 hover:text-slate-900 aria-pressed:bg-indigo-50 aria-pressed:text-indigo-700',
}

const shape =
  'inline-flex shrink-0 items-center justify-center gap-1.5 rounded-lg font-medium whitespace-nowrap transition-colors disabled:pointer-events-none disabled:opacity-50'

interface Appearance {
  look?: keyof typeof looks
  small?: boolean
  icon?: LucideIcon
}

const classesFor = ({ look = 'secondary', small }: Appearance): string =>
  `${shape} ${looks[look]} ${small ? 'h-7 px-2.5 text-[13px]' : 'h-9 px-3.5'}`

type ButtonProps = ComponentProps<'button'> & Appearance & { busy?: boolean }

/** A busy button ignores clicks but is not disabled, which would cost it the keyboard's focus. */
export function Button({
  look,
  small,
  icon: Icon,
  busy,
  className = '',
  children,
  onClick,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-disabled={busy || undefined}
      className={`${classesFor({ look, small })} ${className}`}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {busy ? <LoaderCircle className="animate-spin" /> : Icon && <Icon />}
      {children}
    </button>
  )
}

export function ButtonLink({
  look,
  small,
  icon: Icon,
  children,
  ...rest
}: LinkProps & Appearance): ReactNode {
  return (
    <Link className={classesFor({ look, small })} {...rest}>
      {Icon && <Icon />}
      {children}
    </Link>
  )
}

type IconButtonProps = ComponentProps<'button'> & { label: string; icon: LucideIcon }

export function IconButton({
  label,
  icon: Icon,
  className = '',
  ...rest
}: IconButtonProps): ReactNode {
  return (
    <button
      type="button"
      title={label}
      className={`${shape} ${looks.quiet} relative size-8 ${className}`}
      {...rest}
    >
      <Icon />
      <span className="sr-only">{label}</span>
    </button>
  )
}
