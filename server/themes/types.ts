import type { SearchTerms } from '../classes/search-terms.ts'
import type {
  CompileOptions,
  Compiled,
  DesignTokens,
  Overlay,
  Skipped,
  StylesheetOptions,
  Vocabulary,
} from '../compiler/types.ts'

export interface ThemeProblem {
  reason: string
  file?: string
  line?: number
}

export interface ThemeInfo {
  /** Always the long form, `frontend/Vendor/name`. */
  id: string
  title: string
  directory: string
  bundled: boolean
  parent: string | null
  /** Null for a theme that does not use Tailwind. */
  tailwindVersion: 3 | 4 | null
  /** Of the state that compiles now. The same files give the same value on every machine. */
  fingerprint: string | null
  /** Set while the files on disk do not load. A last good state, if any, still compiles. */
  error: ThemeProblem | null
  warnings: string[]
  files: string[]
  /** True if an admin has changed it in the database. */
  rebranded?: boolean
  /** True for a child theme that has no folder. Its `directory` and `files` are its parent's. */
  inDatabase?: boolean
}

/** What the storefront and the preview need to put content on a page of this theme. */
export interface ThemePage {
  /** A whole HTML document with placeholders. */
  layout: string
  stylesheet: string
  /** Goes after the stylesheet, and holds what rebranding has changed in it. */
  brandCss?: string
  /** The folder or folders, child first, that `{{view url=...}}` is served from. */
  webDirectories: string[]
}

/** All themes of one Inlay instance. Ids may be given in the short form. */
export interface Themes {
  /** The theme of a new database's first store view. */
  readonly defaultId: string
  /** The long form of an id, or undefined if there is no such theme. Loads nothing. */
  resolveId(id: string): string | undefined
  /**
   * Like `resolveId`, but a path makes a theme of that file or folder, and an unknown name comes
   * back as it is. A theme is code, so this is never for input from a request.
   */
  addPath(theme: string): string
  ids(): string[]
  /** Loads every theme. */
  list(): Promise<ThemeInfo[]>
  /** Loads the theme if need be. Throws `not-found` for an unknown id, never for a broken theme. */
  info(id: string): Promise<ThemeInfo>
  /**
   * Compiles off the main thread, with the last good state if the theme is broken now, and throws
   * `broken-theme` if there is none. A theme without Tailwind gives the content with no CSS.
   * A `library` caller gets no notes for rendering, and waits for small content in place.
   */
  compile(
    id: string,
    html: string,
    options?: CompileOptions,
    caller?: 'library',
  ): Promise<Compiled & { fingerprint: string }>
  /** Many compiles with one state of the theme, behind any interactive ones. One bad item spoils no other. */
  compileMany(
    id: string,
    items: { html: string; prefix?: string }[],
    skipped?: Skipped,
  ): Promise<{ fingerprint: string; results: (Compiled | { error: string })[] }>
  /** Checks the limits and parses directives with no theme: the plain content. */
  compilePlain(html: string): Promise<Compiled>
  /** Reads values for the search index, off the main thread. It needs no theme. */
  searchTerms(values: string[]): Promise<SearchTerms[]>
  vocabulary(id: string): Promise<Vocabulary>
  designTokens(id: string): Promise<DesignTokens>
  explain(id: string, classNames: string[]): Promise<(string | null)[]>
  /** A whole-page stylesheet, with Preflight. Throws `invalid` for a theme without Tailwind. */
  buildStylesheet(id: string, options: StylesheetOptions): Promise<{ css: string; map?: string }>
  /** Cached until the theme changes, as the same object, so it is cheap to call for every request. */
  page(id: string): Promise<ThemePage>
  /**
   * The theme with an overlay on top, under an unlisted id that every method takes. It follows the
   * theme's files until it is released.
   */
  derive(id: string, overlay: Overlay): { id: string; release(): void }
  /** Fires after a theme appears, changes, breaks or is mended. Returns a way to stop. */
  onChange(listener: (id: string) => void): () => void
  close(): Promise<void>
}
