// Reads WordPress's export format, WXR, one element of its channel at a time.
import fs from "node:fs";
import path from "node:path";
import { Parser } from "htmlparser2";
import { statOf } from "../../../core/util/stamp.ts";
import { startOf } from "../exports/detection.ts";

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
}

/** A site that has moved on from WordPress often keeps its old export. */
const OTHER_ENGINE =
  /^(_?config(\.(ya?ml|toml|json|py))?|hugo\.\w+|\.?eleventy\..*js|pelicanconf\.py|blosxom\.(cgi|conf)|_posts|content|source)$/;
/** Exports before WordPress 3.4 do not split the `]]>` of a post's own script. */
const INNER_CDATA_END =
  /\]\]>(?!\s{0,30}(?:<!\[CDATA\[|<\/(?:\w+:\w+|title|category|link|guid|description|language|pubDate)>))/g;
const LOOK_AHEAD = 100;

const isExport = (file: string): boolean =>
  /xmlns:wp=["']https?:\/\/wordpress\.org\/export\//.test(startOf(file));

/** The latest first, since WordPress puts the day in the name. */
export function exportsAt(root: string): string[] {
  if (!statOf(root)?.isDirectory()) return isExport(root) ? [root] : [];
  const names = fs.readdirSync(root).sort().reverse();
  if (names.some((name) => OTHER_ENGINE.test(name))) return [];
  return names.flatMap((name) => (/\.(xml|wxr)$/i.test(name) ? path.join(root, name) : [])).filter(isExport);
}

function decoderFor(file: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(/<\?xml[^>]{0,40}encoding=["']([\w-]+)/.exec(startOf(file))?.[1]);
  } catch {
    return new TextDecoder();
  }
}

async function* piecesOf(file: string): AsyncGenerator<string> {
  const decoder = decoderFor(file);
  const repaired = (text: string): string =>
    text.replace(/[^\P{Cc}\t\n\r]|[\uFFFE\uFFFF]/gu, "").replace(INNER_CDATA_END, "]]]]><![CDATA[>");
  let rest = "";
  for await (const bytes of fs.createReadStream(file)) {
    const text = rest + decoder.decode(bytes, { stream: true });
    const bracket = text.indexOf("]", text.length - LOOK_AHEAD);
    const cut = bracket < 0 ? text.length : bracket - (text[bracket - 1] === "]" ? 1 : 0);
    rest = text.slice(cut);
    yield repaired(text.slice(0, cut));
  }
  yield repaired(rest);
}

/** An element that the file's end cuts short is left out, and `onCutOff` gets the last line's number. */
export async function* elementsOf(
  file: string,
  onCutOff?: (line: number) => void,
): AsyncGenerator<XmlElement> {
  const open: XmlElement[] = [];
  const done: XmlElement[] = [];
  let isInChannel = false;
  let line = 1;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const element = { name, attributes, text: "", children: [] };
        open.at(-1)?.children.push(element);
        if (isInChannel) open.push(element);
        isInChannel ||= name === "channel";
      },
      ontext(text) {
        const element = open.at(-1);
        if (element) element.text += text;
      },
      onclosetag() {
        const element = open.pop();
        if (!element) isInChannel = false;
        else if (open.length === 0) done.push(element);
      },
    },
    { xmlMode: true },
  );
  for await (const piece of piecesOf(file)) {
    if (onCutOff) line += piece.split("\n").length - 1;
    parser.write(piece);
    yield* done.splice(0);
  }
  if (isInChannel) onCutOff?.(line);
}

export const childrenOf = ({ children }: XmlElement, name: string): XmlElement[] =>
  children.filter((child) => child.name === name);

export const textIn = ({ children }: XmlElement, name: string): string =>
  children.find((child) => child.name === name)?.text.trim() ?? "";

/** The values of one of an item's custom fields. */
export const fieldsIn = (item: XmlElement, key: string): string[] =>
  childrenOf(item, "wp:postmeta").flatMap((field) =>
    textIn(field, "wp:meta_key") === key ? textIn(field, "wp:meta_value") : [],
  );
