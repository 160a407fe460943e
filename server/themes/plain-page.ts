/** For themes with no layout. It needs no Tailwind, and sets nothing that content would inherit. */
export const plainLayout = `<!doctype html>
<html lang="en" class="{{htmlClass}}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{{title}}</title>
<meta name="description" content="{{description}}">
<link rel="icon" href="data:,">
{{head}}
</head>
<body id="html-body" class="inlay-page">
<header class="inlay-bar">
<a class="inlay-brand" href="{{homeUrl}}">{{storeName}}</a>
<nav aria-label="Main">{{navigation}}</nav>
</header>
<main class="inlay-main">
<div class="inlay-heading">{{heading}}</div>
{{content}}
</main>
<footer class="inlay-bar"><nav aria-label="Store views">{{storeSwitcher}}</nav></footer>
</body>
</html>
`

export const plainLayoutCss = [
  '.inlay-page{margin:0}',
  '.dark:has(>.inlay-page){color-scheme:dark}',
  '.inlay-bar,.inlay-bar nav{display:flex;flex-wrap:wrap;align-items:baseline;gap:.5rem 1.25rem}',
  '.inlay-bar{justify-content:space-between;padding:1rem max(1rem,50% - 39rem);border:solid #8884;border-width:0 0 1px;font:.9375rem/1.5 system-ui,sans-serif}',
  'footer.inlay-bar{border-width:1px 0 0}',
  '.inlay-bar a{color:inherit;text-decoration:none}',
  '.inlay-bar a:hover,.inlay-bar [aria-current]{text-decoration:underline;text-underline-offset:.3em}',
  '.inlay-brand{font-size:1.125rem;font-weight:700}',
  '.inlay-main{box-sizing:border-box;max-width:80rem;min-height:70vh;margin:0 auto;padding:2rem 1rem}',
  '.inlay-heading>h1{margin:0 0 1.5rem;font-size:2rem;font-weight:700;line-height:1.2}',
].join('\n')
