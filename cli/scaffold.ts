// What `init`, `new` and `import` share: making files without overwriting any.
import fs from "node:fs";
import path from "node:path";
import { BlogError, codeOf } from "../core/util/errors.ts";
import { shortPath } from "./problems.ts";

const PLUGIN = `// Each file in this folder is a plugin, unless its name starts or ends with _.
// Rename this one to example.ts to turn it on.
import { definePlugin } from "blosxom-ts";
import { setHeader } from "blosxom-ts/header";

export default definePlugin({
  name: "example",
  last(ctx) {
    setHeader(ctx.header, "X-Posts", ctx.index.entries.length);
  },
});
`;

const IGNORED = `node_modules/
.blosxom/
site/

# The dates and an import's record belong in git. The rest of state/ can hold readers' addresses and password hashes.
state/*
!state/dates.txt
!state/wordpress.json
`;

/** What every new blog starts with, besides its config and posts. */
export const STARTING_FILES = { "plugins/example_.ts": PLUGIN, ".gitignore": IGNORED };

/** Returns false if the file is there already. */
export function create(file: string, text: string): boolean {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { flag: "wx" });
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST" && fs.existsSync(file)) return false;
    throw new BlogError(
      `Cannot write ${shortPath(file)} (${codeOf(error)}), so check the folder and its permissions.`,
    );
  }
}

export function machineZone(): string {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  return timeZone && timeZone !== "Etc/Unknown" ? timeZone : "UTC";
}

export function postText(title: string, iso: string, body: string, draft = false): string {
  // Quoted unless YAML is sure to read it as it stands.
  const typed = /^\p{L}[\p{L}\p{N} ,.!?'’-]*$/u.test(title) ? title : JSON.stringify(title);
  return `---\ntitle: ${typed}\ndate: ${iso}\ntags: []\n${draft ? "draft: true\n" : ""}---\n\n${body}`;
}

export interface ConfigText {
  settings: Readonly<Record<string, unknown>>;
  /** Each plugin's options as plain data, or `true` for none. */
  plugins: Readonly<Record<string, unknown>>;
}

const LINE = 100;

/** Plain data as source, on one line if it fits. */
function sourceOf(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const items = Array.isArray(value)
    ? value.map((item) => sourceOf(item, inner))
    : Object.entries(value).flatMap(([key, item]) =>
        item === undefined
          ? []
          : `${/^[a-z]\w*$/i.test(key) ? key : JSON.stringify(key)}: ${sourceOf(item, inner)}`,
      );
  return listText(items, Array.isArray(value) ? "[]" : "{}", indent);
}

function listText(items: readonly string[], [open, close]: string, indent: string): string {
  const line = items.join(", ");
  const space = open === "{" && line !== "" ? " " : "";
  return indent.length + line.length < LINE - 16 && !line.includes("\n")
    ? `${open}${space}${line}${space}${close}`
    : `${open}\n${items.map((item) => `${indent}  ${item},\n`).join("")}${indent}${close}`;
}

export function configText({ settings, plugins }: ConfigText): string {
  const lines = Object.entries(settings).flatMap(([key, value]) =>
    value === undefined ? [] : `  ${key}: ${sourceOf(value, "  ")},\n`,
  );
  const used = Object.entries(plugins).filter(([, options]) => options);
  const calls = used.map(
    ([name, options]) => `${name}(${sourceOf(options, "    ").replace(/^(true|\{\})$/, "")})`,
  );
  const url = settings.url
    ? ""
    : '  // The public address. Feeds and `blosxom build` need it.\n  // url: "https://example.org",\n';
  return `import { defineConfig } from "blosxom-ts";
import { ${used
    .map(([name]) => name)
    .sort()
    .join(", ")} } from "blosxom-ts/plugins";

export default defineConfig({
${lines.join("")}${url}  plugins: ${listText(calls, "[]", "  ")},
});
`;
}
