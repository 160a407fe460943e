// `before` and `after` are the server's documents as parsed, which no script has touched. `live` is
// what `before` has become on the screen.

const markupOf = (node: Node): string =>
  node instanceof Element ? node.outerHTML : `${node.nodeName}${node.nodeValue}`

const isAlpine = (name: string): boolean => /^(x-|[:@])/.test(name)

function copyAttributes(live: Element, before: Element, after: Element): boolean {
  const names = new Set([...before.getAttributeNames(), ...after.getAttributeNames()])
  const changed = [...names].filter(
    (name) => before.getAttribute(name) !== after.getAttribute(name),
  )
  const takenOver = (name: string): boolean => live.getAttribute(name) !== before.getAttribute(name)
  if (changed.some((name) => isAlpine(name) || (name !== 'class' && takenOver(name)))) return false
  for (const name of changed) {
    const attribute = after.getAttributeNode(name)
    if (name === 'class') {
      // Classes that a script added stay.
      live.classList.remove(...before.classList)
      live.classList.add(...after.classList)
    } else if (attribute) live.setAttributeNode(document.importNode(attribute))
    else live.removeAttribute(name)
  }
  return true
}

/** Scripts may append to an element, as a teleport does to the body, and still leave it in step. */
function inStep(live: Element, before: Element): boolean {
  const stamps = before.querySelector(':scope > template:is([x-for], [x-if])') !== null
  if (stamps && live.childNodes.length !== before.childNodes.length) return false
  return [...before.childNodes].every(
    (node, index) => live.childNodes[index]?.nodeName === node.nodeName,
  )
}

/**
 * Brings `live` up to date and leaves what is the same alone, so that images do not blink and open
 * menus stay open. Returns false if the element must be replaced whole.
 */
export function patch(
  live: Element,
  before: Element,
  after: Element,
  onReplace: () => void,
): boolean {
  if (before.tagName !== after.tagName || /^(template|textarea)$/.test(after.localName))
    return false
  if (!inStep(live, before) || !copyAttributes(live, before, after)) return false

  const shown = [...live.childNodes]
  const old = [...before.childNodes]
  const next = [...after.childNodes]
  let following = shown[old.length] ?? null
  while (old.length !== next.length && old.length > 0 && next.length > 0) {
    if (markupOf(old.at(-1)!) !== markupOf(next.at(-1)!)) break
    old.pop()
    next.pop()
    following = shown[old.length]!
  }

  for (let index = 0; index < Math.max(old.length, next.length); index++) {
    const [was, now] = [old[index], next[index]]
    const node = was && shown[index]
    if (was && now && markupOf(was) === markupOf(now)) continue
    if (node instanceof Text && now instanceof Text) {
      node.data = now.data
      continue
    }
    if (node instanceof Element && was instanceof Element && now instanceof Element) {
      if (patch(node, was, now, onReplace)) continue
    }
    // Alpine ties an element to its neighbours, as with `x-for`, so a component restarts whole.
    if (live.closest('[x-data]') && !/^(html|body)$/.test(live.localName)) return false
    onReplace()
    if (!now) node?.remove()
    else if (node) node.replaceWith(document.importNode(now, true))
    else live.insertBefore(document.importNode(now, true), following)
  }
  return true
}
