import { LRUCache } from 'lru-cache'

export interface Entry<Value> {
  value: Value
  /** The entry goes when any of these is invalidated. */
  tags: readonly string[]
  /** In characters. */
  size: number
}

export interface TaggedCache<Value> {
  peek(key: string): Entry<Value> | undefined
  /** Callers that miss together share one load. */
  load(key: string, load: () => Promise<Entry<Value>>): Promise<Entry<Value>>
  invalidate(tags: readonly string[]): void
  clear(): void
}

/** Roughly what an entry costs beside its text: objects, key and index. */
const overheadBytes = 1000

interface Loading<Value> {
  promise: Promise<Entry<Value>>
  /** Tags that were invalidated during the load, whose result may therefore be old already. */
  missed: Set<string>
}

export function createTaggedCache<Value>(maxBytes: number): TaggedCache<Value> {
  const keysByTag = new Map<string, Set<string>>()
  const joinable = new Map<string, Loading<Value>>()
  const running = new Set<Loading<Value>>()
  const entries = new LRUCache<string, Entry<Value>>({
    maxSize: Math.max(1, Math.floor(maxBytes)),
    sizeCalculation: (entry, key) =>
      (entry.size + key.length) * 2 + entry.tags.length * 100 + overheadBytes,
    dispose(entry, key) {
      for (const tag of entry.tags) {
        const keys = keysByTag.get(tag)
        if (keys?.delete(key) && keys.size === 0) keysByTag.delete(tag)
      }
    },
  })

  function keep(key: string, entry: Entry<Value>): void {
    entries.set(key, entry)
    if (!entries.has(key)) return
    for (const tag of entry.tags) keysByTag.set(tag, (keysByTag.get(tag) ?? new Set()).add(key))
  }

  function start(key: string, load: () => Promise<Entry<Value>>): Loading<Value> {
    const loading: Loading<Value> = {
      missed: new Set(),
      promise: load()
        .then((entry) => {
          const isOld = !running.has(loading) || entry.tags.some((tag) => loading.missed.has(tag))
          if (!isOld) keep(key, entry)
          return entry
        })
        .finally(() => {
          running.delete(loading)
          if (joinable.get(key) === loading) joinable.delete(key)
        }),
    }
    running.add(loading)
    joinable.set(key, loading)
    return loading
  }

  return {
    peek: (key) => entries.get(key),
    async load(key, load) {
      return entries.get(key) ?? (joinable.get(key) ?? start(key, load)).promise
    },
    invalidate(tags) {
      joinable.clear()
      for (const tag of tags) {
        for (const loading of running) loading.missed.add(tag)
        for (const key of [...(keysByTag.get(tag) ?? [])]) entries.delete(key)
      }
    },
    clear() {
      joinable.clear()
      running.clear()
      entries.clear()
    },
  }
}
