/** Something to tell the editor. Positions refer to the HTML as it was typed. */
export interface Diagnostic {
  severity: 'error' | 'warning' | 'info'
  /** A stable name for the kind of finding, such as `unknown-class`. */
  code: string
  message: string
  /** Both count from 1. */
  line: number
  column: number
  /** UTF-16 offsets of the text concerned. */
  start: number
  end: number
  /** The class concerned, if any. */
  className?: string
  /** Text that mends the fault when it replaces `start` to `end`. */
  suggestion?: string
}

/** A `{{name ...}}` in compiled HTML, left there for the render to fill. */
export interface Directive {
  /** In lower case. A closing directive such as `{{/if}}` is named `/if`. */
  name: string
  /** Named parameters, unquoted and decoded. */
  params: Record<string, string>
  /** Parameters without a name, such as `set/name` in `{{icon "set/name"}}`. */
  args: string[]
  /** Where it stands, which decides how a value must be escaped. `raw` is a script or style. */
  context: 'text' | 'attribute' | 'raw' | 'comment'
  /** Offsets in the compiled HTML. */
  start: number
  end: number
  /** Where the editor typed it, for diagnostics. */
  source: Pick<Diagnostic, 'line' | 'column' | 'start' | 'end'>
}

/** One of the content's own `<style>` or inline `<script>` elements, for a nonce or a hash. */
export interface InlineElement {
  tag: 'style' | 'script'
  /** The offset just past the tag name in the compiled HTML, where an attribute may go. */
  attributeAt: number
  /** Offsets of the element's text in the compiled HTML. */
  start: number
  end: number
}

export interface CompileOptions {
  /** Without one, the CSS is unscoped and no class is renamed. */
  prefix?: string
  /** Untrusted CSS to add to the theme's for this call. It can load no file and no module. */
  css?: string
  /** A plain Tailwind config (JSON data only) to add to the theme's for this call. */
  config?: Record<string, unknown>
}

/** Plain data, so that it can cross a thread boundary and be stored. */
export interface Compiled {
  /** Minified, and safe inside a style element. Empty when nothing needs styling. */
  css: string
  html: string
  diagnostics: Diagnostic[]
  /** In order of appearance. */
  directives: Directive[]
  inlineElements: InlineElement[]
  /** The start of the visible text, at most 300 characters: no markup, CSS, script or directive. */
  excerpt: string
  /** The classes of the content that got CSS, unprefixed and sorted. */
  classes: string[]
}

/** What a caller has no use for, and gets empty. `notes` are all but CSS, HTML and diagnostics. */
export type Skipped = 'diagnostics' | 'notes'

export type Notation = 'variant-groups' | 'responsive-pipes' | 'unit-suffixes' | 'properties'

/** What a theme's JSON may say about compiling. */
export interface CompilerSettings {
  /** Tailwind 4 only. False emits no cascade layers. Default: true. */
  layers?: boolean
  /** Keeps fallbacks for browsers older than Tailwind 4 supports. Default: false. */
  legacyBrowsers?: boolean
  /** `marker` renames no class in any content. Default: `prefix`, for content without code. */
  scoping?: 'prefix' | 'marker'
  /** One name for several classes. They may nest and take variants. */
  shortcuts?: Record<string, string>
  /** Classes built at run time; brace patterns such as `bg-{red,blue}-{100..900..100}` expand. */
  safelist?: string[]
  /** Classes that never get CSS; brace patterns expand. */
  blocklist?: string[]
  /** False refuses arbitrary values, properties and variants. Default: true. */
  arbitraryValues?: boolean
  notations?: Notation[]
  /** Absolute path of a module that exports `(className) => string | string[] | undefined`. */
  rewrite?: string
}

/** What an admin puts on top of a theme's files. Tokens are named as in classes: `primary`, `card`. */
export interface Overlay {
  colors: Record<string, string>
  fonts: Record<string, string>
  radii: Record<string, string>
  /** Untrusted Tailwind CSS. It can load no file and no module. */
  css: string
}

/** The build that makes a theme's own stylesheet. */
export interface RealBuild {
  /** Its working folder. */
  directory: string
  /** Those of the theme's configs and CSS files that are the build's, and not made for content. */
  files: string[]
  magentoRoot?: string
}

export interface DesignToken {
  /**
   * As in a class: `primary-darker`, `sans`, `lg`. Tailwind 3 lets one kind of utility have a colour
   * of its own, which is named like `bg:primary`.
   */
  name: string
  value: string
  /** True for one of Tailwind's own names. */
  stock: boolean
}

/** What an overlay can change in a theme. */
export type DesignTokens = Record<'colors' | 'fonts' | 'radii', DesignToken[]>

/** A theme as the compiler needs it. All paths are absolute, and all lists put parents first. */
export interface ThemeSource {
  tailwindVersion: 3 | 4
  /** JavaScript configs: CommonJS whatever the package type, or ES modules. */
  configFiles?: string[]
  /** CSS for content. A file may also be a theme's real source that imports Tailwind. */
  cssFiles?: string[]
  build?: RealBuild
  /** The stylesheet that the theme's pages link to. */
  builtStylesheet?: {
    path: string
    /** True if the theme declares it, so that what it already holds may be left out. */
    declared: boolean
  }
  settings?: CompilerSettings
  overlay?: Overlay
}

/** What an editor can complete in a theme. */
export interface Vocabulary {
  classes: { name: string; color?: string }[]
  /** Without the trailing colon. */
  variants: string[]
  /** Colour names such as `red-500`, with their CSS values. */
  colors: Record<string, string>
}

export interface StylesheetOptions {
  /** Markup whose classes the sheet must style, found the same way as in content. */
  html?: string[]
  classes?: string[]
  /** Default: true. */
  minify?: boolean
  sourceMap?: boolean
}

/** A theme, loaded. */
export interface Compiler {
  /** Every file that loading read, for fingerprints and watching. */
  readonly files: string[]
  readonly tailwindVersion: string
  readonly warnings: string[]
  /** Throws an `InlayError` only for input past the limits, or a bad prefix, `css` or `config`. */
  compile(html: string, options?: CompileOptions, skipped?: Skipped): Promise<Compiled>
  vocabulary(): Vocabulary
  designTokens(): DesignTokens
  /** Readable, unprefixed CSS for each class, or null where it has none. */
  explain(classNames: string[]): (string | null)[]
  /** A whole-page stylesheet: Preflight, variables, plugin base styles, custom CSS and utilities. */
  buildStylesheet(options: StylesheetOptions): Promise<{ css: string; map?: string }>
}
