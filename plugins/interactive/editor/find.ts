// Finds words in the files themselves, since the blog's own search has no drafts.

const folded = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .replace(/\s+/g, " ");

/** The items that have every word, and every phrase in quotes. Those that have them in their title come first. */
export function matching<Item>(
  items: readonly Item[],
  query: string,
  textsOf: (item: Item) => [title: string, text: () => string],
): Item[] {
  const whole = folded(query).replace(/["“”]/g, "").trim();
  const terms = [...folded(query).matchAll(/["“]([^"”]+)["”]|[^\s"“”]+/g)]
    .map(([word, phrase]) => phrase ?? word)
    .slice(0, 16);
  if (terms.length === 0) return [...items];
  const rankOf = (item: Item): number => {
    const [given, textOf] = textsOf(item);
    const title = folded(given);
    if (terms.every((term) => title.includes(term))) return title === whole ? 0 : 1;
    const text = `${title} ${folded(textOf())}`;
    return text.includes(whole) ? 2 : terms.every((term) => text.includes(term)) ? 3 : -1;
  };
  return items
    .map((item) => ({ item, rank: rankOf(item) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}
