/** All in milliseconds. */
export interface Timing {
  /** How long a theme's files may take to load. */
  load: number
  /** How long one compile may take. */
  compile: number
  /** How often watched files are looked at. */
  poll: number
  /** How often a broken theme is tried again, in case the cure lay in a file it never reached. */
  retry: number
  /** How long an unused worker lives, where it may be stopped at all. */
  idle: number
}

export const defaultTiming: Timing = {
  load: 8_000,
  compile: 60_000,
  poll: 200,
  retry: 30_000,
  idle: 300_000,
}
