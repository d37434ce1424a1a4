// Addresses for a blog without `exactAddresses`. They differ from Hugo's in places, but readers have them now.
import type { Entry } from "blosxom-ts";
import { categoryOf, textOf } from "blosxom-ts/kit";
import type { HugoOptions } from "../options.ts";
import { decoded, withoutAccents } from "../shared/text.ts";
import { cut, datePart, TOKEN } from "./tokens.ts";

/** A path as Hugo spells it. */
export function spell(path: string, { disablePathToLower, removePathAccents }: HugoOptions): string {
  const kept = (removePathAccents ? withoutAccents(path) : path)
    .replace(/[^\p{L}\p{M}\p{Nd}\s./\\_#+~@-]/gu, "")
    .trim()
    .replace(/-\s+-|-?\s+-?/g, (found) => (/^-.*-$/s.test(found) ? "--" : "-"));
  return disablePathToLower ? kept : kept.toLowerCase();
}

/** The decoded address that Hugo gives an entry. `isSection` says whether a folder has an `_index.md`. */
export function addressOf(
  entry: Entry,
  iso: string,
  options: HugoOptions,
  isSection: (folder: string) => boolean,
): string {
  const { meta, folder, name, language } = entry;
  const own = textOf(meta.url);
  if (own && !/^\w+:\/\//.test(own)) return decoded(/\.\w{2,5}$/.test(own) ? own : `${own}/`);

  const parent = categoryOf(entry);
  const filename = name === "index" ? folder.replace(/.*\//, "") : name;
  const slug =
    textOf(meta.slug) ??
    (options.slugsInNames ? /^\d{4}-\d\d-\d\d[-_ ]*(.+)/.exec(filename)?.[1] : undefined);
  const folders = parent.split("/").filter(Boolean);
  const sections = folders.slice(
    0,
    1 + folders.findLastIndex((_, i) => i === 0 || isSection(folders.slice(0, i + 1).join("/"))),
  );
  const section = sections[0]?.toLowerCase() ?? "/";
  const pattern = options.permalinks?.[`${language}/${section}`] ?? options.permalinks?.[section];
  const title = entry.title.replace(/\.+$/, "");
  const values: Record<string, string | undefined> = {
    ...{ title, filename, contentbasename: filename, slug: slug ?? title, section: sections[0] ?? "" },
    ...{ slugorfilename: slug ?? filename, slugorcontentbasename: slug ?? filename },
  };
  const fill = (token: string, key: string, range?: string): string => {
    if (/^section(slug)?s$/.test(key)) return cut(sections, range);
    return values[key] ?? datePart(key, iso) ?? token;
  };
  const parts = (
    pattern?.replace(TOKEN, (token, key: string, range?: string) =>
      spell(decoded(fill(token, key, range)), options),
    ) ?? `${parent}/${decoded(slug ?? filename)}`
  ).split("/");
  const path = parts.map((part) => spell(part, options)).join("/");
  if (pattern && /\.html?$/.test(pattern)) return path;
  return options.uglyURLs === true ? `${path.replace(/\/$/, "")}.html` : `${path}/`;
}
