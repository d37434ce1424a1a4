// Whether the old site's addresses still answer, where the owner or the repository shows what they were.
import fs from "node:fs";
import path from "node:path";
import { prefixOf } from "../../core/request/base-url.ts";
import { messageOf } from "../../core/util/errors.ts";
import type { Entry } from "../../index.ts";
import { listOf } from "../../kit/index.ts";
import { decoded } from "../../plugins/migrate/engines/shared/text.ts";
import { siteFromFlags } from "../blog-flags.ts";
import { below, compareWith, isPage } from "../check/against.ts";
import { shortPath } from "../problems.ts";
import { type Match, matchPages } from "./aliases.ts";
import type { Found } from "./found.ts";
import { lostLinks } from "./own-links.ts";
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

type Outcome = AddressCheck & { aliases: Match[] };

const bare = (address: string): string => decoded(address).replace(/(\/index)?(\.html)?\/?$/, "");
const isShown = ({ status, visibleTo }: Entry): boolean => /published|page/.test(status) && !visibleTo;

interface Fates {
  /** How many addresses the old site had. */
  count: number;
  aliases: Match[];
  /** The lost pages whose posts are hidden here. */
  ofHidden: string[];
  /** The other lost pages. */
  gone: string[];
  /** The published posts, and those of them that are at no old address. */
  posts: Entry[];
  added: Entry[];
}

async function fatesOf(old: string, config: string): Promise<Fates> {
  const site = await siteFromFlags({ config }, { log: () => undefined });
  const snapshot = await site.store.current();
  const { all, lost } = await compareWith(old, site, snapshot);
  const prefix = prefixOf(site.settings.url);
  const inBlog = (address: string): string => below(prefix, address) ?? "";
  const listed = new Set(all.map(({ address }) => bare(inBlog(address))));
  const { allLanguages: entries } = snapshot.index;
  // A post that is at an old address has lost none.
  const unlisted = entries.filter(
    ({ url, meta }) => ![url, ...listOf(meta.redirect_from)].some((each) => listed.has(bare(each))),
  );
  const hidden = new Set(entries.flatMap((entry) => (isShown(entry) ? [] : bare(entry.url))));
  const isOfHidden = (address: string): boolean => hidden.has(bare(inBlog(address)));
  const pages = lost.filter(({ address }) => isPage(address));
  const open = pages.flatMap((page) =>
    inBlog(page.address) && !isOfHidden(page.address) ? { ...page, address: inBlog(page.address) } : [],
  );
  const matches = matchPages(open, unlisted, {
    title: site.settings.title,
    isoDate: snapshot.viewFor([]).content.isoDate,
  });
  const aliases = matches.filter(({ entry }) => isShown(entry));
  for (const { address, entry } of matches) if (!isShown(entry)) hidden.add(bare(address));
  const kept = new Set(aliases.map(({ address }) => prefix + address));
  const left = pages.flatMap(({ address }) => (kept.has(address) ? [] : address));
  const isPost = (entry: Entry): boolean => isShown(entry) && entry.status === "published";
  const matched = new Set(aliases.map(({ entry }) => entry));
  return {
    ...{ count: all.length, aliases },
    ofHidden: left.filter(isOfHidden),
    gone: left.filter((address) => !isOfHidden(address)),
    posts: entries.filter(isPost),
    added: unlisted.filter((entry) => isPost(entry) && !matched.has(entry)),
  };
}

/** Only the owner's own list is sure to be whole, which `isGiven` says. */
async function compare(found: Found, old: string, config: string, isGiven: boolean): Promise<Outcome> {
  const { count, aliases, ofHidden, gone, posts, added } = await fatesOf(old, config);
  const where = shortPath(old);
  if (isGiven && added.length > 0 && added.length === posts.length)
    return {
      ...{ aliases: [], added: [] },
      warnings: [
        `No post fits any address in ${where}. If that is not this blog's sitemap or built site, remove the config and import again.`,
        `If it is, npx blosxom check --against ${where} lists what is lost. ${CURE}`,
      ],
    };
  if (ofHidden.length > 0)
    found.notes.push(
      `These old pages do not answer, since their posts are hidden here: ${someOf(ofHidden, 5)}.`,
    );
  else if (gone.length === 0) found.carried.push(`Every page among the ${count} addresses in ${where}.`);
  const warnings = [
    `${gone.length} of the pages in ${where} no longer answer: ${someOf(gone, 5)}.`,
    `npx blosxom check --against ${where} lists them. ${CURE}`,
  ];
  return {
    warnings: gone.length > 0 ? warnings : [],
    aliases,
    added: isGiven ? added.map(({ file }) => file) : [],
  };
}

interface Imported {
  root: string;
  config: string;
  /** The old built site or its sitemap, if the owner has named one. */
  against: string | undefined;
  losses: readonly string[];
}

export async function checkAddresses(
  found: Found,
  { root, config, against, losses }: Imported,
): Promise<Outcome> {
  const warnings = [
    ...(found.unknownSettings ?? []).map((setting) => `This is not followed: ${setting}.`),
    ...losses,
  ];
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
  return { warnings, aliases: [], added: [] };
}
