import type { __unstable__loadDesignSystem } from 'tailwindcss'

export type DesignSystem = Awaited<ReturnType<typeof __unstable__loadDesignSystem>>
type Variant = NonNullable<ReturnType<DesignSystem['parseVariant']>>
type VariantOrder = ReturnType<DesignSystem['getVariantOrder']>

/** What Tailwind 4 sorts a rule by. `getClassOrder` knows classes only, and a class has many rules. */
export interface Order {
  variants: readonly Variant[]
  properties: { order: number[]; count: number }
  /** The candidate, written so that plain comparison puts `p-2` before `p-10`. */
  name: string
  /** The variants' places, highest first, under the order that they were last looked up in. */
  places: number[]
  placedBy?: VariantOrder
}

export function orderOf(
  candidate: string,
  variants: Order['variants'],
  properties: Order['properties'],
): Order {
  const name = candidate.replace(/\d+/g, (digits) => `${digits.padStart(24, '0')}${digits}!`)
  return { variants, properties, name, places: [] }
}

function compareLists(a: number[], b: number[], missing: number): number {
  for (let index = 0; index < a.length || index < b.length; index++) {
    if (a[index] !== b[index]) return (a[index] ?? missing) - (b[index] ?? missing)
  }
  return 0
}

function compare(a: Order, b: Order): number {
  return (
    compareLists(a.places, b.places, -1) ||
    compareLists(a.properties.order, b.properties.order, Infinity) ||
    b.properties.count - a.properties.count ||
    (a.name < b.name ? -1 : a.name > b.name ? 1 : 0)
  )
}

export function sortPieces<T extends { order: unknown }>(pieces: T[], design: DesignSystem): T[] {
  const variantOrder = design.getVariantOrder()
  for (const piece of pieces) {
    const order = piece.order as Order
    if (order.placedBy === variantOrder || order.variants.length === 0) continue
    const places = new Set(order.variants.map((variant) => variantOrder.get(variant)!))
    order.places = [...places].sort((a, b) => b - a)
    order.placedBy = variantOrder
  }
  return pieces.sort((a, b) => compare(a.order as Order, b.order as Order))
}
