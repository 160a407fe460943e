import type { IncludeTree } from './include-tree.ts'
import type { Piece } from './pieces.ts'

/**
 * Each piece once, and after all that include it, so that a child's utilities win a tie against a
 * parent's `prose`. A piece's last use in document order follows the last use of all its includers.
 */
export function inStyleOrder(tree: IncludeTree<Piece>): Piece[] {
  const ordered = new Set<Piece>()
  const visit = ({ piece, children }: IncludeTree<Piece>): void => {
    ordered.delete(piece)
    ordered.add(piece)
    children.forEach(visit)
  }
  visit(tree)
  return [...ordered]
}
