// Whether the old site's addresses still answer, where the owner or the repository shows what they were.
import fs from "node:fs";
import path from "node:path";
import { prefixOf } from "../../core/request/base-url.ts";
import type { Site } from "../../core/request/site.ts";
import { messageOf } from "../../core/util/errors.ts";
import { guessAddresses } from "../../plugins/index.ts";
import { decoded } from "../../plugins/migrate/engines/shared/text.ts";
import { siteFromFlags } from "../blog-flags.ts";
import { compareWith, isPage } from "../check/against.ts";
import { oldAddresses } from "../check/old-site.ts";
import { shortPath } from "../problems.ts";
import type { Found } from "./found.ts";
import { lostLinks } from "./own-links.ts";
import { type Redirect, redirectsFor } from "./redirects.ts";
import { type AddressCheck, someOf, TO_BE_SURE } from "./report.ts";
import { openTrial } from "./trial.ts";

const BUILT = ["public", "_site", "output", "docs", "dist", "out"];
const CURE = "Give each post its old address as an alias, or add rules that redirect.";

/** A built site has its home page and a sitemap or a feed. A folder of static files seldom has both. */
function findOldSite(root: string): string | undefined {
  if (!fs.statSync(root).isDirectory()) return undefined;
  const has = (folder: string, ...names: string[]): boolean =>
    names.some((name) => fs.existsSync(path.join(root, folder, name)));
  const built = BUILT.find(
    (folder) =>
      has(folder, "index.html") && has(folder, "sitemap.xml", "index.xml", "atom.xml", "feed.xml", "feeds"),
  );
  const sitemap = [".", "static", ...BUILT]
    .map((folder) => path.join(root, folder, "sitemap.xml"))
    // Jekyll's may be a template.
    .find((file) => fs.existsSync(file) && !/\{[{%]/.test(fs.readFileSync(file, "utf8")));
  return built ? path.join(root, built) : sitemap;
}

type Outcome = AddressCheck & { redirects: Redirect[] };

async function addedPosts(site: Site, old: string, redirects: readonly Redirect[]): Promise<string[]> {
  const prefix = prefixOf(site.settings.url);
  const bare = (address: string): string => decoded(address).replace(/(\/index)?(\.html)?\/?$/, "");
  const known = new Set([
    ...oldAddresses(old, prefix).map(({ address }) => bare(address)),
    ...redirects.map(({ redirect }) => bare(prefix + redirect)),
  ]);
  const { index } = await site.store.current();
  return index.all.flatMap(({ status, url, file }) =>
    status === "published" && !known.has(bare(prefix + url)) ? file : [],
  );
}

async function compare(found: Found, old: string, config: string, isGiven: boolean): Promise<Outcome> {
  const extraPlugins = found.plugins.guessAddresses ? [] : [guessAddresses()];
  const site = await siteFromFlags({ config }, { log: () => undefined, extraPlugins });
  const comparison = await compareWith(old, site, await site.store.current());
  const pages = comparison.lost.filter(({ address }) => isPage(address));
  const { redirects, lost } = await redirectsFor(pages, site);
  const where = shortPath(old);
  if (lost.length === 0)
    found.carried.push(`Every page among the ${comparison.addresses} addresses in ${where}.`);
  const warnings = [
    `${lost.length} of the pages in ${where} no longer answer: ${someOf(lost, 5)}.`,
    `npx blosxom check --against ${where} lists them. ${CURE}`,
  ];
  const added = isGiven ? await addedPosts(site, old, redirects) : [];
  return { warnings: lost.length > 0 ? warnings : [], redirects, added };
}

/** `against` is the old built site or its sitemap, if the owner has named one. */
export async function checkAddresses(
  found: Found,
  root: string,
  config: string,
  against: string | undefined,
): Promise<Outcome> {
  const warnings = (found.unknownSettings ?? []).map((setting) => `This is not followed: ${setting}.`);
  const old = against ?? findOldSite(root);
  try {
    const check = old && (await compare(found, old, config, against !== undefined));
    // The old site's own list has shown that those settings lose nothing.
    if (check && against && check.warnings.length === 0) return check;
    if (check) return { ...check, warnings: [...warnings, ...check.warnings] };
  } catch (error) {
    found.notes.push(`The addresses in ${shortPath(old ?? "")} could not be checked: ${messageOf(error)}`);
  }
  // A trial writes nothing, but it lacks the recorded dates, of which addresses may be made.
  const lost = found.dates?.size ? [] : await lostLinks(await openTrial(found, path.dirname(config)));
  if (lost.length > 0)
    warnings.push(`Most links between the posts no longer answer, such as ${lost.slice(0, 3).join(", ")}.`);
  if (warnings.length > 0) warnings.push(TO_BE_SURE);
  return { warnings, redirects: [], added: [] };
}
