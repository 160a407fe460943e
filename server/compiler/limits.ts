/** What one field may hold. Anything past these is refused whole. */
export const limits = {
  bytes: 2 * 1024 * 1024,
  depth: 512,
  distinctClasses: 10_000,
  classLength: 2_000,
} as const
