import { escapeIdentifier } from '../css/syntax.ts'
import { holes } from './holes.ts'
import { type Owner, type ScopedSelector, scopeSelector } from './selector.ts'

const standIn = '\x80'
const nameContinues = /^[\w\\\x80-\uffff-]/

/** Most selectors differ only in their owner, as `.a:hover` and `.b:hover`. Each shape is parsed once. */
export class SelectorShapes {
  readonly #known = new Map<string, ScopedSelector>()

  scope(selector: string, owner: Owner | undefined, isRelative: boolean): ScopedSelector {
    const [before, after, ...more] = owner
      ? selector.split(`.${escapeIdentifier(owner.inSelector)}`)
      : []
    const shape = `${before}.${standIn}${after}`
    // A quote, a bracket or an escape could mean that the name was not found as a class.
    const isSure =
      after !== undefined &&
      more.length === 0 &&
      !nameContinues.test(after) &&
      !(before === '' ? /\\/ : /["'[\\]/).test(shape)
    if (!owner || !isSure || isRelative || selector.includes(standIn)) {
      return scopeSelector(selector, owner, isRelative)
    }
    let scoped = this.#known.get(shape)
    if (!scoped) {
      scoped = scopeSelector(shape, { inSelector: standIn, inContent: standIn })
      this.#known.set(shape, scoped)
    }
    const text = scoped.text.replace(holes.owner(standIn), () => holes.owner(owner.inContent))
    return { text, shape: scoped.shape }
  }
}
