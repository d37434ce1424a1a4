// Sets one key in the head of a file, and leaves every other character as it is.

import { inBrackets, inLines, QUOTED } from "./lists.ts";

/** `undefined` removes the key. */
export type Value = string | number | boolean | readonly string[] | undefined;
export type Syntax = "yaml" | "toml" | "json" | "classic";

const SPELLINGS: Readonly<Record<string, string>> = { visibleTo: "visible[-_ ]?to", tags: "tags?" };
/** Where Zola keeps these two. Any other key in a table is something else's. */
const TABLES: Readonly<Record<string, string>> = { visibleTo: "extra", tags: "taxonomies" };
const DATE = /^\d{4}-\d\d-\d\d(T[\d:]+[+-][\d:]+)?$/;
const LIST = `\\[(?:${QUOTED}|(?<![^\\s,[])#.*\\n|[^\\]])*?\\]`;

const patternOf = (key: string): string => SPELLINGS[key] ?? key;
const quoted = (text: string): string => JSON.stringify(text);
const isList = (value: Value): value is readonly string[] => Array.isArray(value);

function yamlOf(value: string | number | boolean): string {
  const isPlain =
    /^[\p{L}\p{N}/][\p{L}\p{M}\p{N} ./'’!?()_-]*$/u.test(String(value)) &&
    !/^(null|true|false)$| $/i.test(String(value));
  return typeof value !== "string" || isPlain || DATE.test(value) ? String(value) : quoted(value);
}

/** Before the closing fence. */
const withLine = (head: string, line: string): string => head.replace(/(?=[^\n]+\s*$)/, () => `${line}\n`);

function setYaml(head: string, key: string, value: Value): string {
  const more = /\n(?:[ \t]*(?:#.*)?\n)*(?:[ \t]+\S|- |[\]}]).*/.source;
  const find = (name: string): RegExpExecArray | undefined =>
    [...head.matchAll(new RegExp(`^(["']?${name}["']?[ \\t]*:)(.*)((?:${more})*)\\n`, "gim"))].at(-1);
  const found = find(key) ?? find(patternOf(key));
  const inline = isList(value) ? inBrackets("[]", value, yamlOf) : value === undefined ? "" : yamlOf(value);
  if (!found) return value === undefined ? head : withLine(head, `${key}: ${inline}`);
  const [whole, start, first = "", rest = ""] = found;
  const comment = /[ \t]+#(?:\s.*)?$/.exec(first.replace(new RegExp(`^\\s*(?:${QUOTED})`), "x"))?.[0] ?? "";
  // In a block of text, such a line is text.
  const comments =
    (/^\s*[|>]/.test(first) ? rest.match(/\n#.*/g) : rest.match(/\n[ \t]*#.*/g))?.join("") ?? "";
  const bullet = /^\s*(#.*)?$/.test(first) ? /\n[ \t]*- /.exec(rest)?.[0] : undefined;
  const [, space, list, after] = new RegExp(`^(\\s*)(${LIST})([^]*)`).exec(first + rest) ?? [];
  let written = value === undefined ? (comment + comments).trim() : `${start} ${inline}${comment}${comments}`;
  if (isList(value) && list) written = `${start}${space}${inBrackets(list, value, yamlOf)}${after}`;
  else if (isList(value) && bullet && value.length > 0)
    written = start + first + inLines(rest, bullet, value, yamlOf);
  return head.slice(0, found.index) + (written && `${written}\n`) + head.slice(found.index + whole.length);
}

const TOML_VALUE = `"""[^]*?"""|'{3}[^]*?'{3}|${QUOTED}|${LIST}(?![ \\t]*[,\\]])|[^#\\n]*[^#\\s]`;
/** A table's heading, or a key with all of its value, so that nothing inside a long text is taken for either. */
const TOML_LINE = new RegExp(
  `^[ \\t]*\\[+([^\\]\\n]*)\\]|^([ \\t]*["']?([\\w. -]*[\\w-])["']?[ \\t]*=[ \\t]*)(${TOML_VALUE})(.*\\n)`,
  "gm",
);

function setToml(head: string, key: string, value: Value): string {
  const lines = [...head.matchAll(TOML_LINE)];
  const tableOf = (at: number): string | undefined =>
    lines
      .slice(0, at)
      .findLast((line) => line[1] !== undefined)?.[1]
      ?.trim();
  const find = (name: string, table?: string): RegExpExecArray | undefined =>
    lines.find((line, i) => new RegExp(`^${name}$`, "i").test(line[3] ?? "") && tableOf(i) === table);
  const found =
    find(key) ?? find(patternOf(key)) ?? (TABLES[key] ? find(patternOf(key), TABLES[key]) : undefined);
  const [whole = "", , start, , old = "", end = ""] = found ?? [];
  const written = isList(value)
    ? inBrackets(old.startsWith("[") ? old : "[]", value, quoted)
    : typeof value === "string" && !DATE.test(value)
      ? quoted(value)
      : value;
  if (found) {
    const line = value === undefined ? end.trimStart() : `${start}${written}${end}`;
    return head.slice(0, found.index) + line + head.slice(found.index + whole.length);
  }
  if (value === undefined) return head;
  const tables = lines.find((line) => line[1] !== undefined)?.index;
  const top = head.slice(0, tables).trimEnd();
  return tables === undefined
    ? withLine(head, `${key} = ${written}`)
    : `${top}\n${key} = ${written}${head.slice(top.length)}`;
}

function setJson(head: string, key: string, value: Value): string {
  const name = new RegExp(`^"${new RegExp(`"${key}"\\s*:`, "i").test(head) ? key : patternOf(key)}"$`, "i");
  const tokens = [...head.matchAll(/"(?:\\.|[^"\\])*"|[{}[\],:]/g)];
  let [depth, member] = [0, -1];
  for (const [i, { 0: token, index }] of tokens.entries()) {
    if (depth === 1 && name.test(token) && tokens[i + 1]?.[0] === ":") member = i;
    if (depth === 1 && member >= 0 && /^[,}]$/.test(token)) {
      const [start = 0, colon = 0] = [tokens[member]?.index, tokens[member + 1]?.index];
      const end = head.slice(0, index).trimEnd().length;
      if (value !== undefined) return `${head.slice(0, colon)}: ${JSON.stringify(value)}${head.slice(end)}`;
      return token === ","
        ? head.slice(0, start) + head.slice(index + 1).trimStart()
        : head.slice(0, start).replace(/,?\s*$/, "") + head.slice(end);
    }
    depth += Number(/^[{[]$/.test(token)) - Number(/^[}\]]$/.test(token));
  }
  const added = (_: string, space: string, next: string): string =>
    `{${space}${quoted(key)}: ${JSON.stringify(value)}${next === "}" ? "" : ","}${space}${next}`;
  return value === undefined ? head : head.replace(/\{(\s*)(\S)/, added);
}

/** The title is line 1, and header lines follow, as Blosxom's or as Pyblosxom's. */
function setClassic(head: string, key: string, value: Value): string {
  const [title = "", ...lines] = head.trimEnd().split("\n");
  const space = head.slice(head.trimEnd().length) || "\n";
  const written = isList(value) ? value.join(", ") : String(value ?? "");
  if (key === "title") return [written, ...lines].join("\n") + space;
  const pattern = new RegExp(`^(meta-${patternOf(key)}[ \\t]*:|# ?${patternOf(key)}\\b:?)`, "i");
  const at = lines.findLastIndex((line) => pattern.test(line));
  const start =
    pattern.exec(lines[at] ?? "")?.[0] ?? (lines[0]?.startsWith("#") ? `#${key}` : `meta-${key}:`);
  lines.splice(at < 0 ? lines.length : at, Number(at >= 0), ...(written ? [`${start} ${written}`] : []));
  return [title, ...lines].join("\n") + space;
}

export function withKey(head: string, syntax: Syntax, key: string, value: Value): string {
  if (head === "" && syntax === "yaml") return value === undefined ? "" : setYaml("---\n---\n\n", key, value);
  return { yaml: setYaml, toml: setToml, json: setJson, classic: setClassic }[syntax](head, key, value);
}
