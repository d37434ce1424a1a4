// The title, address and feeds of a framework's site, from the literals in its code.
import path from "node:path";
import type { Found } from "../../found.ts";
import { basePathOf, textAt, urlOf } from "../shared/files.ts";
import { literalAt, unescaped, withoutComments, zoneIn } from "../shared/javascript.ts";
import type { SiteSource } from "./source.ts";

const SETTINGS =
  /^(src\/)?((data|lib|config|utils?)\/)?(site[\w.-]*|consts|constants|(astro-\w+\.|blog\.)?config|meta(data)?)\.([cm]?[jt]s|json)$/i;
const ROOT_LAYOUT = /^(src\/)?app\/layout\.[jt]sx?$/;
const FEED =
  /^(?:(?:src\/)?(?:pages|app)|public|static)(\/[^[]*(?:rss|feed|atom)[^/]*?(?:\.xml)?)(?:\/route)?(?:\.[jt]s|(?<=\.xml))$/;

/** The text of each sitemap and feed in the repository. */
export const listsIn = ({ root, files }: SiteSource): string[] =>
  files.flatMap((file) =>
    /(sitemap|rss|feed|atom)[^/]*\.xml$/.test(file) ? textAt(path.join(root, file)) : [],
  );

export function settingsOf(source: SiteSource): Found["settings"] {
  const { framework, root, files, config, code } = source;
  const sources = [
    ...files.flatMap((file) => (SETTINGS.test(file) ? withoutComments(textAt(path.join(root, file))) : [])),
    config,
    // Next.js's root layout has them as its `metadata`.
    ...[...code].flatMap(
      ([file, text]) =>
        (ROOT_LAYOUT.test(file) &&
          /\bconst metadata\b.*/s.exec(text)?.[0].replace(/\btitle:\s*\{[^{}]*?\bdefault:/, "title:")) ||
        [],
    ),
  ];
  const find = (keys: string, shape = /./): string | undefined =>
    sources
      .flatMap((text) => [
        ...text.matchAll(
          new RegExp(`\\b(?:${keys})["']?\\s*[:=]\\s*(["'\`])((?:\\\\.|(?!\\$\\{|\\1)[^\\\\\\n])+)\\1`, "gi"),
        ),
      ])
      .map(([, , value = ""]) => unescaped(value))
      .find((value) => shape.test(value));
  return {
    title: find("site_?title|site_?name|title"),
    description: find("site_?description|description|desc"),
    url:
      urlOf(
        find("site_?url|site|website|base_?url", /^https?:\/\/(?!localhost)/),
        root,
        path.join(root, framework.staticFolder),
      ) ?? urlOf(/<loc>(https?:\/\/(?!localhost)[^/<]+)/.exec(listsIn(source).join())?.[1]),
    timezone: zoneIn([...sources, ...code.values()]),
  };
}

/** The path below which the site lay. Gatsby uses its own only if the build is told to. */
export function baseOf({ framework, config, manifest }: SiteSource): {
  path?: string | undefined;
  isSure: boolean;
} {
  const isGatsby = framework.name === "Gatsby";
  return {
    path: basePathOf(literalAt(config, isGatsby ? "pathPrefix" : "base(?:Path)?")),
    isSure: !isGatsby || manifest.includes("--prefix-paths"),
  };
}

/** What a page's address ends in. */
export function endingOf({ framework, config }: SiteSource): string {
  const slash = /trailingSlash["']?\s*:\s*["'`]?(\w+)/.exec(config)?.[1] ?? String(framework.hasSlash);
  return /^(false|never)$/.test(slash) || /format:\s*["']file/.test(config) ? "" : "/";
}

export function feedsOf({ root, files, config }: SiteSource): Record<string, "atom" | "rss"> {
  const feeds = files.flatMap((file) => {
    const at = FEED.exec(file)?.[1]?.replace(/\/\([^/]*\)/g, "");
    return at ? { at, text: textAt(path.join(root, file)) } : [];
  });
  const [plugin] = /gatsby-plugin-feed(?:(?!gatsby-plugin-).)*/s.exec(config) ?? [];
  if (plugin) feeds.push({ at: literalAt(plugin, "output") ?? "/rss.xml", text: "" });
  return Object.fromEntries(
    feeds.map(({ at, text }) => [
      path.posix.join("/", at),
      /atom/.test(at) || /<feed\b|\batom1?\(/.test(text) ? "atom" : "rss",
    ]),
  );
}
