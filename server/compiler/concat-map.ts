/** `flatMap` for a compile's hot paths: V8's own adds each item through a slow runtime call. */
export function concatMap<Item, Result>(items: Item[], map: (item: Item) => Result[]): Result[] {
  const results: Result[] = []
  for (const item of items) for (const result of map(item)) results.push(result)
  return results
}
