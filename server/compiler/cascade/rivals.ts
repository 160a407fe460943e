import { concatMap } from '../concat-map.ts'
import { overlap, parseProperty, type Property } from '../css/properties.ts'
import type { Target } from '../scope/place.ts'
import type { Rule } from '../scope/styles.ts'

interface Effect {
  /** Order decides only between declarations of one layer, importance and specificity. */
  level: string
  name: string
  property: Property
}

const effects = new WeakMap<Rule, Effect[]>()

function effectsOf(rule: Rule): Effect[] {
  let found = effects.get(rule)
  if (found) return found
  const layers = rule.conditions.filter((condition) => condition.startsWith('@layer')).join()
  found = (rule.shape?.ties ?? []).flatMap((tie) =>
    rule.source.map(({ property: name, important }) => ({
      level: `${layers} ${important} ${tie}`,
      name,
      property: parseProperty(name),
    })),
  )
  effects.set(rule, found)
  return found
}

type Family = Map<string, { property: Property; targets: Set<Target> }>

/** The rules that a field has sent so far, by what they set. They all come after the page's. */
export class Rivals {
  readonly #levels = new Map<string, Map<string, Family>>()
  readonly #families = new Set<string>()

  /** Only what could beat one of `asking` is kept. */
  constructor(asking: Rule[]) {
    for (const { property } of concatMap(asking, effectsOf)) this.#families.add(property.words[0]!)
  }

  add(rule: Rule, targets: Target[]): void {
    for (const { level, name, property } of targets.length > 0 ? effectsOf(rule) : []) {
      if (!this.#matters(property.words[0]!)) continue
      const families = this.#levels.get(level) ?? new Map<string, Family>()
      const family: Family = families.get(property.words[0]!) ?? new Map()
      const entry = family.get(name) ?? { property, targets: new Set<Target>() }
      this.#levels.set(level, families.set(property.words[0]!, family.set(name, entry)))
      for (const target of targets) entry.targets.add(target)
    }
  }

  /** Where they would wrongly beat the page's copy of `rule`, which Tailwind sorts after them. */
  of(rule: Rule): Target[] {
    const found = new Set<Target>()
    for (const { level, name, property } of this.#levels.size > 0 ? effectsOf(rule) : []) {
      const families = this.#levels.get(level)
      const related =
        name === 'all'
          ? (families?.values() ?? [])
          : [families?.get('all'), families?.get(property.words[0]!)]
      for (const family of related) {
        for (const [other, entry] of family ?? []) {
          if (name !== 'all' && other !== 'all' && !overlap(property, entry.property)) continue
          for (const target of entry.targets) found.add(target)
        }
      }
    }
    return [...found]
  }

  #matters(family: string): boolean {
    return family === 'all' || this.#families.has(family) || this.#families.has('all')
  }
}
