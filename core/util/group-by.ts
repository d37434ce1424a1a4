/**
 * Each item goes under every one of its keys.
 * @example groupBy(index.entries, (entry) => entry.tags).get("tea")
 */
export function groupBy<Item>(
  items: Iterable<Item>,
  keysOf: (item: Item) => Iterable<string>,
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    for (const key of listed(keysOf(item))) {
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
  }
  return groups;
}

/** A string would otherwise be a list of its letters. */
const listed = (keys: Iterable<string>): Iterable<string> => (typeof keys === "string" ? [keys] : keys);
