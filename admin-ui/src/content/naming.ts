import { Blocks, FileText, FolderTree, Shapes, Tag, type LucideIcon } from 'lucide-react'
import type { ContentTypeInfo } from '../api/types.ts'

const icons: ReadonlyMap<string, LucideIcon> = new Map([
  ['block', Blocks],
  ['page', FileText],
  ['product', Tag],
  ['category', FolderTree],
])

export const typeIcon = (type: ContentTypeInfo): LucideIcon => icons.get(type.name) ?? Shapes

/** One of a type, as in "New blog post". */
export const noun = (type: ContentTypeInfo): string => type.name.replace(/[_-]/g, ' ')

export const titleOf = (entity: { title: string; identifier: string }): string =>
  entity.title.trim() || entity.identifier || 'Untitled'
