import { once } from 'node:events'
import { connect, createServer } from 'node:net'

const defaultPorts = { 'mysql:': 3306, 'mariadb:': 3306, 'postgres:': 5432, 'postgresql:': 5432 }

/** A network between a node and its database that a test can break. `url` leads through it. */
export async function startProxy({ onTestFinished }, database) {
  const target = new URL(database)
  const links = new Set()
  let refusing = false
  let holding

  const server = createServer({ noDelay: true, allowHalfOpen: true }, (node) => {
    if (refusing) return node.resetAndDestroy()
    const port = target.port || defaultPorts[target.protocol]
    const link = { node, server: connect({ host: target.hostname, port, noDelay: true }) }
    links.add(link)
    node.on('data', (data) => {
      if (holding?.(link, data)) holding = undefined
      else if (!link.detached) link.server.write(data)
    })
    link.server.on('data', (data) => link.detached || node.write(data))
    for (const socket of [node, link.server]) {
      for (const event of ['error', 'end']) socket.on(event, () => link.detached || close(link))
    }
  })

  function close(link) {
    links.delete(link)
    link.node.destroy()
    link.server.destroy()
  }

  function cut() {
    refusing = true
    links.forEach(close)
  }

  function forget() {
    for (const link of links) {
      link.detached = true
      link.server.destroy()
    }
  }

  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => (cut(), void server.close()))

  return {
    url: Object.assign(new URL(database), { host: `127.0.0.1:${server.address().port}` }).href,
    /** Ends every connection and refuses new ones, as a database that has stopped does. */
    cut,
    restore: () => (refusing = false),
    /** Open connections never answer again, and new ones work, as after a failover. */
    forget,
    /** The same, at the moment the node sends a statement that matches. */
    forgetAt(statement) {
      holding = (_link, data) => statement.test(data) && (forget(), true)
    },
    /**
     * Cuts the node off as it commits the transaction that sent `text`. Resolves to a function that
     * lets the commit reach the database after all.
     */
    holdCommitOf: (text) =>
      new Promise((resolve) => {
        holding = (link, data) => {
          link.isWanted ||= data.includes(text)
          if (!link.isWanted || !data.includes('commit')) return false
          link.detached = true
          link.node.destroy()
          resolve(() => link.server.write(data))
          return true
        }
      }),
  }
}
