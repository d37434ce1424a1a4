// Leads each lost page of the old site to its post, with a rule that a built site has too.
import { prefixOf } from "../../core/request/base-url.ts";
import type { Site } from "../../core/request/site.ts";
import { escapePath, htmlToText } from "../../index.ts";
import { dashed, decoded } from "../../plugins/migrate/engines/shared/text.ts";
import { below } from "../check/against.ts";
import type { OldAddress } from "../check/old-site.ts";
import { Visitor } from "../check/visitor.ts";
import { textAt } from "./readers/shared/files.ts";

export interface Redirect {
  path: string;
  exact?: true;
  redirect: string;
}

/** What a built page may be called. Its `<title>` often has the blog's name too. */
function titlesOf({ file, line }: OldAddress): string[] {
  const page = line === undefined ? textAt(file) : "";
  const texts = [...page.matchAll(/<(h1|title)\b[^>]*>(.*?)<\/\1>/gis)].map(([, , text = ""]) =>
    htmlToText(text),
  );
  const parts = texts.flatMap((text) => text.split(/ [|·•–—-] /));
  return [...new Set([...texts, ...parts].map(dashed))].filter(Boolean);
}

/** A page is matched by the name that its address ends in, or else by its title. */
export async function redirectsFor(
  pages: readonly OldAddress[],
  site: Site,
): Promise<{ redirects: Redirect[]; lost: string[] }> {
  const visitor = new Visitor(site, await site.store.current());
  const prefix = prefixOf(visitor.base);
  const blogName = dashed(site.settings.title);

  async function postFor(page: OldAddress, url: string): Promise<string | undefined> {
    const titles = titlesOf(page).filter((title) => title !== blogName);
    const folder = url.replace(/[^/]+\/?$/, "");
    for (const asked of [url, ...titles.map((title) => folder + escapePath(title))]) {
      const { guess } = await visitor.visit(asked);
      if (guess) return below(prefix, new URL(guess, visitor.base).pathname);
    }
    return undefined;
  }

  const [redirects, lost] = [[] as Redirect[], [] as string[]];
  for (const page of pages) {
    const url = below(prefix, page.address);
    // A rule sees no query, and takes a star for any text.
    const redirect = url && !/[?*]|%2A/i.test(url) ? await postFor(page, url) : undefined;
    if (url && redirect)
      redirects.push({ path: decoded(url), ...(url.endsWith("/") && { exact: true }), redirect });
    else lost.push(page.address);
  }
  return { redirects, lost };
}
