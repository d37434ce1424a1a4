// Hugo's settings, which can be one file or a folder of them.
import fs from "node:fs";
import path from "node:path";
import { isMap } from "../../../../core/content/files/front-matter/values.ts";
import { BlogError, type Meta, type MetaValue } from "../../../../index.ts";
import { someOf } from "../../report.ts";
import { filesBelow, firstOf, isFolder, mapOf, settingsIn, textAt } from "../shared/files.ts";

const FILES = ["hugo", "config"].flatMap((name) =>
  ["toml", "yaml", "yml", "json"].map((extension) => `${name}.${extension}`),
);

const OWN_NAME = /^(hugo|config)[-._].*\.(toml|ya?ml)$/;
const BUILD_FILES =
  /^(readme.*|makefile|justfile|package\.json|netlify\.toml|vercel\.json|\.gitlab-ci\.yml|.*\.sh)$/i;

/** For a site that is run with `--config`: the file that its scripts or its README name, or else the only one. */
function namedConfig(root: string): string | undefined {
  const names = isFolder(path.join(root, "content")) ? fs.readdirSync(root) : [];
  const own = names.filter(
    (name) => OWN_NAME.test(name) && /^\W*baseurl\b/im.test(textAt(path.join(root, name))),
  );
  if (own.length === 0) return undefined;
  const workflows = filesBelow(path.join(root, ".github/workflows")).map(
    (name) => `.github/workflows/${name}`,
  );
  const used = [...workflows, ...names.filter((name) => BUILD_FILES.test(name))]
    .flatMap((name) => [...textAt(path.join(root, name)).matchAll(/--config[= ]["']?(?:\.\/)?([\w.-]+)/g)])
    .find(([, name = ""]) => own.includes(name))?.[1];
  if (used || own.length === 1) return path.join(root, used ?? own[0] ?? "");
  throw new BlogError(
    `This Hugo site has several configs: ${someOf(own, 4)}. Copy the one that it is built with to hugo.toml or hugo.yaml.`,
  );
}

export const configAt = (root: string): string | undefined =>
  firstOf(root, [...FILES, "config/_default"]) ?? namedConfig(root);

function merged(first: Meta, second: Meta): Meta {
  const both = Object.entries(second).map(([key, value]) => [
    key,
    isMap(value) && isMap(first[key]) ? merged(mapOf(first[key]), mapOf(value)) : value,
  ]);
  return { ...first, ...Object.fromEntries(both) };
}

/** `params.toml` holds the key `params`, and `params.fr.toml` or `languages.fr.toml` that of one language. */
function settingsOf(file: string, unread: string[]): Meta {
  const [key = "", language] = path.basename(file).toLowerCase().split(".").slice(0, -1);
  const given = settingsIn(file, unread);
  const isWhole =
    /^(hugo|config)$/.test(key) || (language ? key === "languages" : Object.keys(given).join() === key);
  const own = (isWhole ? given : { [key]: given }) as Record<string, MetaValue>;
  return language ? { languages: { [language]: own } } : own;
}

export function hugoSettings(root: string, unread: string[]): Meta {
  const inFolders = ["_default", "production"].flatMap((name) =>
    filesBelow(path.join(root, "config", name)).map((file) => path.join(root, "config", name, file)),
  );
  const top = firstOf(root, FILES) ?? (inFolders.length > 0 ? undefined : namedConfig(root));
  if (top && !FILES.includes(path.basename(top))) return settingsIn(top, unread);
  return [top ?? [], ...inFolders]
    .flat()
    .filter((file) => /\.(toml|ya?ml|json)$/.test(file))
    .map((file) => settingsOf(file, unread))
    .reduce(merged, {});
}
