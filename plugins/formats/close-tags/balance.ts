// Finds the tags in a body that would reach beyond it.

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

const VOID = words(
  "area base basefont bgsound br col embed frame hr image img input keygen link meta param source spacer track wbr",
);
/** HTML lets their end tags be left out. */
const OPTIONAL = words("li dt dd tr td th thead tbody tfoot caption colgroup option optgroup rb rp rt");
/** These never close anything outside a post. */
const HARMLESS = words("p html head body");
/** A browser takes all that follows for their text, or hides it, until their end tag. */
const RAW_TEXT = words("title textarea script style xmp iframe noembed noframes noscript plaintext");
const HIDING = words("template select object video audio canvas dialog datalist");

export interface Repair {
  fault: "open" | "unterminated" | "unopened" | "unknown";
  /** The place of the tag at fault, and its start as typed. */
  at: number;
  typed: string;
  /** `text` goes in place of the characters from `start` to `end`. */
  start: number;
  end: number;
  text: string;
}

const QUOTE_OR_END = /=\s*["']|>/g;

/** Where the tag that starts before `from` ends, or -1. A quoted value can hold a `>`. */
function endOfTag(markup: string, from: number): number {
  if (markup[from] === ">") return from + 1;
  QUOTE_OR_END.lastIndex = from;
  for (let found = QUOTE_OR_END.exec(markup); found; found = QUOTE_OR_END.exec(markup)) {
    if (found[0] === ">") return QUOTE_OR_END.lastIndex;
    const closing = markup.indexOf(found[0].slice(-1), QUOTE_OR_END.lastIndex);
    if (closing < 0) return -1;
    QUOTE_OR_END.lastIndex = closing + 1;
  }
  return -1;
}

/** In the order of the text. It takes time in proportion to its length. */
export function findRepairs(markup: string): Repair[] {
  const repairs: Repair[] = [];
  const open: { name: string; at: number; typed: string }[] = [];
  const counts = new Map<string, number>();
  const absent = new Set<string>();
  const find = (ending: string, from: number): number => {
    const pattern = new RegExp(ending, "gi");
    pattern.lastIndex = from;
    const at = absent.has(ending) ? -1 : (pattern.exec(markup)?.index ?? -1);
    if (at < 0) absent.add(ending);
    return at;
  };
  const closeUpTo = (wanted: string | undefined, start: number): void => {
    for (let element = open.pop(); element; element = open.pop()) {
      const { name, at, typed } = element;
      counts.set(name, (counts.get(name) ?? 0) - 1);
      if (name === wanted) return;
      // `<stdio.h>` or `<ann@example.org>` was never meant as an element, and no style can name it.
      if (/[^a-z\d-]/.test(name)) repairs.push({ fault: "unknown", at, typed, start, end: start, text: "" });
      else if (!OPTIONAL.has(name))
        repairs.push({ fault: "open", at, typed, start, end: start, text: `</${name}>` });
    }
  };

  const tags = /<(?:!--|(\/?)([a-z][^\s/<>]*))/gi;
  let unfinished = false;
  for (let tag = tags.exec(markup); tag; tag = tags.exec(markup)) {
    const { 0: typed, 1: closing, index: at } = tag;
    const name = tag[2]?.toLowerCase();
    const showAsText = (): unknown =>
      repairs.push({ fault: "unterminated", at, typed, start: at, end: at + 1, text: "&lt;" });
    const end: number = name ? (unfinished ? -1 : endOfTag(markup, tags.lastIndex)) : find("--!?>", at + 2);
    if (end < 0) {
      // With no `>` left, no later `<` need search the rest again.
      unfinished = name !== undefined && find(">", at) < 0;
      showAsText();
      continue;
    }
    const isForeign = name === "svg" || name === "math" || counts.get("svg") || counts.get("math");
    if (name && !closing && !isForeign && (RAW_TEXT.has(name) || HIDING.has(name))) {
      const closer = find(`</${name}\\b`, end);
      if (closer < 0 && (RAW_TEXT.has(name) || end === tags.lastIndex + 1)) {
        showAsText();
        continue;
      }
      tags.lastIndex = RAW_TEXT.has(name) ? closer : end;
    } else tags.lastIndex = end;

    if (
      !name ||
      HARMLESS.has(name) ||
      (VOID.has(name) && !isForeign) ||
      (isForeign && markup[end - 2] === "/")
    )
      continue;
    if (!closing) {
      open.push({ name, at, typed });
      counts.set(name, (counts.get(name) ?? 0) + 1);
    } else if (counts.get(name)) closeUpTo(name, at);
    else repairs.push({ fault: "unopened", at, typed, start: at, end, text: "" });
  }
  closeUpTo(undefined, markup.length);
  return repairs;
}
