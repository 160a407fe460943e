import type { Overlay } from '../compiler/types.ts'
import type { BrandRow } from '../storage/content/brands.ts'
import { emptyOverlay, stack } from './overlay.ts'

export type BrandsByTheme = ReadonlyMap<string, BrandRow>

export interface Recipe {
  /** The nearest theme that has files. */
  folder: string
  /** From the parents that are in the database. */
  inherited: Overlay
  /** With the theme's own on top. */
  overlay: Overlay
}

export function recipeOf(brands: BrandsByTheme, theme: string): Recipe {
  const row = brands.get(theme)
  if (!row) return { folder: theme, inherited: emptyOverlay, overlay: emptyOverlay }
  const parent = row.parent
    ? recipeOf(brands, row.parent)
    : { folder: theme, overlay: emptyOverlay }
  const inherited = parent.overlay
  return {
    folder: parent.folder,
    inherited,
    overlay: stack(inherited, row.overlay),
  }
}

/** True for the theme itself, and for the children that were made of it in the admin, at any depth. */
export function descendsFrom(brands: BrandsByTheme, theme: string, ancestor: string): boolean {
  const parent = brands.get(theme)?.parent
  return theme === ancestor || (!!parent && descendsFrom(brands, parent, ancestor))
}
