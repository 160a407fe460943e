import { hash, randomBytes, timingSafeEqual } from 'node:crypto'

export function randomSecret(): string {
  return randomBytes(32).toString('base64url')
}

/** What is stored in place of a secret. Random secrets need no slow hash: they cannot be guessed. */
export function digest(secret: string): string {
  return hash('sha256', secret)
}

export function sameSecret(one: string, other: string): boolean {
  return timingSafeEqual(Buffer.from(digest(one)), Buffer.from(digest(other)))
}
