import { DomUtils, parseDocument } from 'htmlparser2'
import { ThemeError } from '../../compiler/theme-error.ts'
import { lineAt, readThemeFile } from './theme-files.ts'
import { longThemeId } from './theme-id.ts'

export interface ThemeXml {
  title?: string
  parent?: { id: string; file: string; line: number }
}

export function readThemeXml(file: string): ThemeXml {
  const xml = readThemeFile(file)
  const document = parseDocument(xml, { xmlMode: true, withStartIndices: true })
  const [title, parent] = ['title', 'parent'].map((name) => {
    const [element] = DomUtils.getElementsByTagName(name, document, true, 1)
    const text = element && DomUtils.textContent(element).trim()
    return text ? { text, line: lineAt(xml, element.startIndex ?? 0) } : undefined
  })
  if (!parent) return { title: title?.text }

  const id = longThemeId(parent.text)
  if (!/^frontend\/[^/\n]+\/[^/\n]+$/.test(id)) {
    const reason = `<parent> must name a theme as Vendor/name, but holds "${parent.text}".`
    throw new ThemeError(reason, file, parent.line)
  }
  return { title: title?.text, parent: { id, file, line: parent.line } }
}
