/** Class lists that the demo's content repeats. Each is valid in Tailwind 3 and 4 alike. */
const control = 'inline-block rounded-control px-4 py-3 text-sm font-semibold transition sm:px-6'

export const styles = {
  button: `${control} bg-primary text-white hover:bg-primary-strong dark:bg-primary-bright dark:text-night dark:hover:bg-white`,
  quietButton: `${control} ring-1 ring-inset ring-ink/25 hover:bg-ink/5 dark:ring-white/30 dark:hover:bg-white/10`,
  eyebrow: 'text-xs font-semibold uppercase tracking-widest text-primary dark:text-primary-bright',
  title:
    'text-balance font-display text-4xl font-semibold leading-[1.08] tracking-tight md:text-5xl',
  heading: 'text-balance font-display text-2xl font-semibold tracking-tight md:text-3xl',
  soft: 'text-ink-soft dark:text-white/70',
  card: 'rounded-card bg-paper shadow-card dark:bg-night-panel',
  stage: 'bg-primary-soft dark:bg-primary/20',
  rules: 'divide-y divide-line border-y border-line dark:divide-white/15 dark:border-white/15',
  prose:
    'prose prose-headings:font-display prose-a:text-primary dark:prose-invert dark:prose-a:text-primary-bright',
} as const
