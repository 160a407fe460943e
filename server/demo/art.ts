/** Drawings in the theme's colours, each standing on y = 170 of a 240 by 200 canvas. */
const shadow = '<ellipse cx="120" cy="171" rx="78" ry="6" class="fill-ink/10 dark:fill-black/40"/>'
const line = 'fill="none" stroke-linecap="round" stroke-linejoin="round"'

export const drawings = {
  teapot: `${shadow}
    <path d="M166 94c40-14 48 44 2 48" ${line} stroke-width="10" class="stroke-primary-strong dark:stroke-primary-bright"/>
    <path d="M74 148c-26-4-26-38-44-60l15-5c10 12 16 26 30 27z" class="fill-primary-strong dark:fill-primary-bright"/>
    <path d="M92 72h56c38 20 40 76 6 98H86c-34-22-32-78 6-98z" class="fill-primary"/>
    <path d="M62 126q14.5-14 29 0t29 0 29 0 29 0c0 17-8 34-24 44H86c-16-10-24-27-24-44z" class="fill-paper"/>
    <path d="M89 73c6-20 56-20 62 0z" class="fill-primary-strong dark:fill-primary-bright"/>
    <circle cx="120" cy="52" r="8" class="fill-highlight"/>
    <path d="M79 104q4-12 14-19" ${line} stroke-width="4" class="stroke-white/50"/>`,
  cup: `${shadow}
    <path d="M104 66c-12-12 10-18 0-32M130 66c-12-12 10-18 0-32" ${line} stroke-width="4" class="stroke-primary/40 dark:stroke-white/40"/>
    <path d="M164 98c36-8 34 40-8 38" ${line} stroke-width="9" class="stroke-primary-strong dark:stroke-primary-bright"/>
    <path d="M68 82h98c2 44-10 70-30 78H98c-20-8-32-34-30-78z" class="fill-paper"/>
    <path d="M68 82h98l-1 28c-10 12-16-4-25 2s-4 18-14 18-6-18-17-18-24 10-40-2z" class="fill-primary"/>
    <ellipse cx="117" cy="82" rx="49" ry="8" class="fill-primary-strong"/>
    <ellipse cx="117" cy="83" rx="41" ry="5" class="fill-highlight"/>
    <path d="M52 158h132c-6 9-16 12-28 12H80c-12 0-22-3-28-12z" class="fill-primary-strong dark:fill-primary-bright"/>`,
  tin: `${shadow}
    <rect x="78" y="56" width="84" height="114" rx="7" class="fill-primary"/>
    <rect x="73" y="40" width="94" height="24" rx="6" class="fill-primary-strong dark:fill-primary-bright"/>
    <path d="M78 86h84v62H78z" class="fill-paper"/>
    <circle cx="120" cy="117" r="22" class="fill-highlight"/>
    <path d="M108 129c-3-17 8-26 25-25 1 17-8 28-25 25z" class="fill-primary-strong"/>
    <path d="m108 129 15-15" ${line} stroke-width="2" class="stroke-highlight"/>
    <path d="M170 169c2-14 14-19 28-15-3 13-14 19-28 15zM68 169c-4-11-13-14-24-10 4 10 13 14 24 10z" class="fill-primary"/>`,
}

export type Drawing = keyof typeof drawings

export function picture(drawing: Drawing, classes: string): string {
  return `<svg viewBox="0 0 240 200" aria-hidden="true" class="${classes}">
    ${drawings[drawing]}
  </svg>`
}

export const stillLife = `<svg viewBox="0 0 440 320" role="img" aria-label="A teapot and a cup in the morning sun" class="w-full">
    <circle cx="250" cy="140" r="124" class="fill-highlight/70 dark:fill-primary/30"/>
    <g transform="translate(70 28) scale(1.55)">${drawings.teapot}</g>
    <g transform="translate(-18 146) scale(.9)">${drawings.cup}</g>
  </svg>`
