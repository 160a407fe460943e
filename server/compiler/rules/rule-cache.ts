import { compact } from '../compact.ts'
import { adviceOnMissing } from '../compat/advice.ts'
import type { Problem } from '../diagnostics.ts'
import type { Engine } from '../engines/engine.ts'
import { describeClasses } from '../engines/vocabulary.ts'
import type { Rewriter } from '../notation/rewriter.ts'
import { type ClassStyle, isStyled, rulesOf } from '../scope/styles.ts'
import type { CompilerSettings, Vocabulary } from '../types.ts'
import type { BuiltStylesheet } from './built-stylesheet.ts'
import { classStyle, type StyleSources } from './class-style.ts'
import { CustomRules } from './custom-rules.ts'
import { RuleMaker } from './rule-maker.ts'
import { Suggester } from './suggest.ts'

export interface RuleCacheOptions {
  settings: CompilerSettings
  sheet: BuiltStylesheet
  rewriter: Rewriter
}

/** In bytes, roughly, with what the engine keeps. A large site's classes take a fraction of it. */
const capacity = 40 * 1024 * 1024

/** Marks for other classes to refer to. They never have CSS, and are no slip for anything. */
const contextClass = /^(?:group|peer)(?:\/|$)|^(?:dark|light|not-prose)$/

/** One engine, and the ready-made rules of each class that it has been asked about. */
export class RuleCache implements StyleSources {
  readonly engine: Engine
  readonly maker: RuleMaker
  readonly custom: CustomRules
  readonly rewriter: Rewriter
  readonly settings: CompilerSettings
  readonly #styles = new Map<string, ClassStyle>()
  readonly #typos = new Map<string, Problem | undefined>()
  #suggester: Suggester | undefined
  #weight = 0

  constructor(engine: Engine, { settings, sheet, rewriter }: RuleCacheOptions) {
    this.engine = engine
    this.rewriter = rewriter
    this.settings = settings
    this.maker = new RuleMaker(engine, sheet, settings)
    this.custom = new CustomRules(engine.customCss, this.maker)
  }

  /** Tailwind's own caches cannot be emptied, so a full rule cache is replaced, engine and all. */
  get isFull(): boolean {
    return this.#weight > capacity
  }

  styleOf(name: string): ClassStyle {
    let style = this.#styles.get(name)
    if (style) return style
    const own = compact(name)
    this.#styles.set(own, (style = classStyle(own, this)))
    // Each arbitrary variant slows every later sort, so it counts for more than its size.
    const overhead = name.includes(']:') ? 40_000 : isStyled(style) ? 2_000 : 500
    this.#weight += overhead + 28 * (name.length + style.size)
    return style
  }

  /** True if the theme's pages may have keyframes of this name. */
  hasKeyframes(name: string): boolean {
    const { keyframes, sheet } = this.maker.definitions
    if (keyframes.has(name) || sheet.keyframeNames.has(name)) return true
    return rulesOf(this.styleOf(`animate-${name}`)).some(({ needs }) => needs.keyframes.has(name))
  }

  /** A quick test for the words of a field with code, most of which are not worth a place in the cache. */
  couldBeClass(word: string): boolean {
    return /^(?:-?[a-z]|[*@![]|\d+[a-z])/.test(word) || this.custom.byClass.has(word)
  }

  /** What to tell the editor about a name without CSS, if it looks like a slip. */
  typoIn(name: string): Problem | undefined {
    const { prefix } = this.engine
    const bare = name.startsWith(prefix) ? name.slice(prefix.length) : name
    if (contextClass.test(bare) || this.maker.definitions.sheet.names(name)) return undefined
    if (!this.#typos.has(name)) {
      const isValid = (other: string): boolean => isStyled(this.styleOf(other))
      this.#suggester ??= new Suggester(this.vocabulary(), isValid)
      const own = this.styleOf(name).name
      const advice = adviceOnMissing(own, this.engine.version, isValid)
      this.#typos.set(own, advice ?? this.#suggester.problemWith(own))
    }
    return this.#typos.get(name)
  }

  vocabulary(): Vocabulary {
    const { classes, variants, colors } = this.engine.vocabulary()
    const own = [...this.custom.byClass.keys(), ...this.rewriter.shortcutNames]
    const byName = new Map([...classes, ...describeClasses(own, colors)].map((c) => [c.name, c]))
    const allowed = [...byName.values()].filter(({ name }) => !this.rewriter.isBlocked(name))
    return { classes: allowed, variants, colors }
  }
}
