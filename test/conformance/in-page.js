// Each of these functions runs inside the browser.

/** Makes two pages with the same scripts behave the same, and keeps clicks from leaving them. */
export function steady() {
  // Taken before the clock is faked. The browser takes focus from a hidden element on a real frame.
  const onFrame = requestAnimationFrame.bind(window)
  window.realFrames = () => new Promise((resolve) => onFrame(() => onFrame(resolve)))
  let seed = 1
  Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647
  for (const type of ['click', 'submit']) {
    addEventListener(type, (event) => {
      if (type === 'submit' || event.target.closest?.('a')) event.preventDefault()
    })
  }
}

/** Clicks the nth thing that reacts to a click. False if there are no more. */
export function click(index) {
  const reacts = (element) =>
    element.matches('button, summary, [onclick]') ||
    element.getAttributeNames().some((name) => /^(@|x-on:)click/.test(name))
  const target = [...document.body.querySelectorAll('*')].filter(reacts)[index]
  target?.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true }))
  return target !== undefined
}

/** Puts every element in the hover, focus and active states, with specificity unchanged. */
export function forceStates() {
  const states = /(?<!\\):(?:hover|active|focus(?:-visible|-within)?)(?![\w-])(?<!\(hover:hover)/g
  for (const style of document.querySelectorAll('style')) {
    style.textContent = style.textContent.replace(states, ':nth-child(n)')
  }
}

/** Every standard property of every element and its pseudo-elements, with animations held still. */
export function snapshot() {
  for (const animation of document.getAnimations()) {
    if (animation instanceof CSSTransition) animation.finish()
    else {
      animation.pause()
      animation.currentTime = 300
    }
  }
  const properties = [...getComputedStyle(document.body)].filter((name) => !name.startsWith('--'))
  const boxes = []
  for (const element of [document.body, ...document.body.querySelectorAll('*')]) {
    if (element.matches('style, script')) continue
    const pseudos = ['', '::before', '::after']
    if (element.matches('li, summary')) pseudos.push('::marker')
    if (element.matches('[placeholder]')) pseudos.push('::placeholder')
    if (element.matches('[type=file]')) pseudos.push('::file-selector-button')
    for (const pseudo of pseudos) {
      const style = getComputedStyle(element, pseudo)
      if (/before|after/.test(pseudo) && style.content === 'none') continue
      const place = element.closest('[data-theme-markup]') ? 'theme markup ' : ''
      boxes.push({
        name: `${place}<${element.localName} class="${element.getAttribute('class') ?? ''}">${pseudo}`,
        values: properties.map((property) => style.getPropertyValue(property)).join('\n'),
      })
    }
  }
  return JSON.stringify({ properties, boxes })
}
