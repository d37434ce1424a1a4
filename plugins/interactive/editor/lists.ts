// Changes a list in YAML or TOML so that the items that stay keep their quotes and comments.

export const QUOTED = /"(?:\\.|[^"\\\n])*"|'(?:''|[^'\n])*'/.source;

interface Item {
  typed: string;
  start: number;
}

type Write = (item: string) => string;

function textOf(typed: string): string {
  if (typed.startsWith("'")) return typed.slice(1, -1).replaceAll("''", "'");
  try {
    return typed.startsWith('"') ? JSON.parse(typed) : typed;
  } catch {
    return typed;
  }
}

const splice = (text: string, start: number, end: number, put = ""): string =>
  text.slice(0, start) + put + text.slice(end);

interface Layout {
  itemsIn(text: string): Item[];
  without(text: string, item: Item): string;
  /** `last` is the item that it comes after. */
  withItem(text: string, last: Item | undefined, typed: string): string;
}

const IN_BRACKETS = new RegExp(
  `${QUOTED}|(?<![^\\s,[])#.*|[^\\s,[\\]](?:[^,[\\]\\n#]|(?<!\\s)#)*(?<!\\s)`,
  "g",
);

const BRACKETS: Layout = {
  itemsIn: (text) =>
    [...text.matchAll(IN_BRACKETS)].flatMap(({ 0: typed, index }) =>
      typed.startsWith("#") ? [] : { typed, start: index },
    ),
  without(text, { typed, start }) {
    const end = start + typed.length;
    const comma = /^[ \t]*,[ \t]*/.exec(text.slice(end))?.[0] ?? "";
    const before = /(\n[ \t]*|,[ \t]*)$/.exec(text.slice(0, start))?.[0] ?? "";
    const isAlone = before.startsWith("\n") && text[end + comma.length] === "\n";
    return splice(
      text,
      start - (isAlone || (!comma && before.startsWith(",")) ? before.length : 0),
      end + comma.length,
    );
  },
  withItem(text, last, typed) {
    if (!last)
      return text.replace(
        /\[(\n[ \t]*)?/,
        (_, indent = "") => `[${indent}${typed}${indent && ","}${/^\[\s*#/.test(text) ? " " : ""}`,
      );
    const end = last.start + last.typed.length;
    const indent = /\n[ \t]*$/.exec(text.slice(0, last.start))?.[0];
    const [rest, comma] = /^([ \t]*,)?[ \t]*(?:#.*)?(?=\n)/.exec(text.slice(end)) ?? [];
    if (!indent || rest === undefined) return splice(text, end, end, `, ${typed}`);
    return splice(
      text,
      end,
      end + rest.length,
      `${comma ? "" : ","}${rest}${indent}${typed}${comma ? "," : ""}`,
    );
  },
};

const BULLET = new RegExp(`(?<=\\n[ \\t]*- +)(?:${QUOTED}|\\S(?:(?![ \\t]+#).)*(?<!\\s))`, "g");

const bullets = (bullet: string): Layout => ({
  itemsIn: (text) => [...text.matchAll(BULLET)].map(({ 0: typed, index }) => ({ typed, start: index })),
  without: (text, { start }) => splice(text, text.lastIndexOf("\n", start), `${text}\n`.indexOf("\n", start)),
  withItem: (text, _, typed) => text + bullet + typed,
});

function edited(list: string, layout: Layout, wanted: readonly string[], write: Write): string {
  let text = list;
  const spellings = new Map(layout.itemsIn(text).map(({ typed }) => [textOf(typed), typed]));
  for (const item of layout.itemsIn(text).reverse())
    if (!wanted.includes(textOf(item.typed))) text = layout.without(text, item);
  const all = wanted.map((item) => spellings.get(item) ?? write(item));
  const kept = layout.itemsIn(text);
  for (const [i, item] of [...kept.entries()].reverse())
    text =
      i < all.length
        ? splice(text, item.start, item.start + item.typed.length, all[i])
        : layout.without(text, item);
  for (const typed of all.slice(kept.length))
    text = layout.withItem(text, layout.itemsIn(text).at(-1), typed);
  return text;
}

/** `list` goes from its `[` to its `]`. */
export const inBrackets = (list: string, wanted: readonly string[], write: Write): string =>
  edited(list, BRACKETS, wanted, write);

/** `lines` starts with a line break, and `bullet` is what starts an item's line. */
export const inLines = (lines: string, bullet: string, wanted: readonly string[], write: Write): string =>
  edited(lines, bullets(bullet), wanted, write);
