import { InlayError } from './errors.ts'

/** For callers without types. `what` completes "The ... must be a string". */
export function expectString(value: unknown, what: string): string {
  if (typeof value !== 'string') throw new InlayError('invalid', `The ${what} must be a string.`)
  return value
}
