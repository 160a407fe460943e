import type { __unstable__loadDesignSystem } from 'tailwindcss'

export type DesignSystem = Awaited<ReturnType<typeof __unstable__loadDesignSystem>>
type Variant = NonNullable<ReturnType<DesignSystem['parseVariant']>>
type VariantOrder = ReturnType<DesignSystem['getVariantOrder']>

/** What Tailwind 4 sorts a rule by. `getClassOrder` knows classes only, and a class has many rules. */
export interface Order {
  variants: readonly Variant[]
  /** The rest of what decides, once the variants are equal. */
  rest: string
  /** All of it, as text that sorts plainly, under the order that the variants were last placed in. */
  key: string
  placedBy?: VariantOrder
}

const last = 0xffff

/** Two characters for each number, as V8 compares text with none above U+00FF much faster. */
function asText(numbers: number[]): string {
  let text = ''
  for (const number of numbers) text += String.fromCharCode(number >> 8, number & 0xff)
  return text
}

/** First the properties, then the rule with more of them, then `p-2` before `p-10`. */
export function orderOf(
  candidate: string,
  variants: Order['variants'],
  { order, count }: { order: number[]; count: number },
): Order {
  const name = candidate.replace(/\d+/g, (digits) => `${digits.padStart(24, '0')}${digits}!`)
  const rest = asText([...order, last, Math.max(0, last - count)]) + name
  return { variants, rest, key: asText([0]) + rest, placedBy: undefined }
}

function compare(a: { order: unknown }, b: { order: unknown }): number {
  const first = (a.order as Order).key
  const second = (b.order as Order).key
  return first < second ? -1 : first === second ? 0 : 1
}

export function sortPieces<T extends { order: unknown }>(pieces: T[], design: DesignSystem): T[] {
  const variantOrder = design.getVariantOrder()
  for (const piece of pieces) {
    const order = piece.order as Order
    if (order.placedBy === variantOrder || order.variants.length === 0) continue
    const places = new Set(order.variants.map((variant) => variantOrder.get(variant)! + 1))
    order.key = asText([...places, 0].sort((a, b) => b - a)) + order.rest
    order.placedBy = variantOrder
  }
  return pieces.sort(compare)
}
