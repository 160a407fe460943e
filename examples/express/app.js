import Database from 'better-sqlite3'
import express from 'express'
import { createInlay } from 'inlay-cms'
import { prefixJitClassesInCss, prefixJitClassesInHtml } from 'inlay-cms/compiler'

// The app keeps the HTML and its CSS in a table of its own. Inlay only compiles.
const db = new Database('notes.sqlite')
db.exec('create table if not exists note (id integer primary key, html text, css text)')
const inlay = await createInlay({ database: ':memory:' })

const app = express()
// This app has no users. In yours, put the form and the router behind your own sign-in.
app.use('/inlay', inlay.router({ authorize: () => 'compile' }))

app.post('/notes', express.urlencoded({ limit: '2mb' }), (request, response) => {
  const { html, css } = request.body ?? {}
  if (typeof html !== 'string' || typeof css !== 'string' || /<\/style/i.test(css)) {
    return response.status(400).type('text').send('Send the fields "html" and "css".')
  }
  db.prepare('insert into note (html, css) values (?, ?)').run(html, css)
  response.redirect(303, '/')
})

app.get('/', (_request, response) => {
  const notes = db.prepare('select * from note order by id').all()
  response.send(`<!doctype html>
<html lang="en">
<title>Notes</title>
<h1>Notes</h1>
${notes.map(renderNote).join('\n')}
<form method="post" action="/notes">
  <p><label>HTML<br><textarea name="html" rows="6" cols="70" required></textarea></label></p>
  <input type="hidden" name="css">
  <button>Save</button>
</form>
<script src="/inlay/tailwindcss.js"></script>
<script>
  const { html, css } = document.forms[0].elements
  tailwindCSS.bindField(html, css, { config: tailwindCSS.configForStore(1) })
</script>`)
})

/** The prefix keeps each note's rules away from the page and from the other notes. */
function renderNote({ id, html, css }) {
  const prefix = `note-${id}-`
  return `<style>${prefixJitClassesInCss(css, prefix)}</style>${prefixJitClassesInHtml(css, html, prefix)}`
}

const server = app.listen(process.env.PORT ?? 4000, '127.0.0.1', (error) => {
  if (error) throw error
  console.log(`Notes: http://127.0.0.1:${server.address().port}/`)
})
