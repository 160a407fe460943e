import type { Diagnostic, Directive } from '../compiler/types.ts'
import { blockReference, includable } from './block-reference.ts'

/** Bounds on what nested blocks may add to one render. */
export const includeLimits = { depth: 32, count: 2000, characters: 16 * 1024 * 1024 } as const

export interface Includer {
  type: string
  id: number
  outline: { directives: Directive[] }
}

/** A piece, with the blocks that its directives bring in. */
export interface IncludeTree<Piece> {
  piece: Piece
  children: Map<Directive, IncludeTree<Piece>>
}

export interface BlockSource<Piece> {
  find(reference: string): Promise<Piece | undefined>
  size(piece: Piece): number
}

/** Follows includes. One that is missing, circular or too much is left out with a diagnostic. */
export async function resolveIncludes<Piece extends Includer>(
  root: Piece,
  blocks: BlockSource<Piece>,
): Promise<{ tree: IncludeTree<Piece>; diagnostics: Diagnostic[] }> {
  const find = findOnce(blocks)
  const diagnostics = new Map<string, Diagnostic>()
  let count = 0
  let characters = 0
  let exhausted = false

  /** `origin` is the directive in the root that led here, which is what the editor can see. */
  async function visit(
    piece: Piece,
    path: number[],
    origin?: Directive,
  ): Promise<IncludeTree<Piece>> {
    const children = new Map<Directive, IncludeTree<Piece>>()
    const includes = piece.outline.directives.flatMap((directive) => {
      const reference = directive.context === 'comment' ? undefined : blockReference(directive)
      return reference === undefined ? [] : [{ directive, reference }]
    })
    // The first few are fetched side by side. A failure surfaces when its turn comes.
    for (const { reference } of includes.slice(0, 16)) find(reference).catch(() => {})

    for (const { directive, reference } of includes) {
      if (exhausted) break
      const { source } = origin ?? directive
      const report = (code: string, fault: string): void => {
        const message = `The block "${reference}"${origin ? `, included by block ${piece.id},` : ''} ${fault}`
        diagnostics.set(`${source.start}${message}`, {
          severity: 'warning',
          code,
          message,
          ...source,
        })
      }

      const block = await find(reference)
      characters += block && !path.includes(block.id) ? blocks.size(block) : 0
      exhausted = ++count > includeLimits.count || characters > includeLimits.characters
      if (exhausted) {
        report(
          'include-limit',
          `and all after it are left out: one render includes at most ${includeLimits.count} blocks and 16 MB.`,
        )
      } else if (!block) {
        report(
          'missing-block',
          'is left out: it does not exist, is not published, is disabled, or is not in this store view.',
        )
      } else if (path.includes(block.id)) {
        const cycle = [...path.slice(path.indexOf(block.id)), block.id].join(' > ')
        report('include-cycle', `is left out there, because it would include itself (${cycle}).`)
      } else if (path.length >= includeLimits.depth) {
        report('include-limit', `is left out: blocks nest at most ${includeLimits.depth} deep.`)
      } else {
        children.set(directive, await visit(block, [...path, block.id], origin ?? directive))
      }
    }
    return { piece, children }
  }

  const tree = await visit(root, root.type === includable.type ? [root.id] : [])
  return { tree, diagnostics: [...diagnostics.values()] }
}

/** A block that is named twice, even once by id and once by identifier, is one version of it. */
function findOnce<Piece extends Includer>(blocks: BlockSource<Piece>): BlockSource<Piece>['find'] {
  const byReference = new Map<string, Promise<Piece | undefined>>()
  const byId = new Map<number, Piece>()

  return (reference) => {
    const found =
      byReference.get(reference) ??
      blocks.find(reference).then((block) => {
        if (block && !byId.has(block.id)) byId.set(block.id, block)
        return block && byId.get(block.id)
      })
    byReference.set(reference, found)
    return found
  }
}
