import { InlayError } from './errors.ts'

/** For callers without types. `name` is the argument's or the option's. */
export function expectString(value: unknown, name: string): string {
  if (typeof value === 'string') return value
  throw new InlayError('invalid', `The value of "${name}" must be a string.`)
}
