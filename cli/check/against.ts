// Which of an old site's addresses no longer answer.
import { unescape as decode } from "node:querystring";
import { distance } from "fastest-levenshtein";
import { addressesOf, NOT_FOUND, standsForFolder } from "../../core/build/addresses.ts";
import type { Snapshot } from "../../core/content/snapshot.ts";
import { prefixOf } from "../../core/request/base-url.ts";
import type { Site } from "../../core/request/site.ts";
import { groupBy } from "../../core/util/group-by.ts";
import type { Entry, Problem } from "../../index.ts";
import { type OldAddress, oldAddresses } from "./old-site.ts";
import { Visitor } from "./visitor.ts";

export interface Comparison {
  all: OldAddress[];
  lost: OldAddress[];
  problems: Problem[];
}

const MAX_REDIRECTS = 10;
export const CIRCLE = "it redirects in a circle";
/** Names that start or end alike are compared, and only this many, which keeps a large site quick. */
const MAX_COMPARED = 300;

const CURES = {
  page: "Add it to the aliases in its post's front matter, or redirect it with a rule.",
  file: "If it is still wanted, add its folder to assets.folders, or redirect it with a rule.",
  outside: "Correct the config's url, or redirect it on the host.",
};

const pathIn = (address: string): string => address.replace(/\?.*/, "");

/** A feed counts as a page, since its readers would be lost. A name such as `v1.2` has no extension. */
export function isPage(address: string): boolean {
  const [, extension] = /\.([a-z][a-z\d]{0,10})$/i.exec(pathIn(address)) ?? [];
  if (!extension || /^([sx]?html?|php|aspx?|jsp|cgi|rss\d*|atom|rdf)$/i.test(extension)) return true;
  return /\/(feed|rss\d?|atom|index|[^/]*\.(atom|rss))\.xml$/i.test(pathIn(address));
}

/** The last part of an address, without its date, flavour and punctuation. */
export const nameOf = (address: string): string =>
  (
    decode(pathIn(address))
      .replace(/(\/index)?\.html?$|\/$/i, "")
      .split("/")
      .at(-1) ?? ""
  )
    .normalize()
    .toLowerCase()
    .replace(/^\d{4}-\d\d-\d\d-|[^\p{L}\p{N}]/gu, "");

function nearestFinder(known: readonly string[]): (address: string) => string | undefined {
  const endsOf = (name: string): string[] => [`=${name}`, `<${name.slice(0, 4)}`, `>${name.slice(-4)}`];
  // The number of a list's page, or of a month, says nothing by itself.
  const named = known.map((url) => ({ url, name: nameOf(url) })).filter(({ name }) => /\D/.test(name));
  const alike = groupBy(named, ({ name }) => endsOf(name));
  return (address) => {
    const name = nameOf(address);
    const close = endsOf(name)
      .flatMap((end) => alike.get(end)?.slice(0, MAX_COMPARED) ?? [])
      .map(({ url, name: other }) => ({ url, away: distance(name, other) }))
      .filter(
        ({ url, away }) => away <= name.length / 5 && url !== address && isPage(url) === isPage(address),
      );
    return close.sort((a, b) => a.away - b.away || distance(a.url, address) - distance(b.url, address))[0]
      ?.url;
  };
}

/** The part of a path below the blog's root, if it is there. */
export function below(prefix: string, address: string): string | undefined {
  const rest = address.slice(prefix.length);
  return address.startsWith(prefix) && /^([/?]|$)/.test(rest) ? rest.replace(/^\/?/, "/") : undefined;
}

/** Why an address gives no page or file. A redirect out of the blog is taken on trust. */
export async function faultOf(visitor: Visitor, start: string): Promise<string | undefined> {
  const { base } = visitor;
  let url = start;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const { status, location } = await visitor.visit(url);
    if (status >= 400) return hops > 0 ? `it redirects to ${url}, which gives ${status}` : String(status);
    if (status < 300 || !location || !URL.canParse(location, base + url)) return undefined;
    const { origin, pathname, search } = new URL(location, base + url);
    const next = origin === new URL(base).origin ? below(prefixOf(base), pathname + search) : undefined;
    if (next === undefined) return undefined;
    url = next;
  }
  return CIRCLE;
}

/** The old addresses' host is not compared, since a blog may move to another. */
export async function compareWith(given: string, site: Site, snapshot: Snapshot): Promise<Comparison> {
  const visitor = new Visitor(site, snapshot);
  const prefix = prefixOf(visitor.base);
  const old = oldAddresses(given, prefix);
  const known = [...addressesOf(site, snapshot)].filter((url) => url !== NOT_FOUND && !standsForFolder(url));
  const nearestTo = nearestFinder(known.map((url) => prefix + url));
  const byUrl = new Map<string | undefined, Entry>(
    snapshot.index.allLanguages.map((entry) => [entry.url, entry]),
  );
  const [lost, problems] = [[] as OldAddress[], [] as Problem[]];
  for (const each of old) {
    const { address, file, line } = each;
    const url = below(prefix, address);
    const fault = url === undefined ? `it is outside ${prefix}/` : await faultOf(visitor, url);
    if (!fault) continue;
    const [near, page] = [nearestTo(address), isPage(address)];
    const hidden = fault === "404" ? byUrl.get(url) : undefined;
    const cure = hidden
      ? `Its post, ${hidden.file}, is hidden here. Publish it, or take the address off the list.`
      : CURES[url === undefined ? "outside" : page ? "page" : "file"];
    lost.push(each);
    problems.push({
      file,
      line,
      severity: page ? "error" : "warning",
      kind: page ? "Old pages that no longer answer" : "Old files that no longer answer",
      message: `${address} no longer answers (${fault}).${near && !hidden ? ` The nearest address is ${near}.` : ""} ${cure}`,
    });
  }
  return { all: old, lost, problems };
}
