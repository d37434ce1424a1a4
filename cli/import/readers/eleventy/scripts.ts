// What Eleventy's JavaScript says in plain literals. Nothing is run.
import path from "node:path";
import { isFolder } from "../shared/files.ts";
import { literalAt, QUOTED } from "../shared/javascript.ts";

/** The folders that are copied, each with its path on the site. `input` is relative to the root. */
export function copiedFolders(source: string, root: string, input: string): [folder: string, at: string][] {
  const calls = [
    ...source.matchAll(/addPassthroughCopy\(\s*(\{[^{}]*(?:\$\{[^{}]*\}[^{}]*)*\}|[^),]*)/g),
  ].map(([, args = ""]) =>
    args
      .replace(/\$\{([\w.]+)\}/g, (_, name: string) => literalAt(source, name.replace(/.*\./, "")) ?? input)
      .replace(/\[(\w+)\](?=\s*:)/g, (_, name: string) => `"${literalAt(source, name) ?? "."}"`),
  );
  const pairs = calls.flatMap((args) => [
    ...args.matchAll(new RegExp(`(?:${QUOTED}|(\\w+)(?=\\s*:))\\]?(?:\\s*:\\s*${QUOTED})?`, "g")),
  ]);
  return pairs.flatMap(([, quoted, bare, to]) => {
    const from = path.posix.join(quoted ?? bare ?? "").replace(/\/\*\*(\/\*)?$|\/\*$|\/$/, "");
    const at = to ?? (`${from}/`.startsWith(`${input}/`) ? from.slice(input.length) : from);
    return isFolder(path.join(root, from)) && !/^(node_modules|\.$)/.test(from)
      ? [[path.join(root, from), path.posix.join("/", at)]]
      : [];
  });
}

/** A JavaScript expression such as `slugify(data.slug || data.title)`, as Liquid. */
function outputOf(expression: string): string | undefined {
  const [, call, inner = expression] = /^(?:this\.)?(\w+)\((.*)\)$/.exec(expression.trim()) ?? [];
  const values = inner.split(/\|\||\?\?/).map((value) =>
    value
      .trim()
      .replace(/^data\./, "")
      .replace(/^file/, "page.file"),
  );
  const filter = call && ` | ${call === "slug" ? call : "slugify"}`;
  return values.every((value) => /^[\w.]+$/.test(value)) && (!call || /slug/i.test(call))
    ? `{{ ${values.join(" | default: ")}${filter ?? ""} }}`
    : undefined;
}

const WITHOUT_FOLDER =
  /filePathStem\.replace\(["']([\w/-]+)["'], *["']([\w/-]*)["']\)(?: *\+ *["']([\w/.]+)["'])?/;

/** The `permalink` of a data file, if it is a string or a function that gives a simple template. */
function permalinkIn(source: string): string | undefined {
  const rest = source.slice(source.search(/\bpermalink\b/));
  const [, from, to, ending = "/"] = WITHOUT_FOLDER.exec(rest) ?? [];
  if (from)
    return `{{ page.filePathStem | replace_first: "${from}", "${to}" | remove_last: "/index" }}${ending}`;
  const templates = [...rest.matchAll(/`([^`]*)`|"([^"\n]*)"|'([^'\n]*)'/g)]
    .map((found) => found.slice(1).join(""))
    .filter((text) => /\{/.test(text) && text.includes("/"));
  // A function returns early for its special cases.
  const returns = templates.filter((text) => rest.includes(`return \`${text}`)).length;
  const template = templates[Math.max(0, returns - 1)];
  // A constant of the function is none of the post's data.
  const isLocal = (expression: string): boolean =>
    (expression.match(/(?<![\w.])\w+(?![\w.(])/g) ?? []).some((name) =>
      new RegExp(`(const|let|var) ${name} =`).test(source),
    );
  const liquid = template?.replace(
    /\$\{([^{}]*)\}/g,
    (typed, expression: string) => (isLocal(expression) ? undefined : outputOf(expression)) ?? typed,
  );
  return liquid?.includes("${") ? undefined : liquid;
}

/** Whether code gives the `permalink`, and does more than pass on the post's own. */
export const computesPermalink = (source: string): boolean =>
  /\bpermalink["']?\s*(\(|[:=]\s*(?!["'`\s=]|(\(\w*\)\s*=>\s*)?false\b))/.test(source) &&
  (permalinkIn(source) !== undefined || !/\bdata\.permalink\b/.test(source) || source.includes("${"));

/** What a folder's data file says of addresses, and of keeping its posts back. */
export function dataIn(source: string): Record<string, string> {
  const marks = source.matchAll(
    /\b(permalink|published|draft|eleventyExcludeFromCollections)["']?\s*[:=]\s*(?:\(\w*\)\s*=>\s*)?(true|false)\b/g,
  );
  const permalink = /\bpermalink\b/.test(source) ? permalinkIn(source) : undefined;
  return {
    ...Object.fromEntries([...marks].map(([, key, value]) => [key, value])),
    ...(permalink && { permalink }),
  };
}
