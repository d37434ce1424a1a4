// The title, address and feeds of a framework's site, from the literals in its code.
import path from "node:path";
import type { Found } from "../../found.ts";
import { textAt, urlOf } from "../shared/files.ts";
import { literalAt } from "../shared/javascript.ts";

export const SETTINGS =
  /^(src\/)?((data|lib|config|utils?)\/)?(site[\w.-]*|consts|constants|(astro-\w+\.|blog\.)?config|meta(data)?)\.([cm]?[jt]s|json)$/i;
const FEED =
  /^(?:(?:src\/)?(?:pages|app)|public|static)(\/[^[]*(?:rss|feed|atom)[^/]*?(?:\.xml)?)(?:\/route)?(?:\.[jt]s|(?<=\.xml))$/;

export function settingsOf(
  root: string,
  sources: readonly string[],
  staticFolder: string,
): Found["settings"] {
  const find = (keys: string, shape = /./): string | undefined =>
    sources
      .flatMap((source) => [
        ...source.matchAll(new RegExp(`\\b(?:${keys})["']?\\s*[:=]\\s*(["'\`])((?:(?!\\$\\{).)+?)\\1`, "gi")),
      ])
      .map(([, , value = ""]) => value)
      .find((value) => shape.test(value));
  return {
    title: find("site_?title|site_?name|title"),
    description: find("site_?description|description|desc"),
    url: urlOf(
      find("site_?url|site|website|base_?url", /^https?:\/\/(?!localhost)/),
      root,
      path.join(root, staticFolder),
    ),
  };
}

export function feedsOf(
  root: string,
  files: readonly string[],
  config: string,
): Record<string, "atom" | "rss"> {
  const feeds = files.flatMap((file) => {
    const at = FEED.exec(file)?.[1]?.replace(/\/\([^/]*\)/g, "");
    return at ? { at, text: textAt(path.join(root, file)) } : [];
  });
  if (config.includes("gatsby-plugin-feed"))
    feeds.push({ at: literalAt(config, "output") ?? "/rss.xml", text: "" });
  return Object.fromEntries(
    feeds.map(({ at, text }) => [
      path.posix.join("/", at),
      /atom/.test(at) || /<feed\b|\batom1?\(/.test(text) ? "atom" : "rss",
    ]),
  );
}
