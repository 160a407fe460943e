// Runs inside the preview's sandbox. It writes the first document and patches in later ones.
import type { FrameMessage, ShowMessage } from '../messages.ts'
import { patch } from './patch.ts'

const admin = window.parent
const tell = (message: FrameMessage): void => admin.postMessage(message, '*')
const parse = (html: string): Document => new DOMParser().parseFromString(html, 'text/html')

const resourcesOf = (page: Document): string =>
  [...page.querySelectorAll('script, link')].map((element) => element.outerHTML).join('')

function start(): void {
  let shown: Document | undefined
  let waiting: ShowMessage | undefined
  let restarting = false

  function write({ html, scroll }: ShowMessage): void {
    shown = parse(html)
    // Opening the document takes every listener away.
    document.open()
    addEventListener('message', receive)
    addEventListener('click', stayOnPage)
    const restoreScroll = (): void => scrollTo({ top: scroll, behavior: 'instant' })
    addEventListener('DOMContentLoaded', () => {
      restoreScroll()
      if (waiting) update(waiting)
    })
    addEventListener('load', () => {
      // Stylesheets and images may have made room only now.
      if (scrollY < scroll) restoreScroll()
      addEventListener('scroll', () => tell({ kind: 'scrolled', scroll: scrollY }))
    })
    document.write(html)
    document.close()
  }

  function update({ html }: ShowMessage): void {
    const before = shown!
    const after = parse(html)
    const scroll = scrollY
    let replaced = false
    const patched =
      resourcesOf(before) === resourcesOf(after) &&
      patch(document.documentElement, before.documentElement, after.documentElement, () => {
        replaced = true
      })
    shown = after
    if (scrollY !== scroll) scrollTo({ top: scroll, behavior: 'instant' })
    // A script must run again for new elements, and only a new page gives it a clean slate.
    if (!patched || (replaced && after.querySelector('body script'))) {
      restarting = true
      location.reload()
    }
  }

  function receive(event: MessageEvent<ShowMessage>): void {
    if (event.source !== admin || event.data.kind !== 'show') return
    tell({ kind: 'received' })
    if (restarting) return
    if (!shown) write(event.data)
    else if (document.readyState === 'loading') waiting = event.data
    else {
      waiting = undefined
      update(event.data)
    }
  }

  addEventListener('message', receive)
  // A document that is still loading would be written into, not replaced.
  addEventListener('load', () => tell({ kind: 'ready' }))
}

function stayOnPage(event: MouseEvent): void {
  const href = event.target instanceof Element && event.target.closest('a')?.getAttribute('href')
  if (typeof href !== 'string' || event.defaultPrevented || /^(#|javascript:)/i.test(href)) return
  event.preventDefault()
  tell({ kind: 'link' })
}

start()
