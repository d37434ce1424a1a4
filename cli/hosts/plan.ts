// What every host must be told, before it is put in any one's words.

import { isNotFoundPage, NOT_FOUND, standsForFolder } from "../../core/build/addresses.ts";
import type { Built } from "../../core/build/page-builder.ts";
import type { Settings, StaticHost } from "../../core/config/types.ts";
import { prefixOf } from "../../core/request/base-url.ts";
import { escapePath } from "../../core/util/escape.ts";
import { type FieldRule, toRegex, toRules } from "./patterns.ts";

/** Paths are decoded, and below `base`. */
export interface Plan {
  /** The blog's sub-path, or `""`. */
  base: string;
  /** The scheme and host of the blog's `url`, if it has one. */
  origin: string | undefined;
  hosts: ReadonlySet<StaticHost>;
  /** Where there is a page or a file, and the files that hold them. */
  addresses: string[];
  files: ReadonlySet<string>;
  /** By the address that was asked for, as Netlify and Cloudflare match. */
  byAddress: FieldRule[];
  /** By the file that answers, as nginx and Apache match. */
  byFile: FieldRule[];
  /** `hasFile` says that a page stands there too, for hosts with no redirects. */
  redirects: { path: string; status: number; location: string; hasFile?: boolean }[];
  errors: { path: string; status: number; file: string }[];
  /** Answers for all below a folder, the deepest first. In a location, `REST` stands for the rest of the path. */
  folders: ({ path: string; status: number } & ({ location: string } | { file: string }))[];
  hasNotFound: boolean;
  /** The prefixes, such as `/fr/`, of the other languages that have a 404 page. */
  languages: string[];
  /** Says what one host's format cannot hold. */
  notice(text: string): void;
}

export interface HostFile {
  name: string;
  text: string;
  /** A file of the owner's own in its place does as well. */
  isMarker?: boolean;
}

export const REST = "%2A";

const HTML = "text/html; charset=UTF-8";

export const HOST_FILES = ["_headers", "_redirects", "nginx.conf", ".htaccess"] as const;

function spellingsOf(path: string): string[] {
  const bare = path.replace(/\/$/, "");
  return /\.\w+$/.test(path) ? [path] : [bare, `${bare}/`, `${bare}/index.html`].filter(Boolean);
}

function foldersOf(pages: readonly Built[], notice: Plan["notice"]): Plan["folders"] {
  return pages
    .filter(({ url }) => standsForFolder(url))
    .sort((a, b) => b.url.length - a.url.length)
    .flatMap(({ url, status, file, fields }): Plan["folders"] => {
      const path = decodeURIComponent(url.slice(0, -1));
      const location = new Map<string, string>(JSON.parse(fields)).get("Location");
      // A host would put the folder's answer before a page that a deeper rule keeps.
      if (pages.some((page) => page.status === 200 && page.url.startsWith(url.slice(0, -1)))) {
        notice(`the answer for all of ${url.slice(0, -1)}, since there are pages below it.`);
        return [];
      }
      return location ? [{ path, status, location }] : file ? [{ path, status, file: `/${file}` }] : [];
    });
}

const endingOf = (path: string): string => (path.endsWith("/") ? "/" : (/\.\w+$/.exec(path)?.[0] ?? ""));

export function planOf(
  all: readonly Built[],
  settings: Settings,
  hosts: Plan["hosts"],
  notice: Plan["notice"],
): Plan {
  const { url } = settings;
  const pages = all.filter(({ url }) => !standsForFolder(url));
  const parsed = new Map<string, Map<string, string>>();
  const fieldsOf = ({ fields }: Built): Map<string, string> => {
    if (!parsed.has(fields)) parsed.set(fields, new Map(JSON.parse(fields)));
    return parsed.get(fields) ?? new Map();
  };
  const pathOf = ({ url }: Built): string => (url.includes("%") ? decodeURIComponent(url) : url);
  const served = pages.filter(({ file }) => file !== undefined);
  const files = new Set(served.map(({ file }) => `/${file}`));
  // Hosts answer `/a` and `/a/` from `a/index.html`, so a redirect from one to the other would loop.
  const moved = pages.filter(
    (page) =>
      page.status >= 300 &&
      page.status < 400 &&
      fieldsOf(page).has("Location") &&
      !spellingsOf(pathOf(page)).some((path) => files.has(path)),
  );

  // Those two hosts send this type for a page unasked.
  const withoutType = new Map(
    [...new Set(served.map(fieldsOf))].map((fields) => [
      fields,
      new Map([...fields].filter(([, value]) => value !== HTML)),
    ]),
  );
  const byAddress = toRules(
    served.map((page) => [
      pathOf(page),
      (page.file?.endsWith(".html") && withoutType.get(fieldsOf(page))) || fieldsOf(page),
    ]),
    // Cloudflare drops `.html` from addresses, and Netlify ignores a final slash, so no pattern may need either.
    (path) => endingOf(path).replace(/^(\/|\.html)$/, ""),
  );
  const withoutLocation = (page: Built): Map<string, string> =>
    new Map([...fieldsOf(page)].filter(([name]) => name !== "Location").concat([["Content-Type", HTML]]));
  const byFile = toRules(
    [
      ...new Map(served.map((page) => [`/${page.file}`, fieldsOf(page)])),
      ...moved.flatMap((page) =>
        spellingsOf(pathOf(page)).map((path) => [path, withoutLocation(page)] as const),
      ),
    ],
    endingOf,
  );
  return {
    base: decodeURIComponent(prefixOf(url)),
    origin: url && new URL(url).origin,
    hosts,
    addresses: served.map(pathOf),
    files,
    byAddress,
    byFile,
    redirects: moved.map((page) => ({
      path: pathOf(page),
      status: page.status,
      location: fieldsOf(page).get("Location") ?? "",
    })),
    errors: served
      .filter(({ status, url }) => status >= 400 && !isNotFoundPage(url, settings))
      .map((page) => ({ path: pathOf(page), status: page.status, file: `/${page.file}` })),
    folders: foldersOf(all, notice),
    hasNotFound: served.some(({ url, status }) => url === NOT_FOUND && status === 404),
    languages: settings.languages.flatMap(({ path }) =>
      path && files.has(path + NOT_FOUND) ? `${path}/` : [],
    ),
    notice,
  };
}

/** An address with and without its final slash, as the server answers both. */
export function eitherWay(regex: string): string {
  return /\[\.\]\w+\$$/.test(regex) ? regex : regex.replace(/\/?\$$/, "(/|/index[.]html)?$");
}

/** All below a folder, but for the error pages' own files. */
export function allBelow(path: string, base: string): string {
  return `${toRegex({ prefix: path, suffix: "" }, base)}(?!_status/)`;
}

/** Captures the rest of the request's path as it was sent, so that nothing decoded lands in a Location. */
export function restBelow(path: string, base: string): string {
  return `${escapePath(base + path).replaceAll(".", "[.]")}/*([^?\\x20\\x5c]*)`;
}
