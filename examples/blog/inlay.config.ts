import { defineContentType, type InlayOptions } from 'inlay-cms'

/** One declaration gives posts a CSS table, API routes, admin screens, import and export. */
const post = defineContentType({
  name: 'post',
  label: 'Posts',
  fields: ['body', 'teaser'],
  scope: 'store',
})

export default { contentTypes: [post] } satisfies InlayOptions
