// Visual mode shares the admin's origin, so it shows only the tags and attributes named here.
// Everything else stays in the source and never reaches a DOM.

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/))

export const blockTags = words(`address article aside blockquote caption center col colgroup dd
  details div dl dt fieldset figcaption figure footer h1 h2 h3 h4 h5 h6 header hgroup hr legend li
  main menu nav ol p pre section summary table tbody td tfoot th thead tr ul`)

export const inlineTags = words(`a abbr b bdi bdo big br button cite code data del dfn em font i img
  input ins kbd label mark meter optgroup option output picture progress q rp rt ruby s samp select
  small span strike strong sub sup textarea time tt u var wbr`)

export const drawingTags = words(`svg g path circle ellipse line polygon polyline rect defs
  clipPath mask linearGradient radialGradient stop text tspan`)

export const voidTags = words('br col hr img input wbr')

/** Attributes that the visual editor's own tools change. Only these are written back. */
export const editableAttributes = words(`id class style title lang dir href target rel src alt width
  height colspan rowspan scope start`)

/** Shown for their looks alone. */
export const displayAttributes = words(`align border cellpadding cellspacing checked color disabled
  max min placeholder role rows selected size span type valign value viewBox preserveAspectRatio d
  points x y x1 x2 y1 y2 cx cy r rx ry fill fill-rule fill-opacity clip-rule clip-path stroke
  stroke-width stroke-linecap stroke-linejoin stroke-dasharray stroke-dashoffset stroke-opacity
  opacity transform offset stop-color stop-opacity gradientUnits gradientTransform`)

/** Relative, or of a scheme that runs nothing. Browsers skip blanks and controls in a scheme. */
export function isInertUrl(url: string, attribute: string): boolean {
  const squeezed = url.replace(/[^!-~]/g, '')
  if (!/^[a-z][a-z\d+.-]*:/i.test(squeezed)) return true
  return (attribute === 'src' ? /^(https?:|data:image\/)/i : /^(https?|mailto|tel|sms):/i).test(
    squeezed,
  )
}

export function isShownAttribute(name: string, value: string): boolean {
  if (name === 'href' || name === 'src') return isInertUrl(value, name)
  if (editableAttributes.has(name) || displayAttributes.has(name)) return true
  return /^(aria|data)-[a-z-]+$/.test(name) && !/^data-(mce|inlay|ephox|snooker|alloy)/.test(name)
}
