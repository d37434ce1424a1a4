// The old site's own address, where its settings give only a part of it.
import path from "node:path";
import type { OldAddress } from "../check/old-site.ts";
import type { Found } from "./found.ts";
import { textAt } from "./readers/shared/files.ts";

/** Where GitHub Pages would publish this clone. */
export function pagesUrl(root: string): URL | undefined {
  const config = [".", "..", "../.."].map((up) => textAt(path.join(root, up, ".git/config"))).find(Boolean);
  const [, owner, name = ""] =
    /^\s*url = \S*github\.com[:/]([a-z\d-]+)\/([\w.-]+?)(?:\.git)?\/?$/im.exec(config ?? "") ?? [];
  return owner
    ? new URL(/\.github\.(io|com)$/i.test(name) ? "" : name, `https://${owner}.github.io`)
    : undefined;
}

/** Without a host, the config cannot say that the blog lies below a path, and every address would change. */
export function completeUrl(found: Found, root: string, old: readonly OldAddress[]): void {
  const { settings, basePath = "" } = found;
  settings.url ??= old.find(({ origin }) => origin && !/\/\/(localhost|127\.)/.test(origin))?.origin;
  if (/^https?:\/\/(www\.)?example\.(com|org)(\/|$)/.test(settings.url ?? ""))
    found.notes.push(`The old settings give only ${settings.url} as the address. Set url in the config.`);
  if (basePath === "") return;
  const host = settings.url ?? pagesUrl(root)?.origin;
  if (!host) {
    found.unknownSettings?.push(
      `the path ${basePath}, until you set url in the config to the whole address, ending in ${basePath}`,
    );
    return;
  }
  if (!settings.url) found.notes.push(`The host in url, ${host}, is a guess from git's remote. Check it.`);
  settings.url = host.endsWith(basePath) ? host : host + basePath;
}
