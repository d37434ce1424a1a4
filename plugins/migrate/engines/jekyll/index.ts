import type { ParsedEntry, PendingEntry, Setup } from "blosxom-ts";
import { hasFrontMatter, isNo, onDemand, textOf } from "blosxom-ts/kit";
import type { JekyllOptions } from "../options.ts";
import { markAttributes } from "../shared/attributes.ts";
import { addConventions, MARKDOWN, moveTo } from "../shared/conventions.ts";
import { dateIn, dayIn } from "../shared/dates.ts";
import { addAlias, addTerms, hasDate, makePost, setAside, withDefaults } from "../shared/front-matter.ts";
import { makePageOrRedirect, withListMark } from "../shared/list-pages.ts";
import { fromOlderMarkdown } from "../shared/markdown.ts";
import { addressOf, categoriesOf, slugOf } from "./addresses.ts";
// Not on demand: a page that an earlier process cached is checked against these derived values.
import "./look-ups.ts";
import { JekyllSite } from "./site.ts";

/** To YAML, a time with seconds, no zone and no quotes is in UTC. */
const UTC_DATE = /^date: *\d{4}-\d\d?-\d\d?[T ]+\d\d?:\d\d:\d\d *$/m;
const SHORT_DATE = /(?<=^|\/)[0-5]\d-\d\d?-\d\d?(?=-[^/]*$)/;
const KRAMDOWN =
  /\{::comment\}.*?\{:\/(comment)?\}|\{::(options [^{}]*|nomarkdown)\}|\{:\/(nomarkdown)?\}|^\*\[[^\]\n]+\]:[^\n]*$/gms;

function inUtc(parsed: ParsedEntry): ParsedEntry {
  return {
    ...parsed,
    dates: parsed.dates?.map((date, i) => (i === 0 ? { ...date, text: `${date.text} Z` } : date)),
  };
}

export function setUp(
  setup: Setup,
  { root, feedIds = "id", exactAddresses = false, ...given }: JekyllOptions,
): void {
  const site = new JekyllSite(setup, root);
  const withLiquid = onDemand(() => import("./body.ts"));
  const ofPosts = exactAddresses ? site.collectionAt(setup.settings.entries) : undefined;
  for (const mount of site.mounts(setup.settings.entries, ofPosts !== undefined)) setup.mount(mount);

  function place(entry: PendingEntry, folders: ReadonlySet<string>): void {
    const source = site.sourceOf(entry.file);
    const iso = setup.isoDate(entry.date);
    const address = addressOf(entry, source, site, iso, exactAddresses);
    moveTo(entry, address);
    if (source.type === "pages" || (source.type !== "posts" && !hasDate(entry))) {
      makePageOrRedirect(entry, folders);
      return;
    }
    makePost(entry);
    if (typeof entry.meta.tags === "string") entry.tags = entry.tags.flatMap((tag) => tag.split(/\s+/));
    addTerms(setup, entry, "categories", categoriesOf(entry, source, site, exactAddresses));
    // With no zone in its config, the day depended on the machine that built the site.
    const typed = /^\d{4}-\d\d-\d\d/.exec(textOf(entry.meta.date) ?? "")?.[0];
    const other = typed && addressOf(entry, source, site, typed + iso.slice(10), exactAddresses);
    if (other && other !== address) addAlias(entry, other);
    const id = `${entry.url.replace(/\/[^/]*\/?$/, "")}/${encodeURIComponent(slugOf(entry, source.type))}`;
    if (feedIds === "id" && setup.settings.url) entry.meta = { guid: setup.settings.url + id, ...entry.meta };
  }

  addConventions(setup, {
    feeds: { "/feed.xml": "atom" },
    tagPaths: ["/tag/:tag/", "/category/:tag/", "/categories/:tag/"],
    ...given,
    moves: [[/^(?:\/\w+)?\/page(\d+)\/$/, "/page/$1/"]],
    publishesHidden: true,
    async parse(text, file, usual) {
      const source = site.sourceOf(file);
      // A post needs no front matter.
      const own = await usual(MARKDOWN.test(file) || hasFrontMatter(text) ? text : `---\n---\n${text}`);
      const short = exactAddresses && source.type === "posts" && SHORT_DATE.exec(file)?.[0];
      const date = source.type === ofPosts ? (dateIn(own?.meta ?? {}) ?? dayIn(file)) : short && `20${short}`;
      const parsed =
        own &&
        setAside(
          withDefaults(
            UTC_DATE.test(text.split(/\n---/, 1).join()) ? inUtc(own) : own,
            { ...(date && { date }), ...site.defaultsFor(source) },
            file,
          ),
          "permalink",
        );
      return parsed && source.type === "pages" ? withListMark(parsed) : parsed;
    },
    amend(entries) {
      const folders = new Set(entries.flatMap((entry) => (hasDate(entry) ? entry.folder : [])));
      for (const entry of entries) place(entry, folders);
    },
    async expand(text, entry, blog) {
      const hasLiquid = /\{[{%]/.test(text) && !isNo(entry.meta.render_with_liquid);
      const source = hasLiquid
        ? await withLiquid(({ runLiquid }) => runLiquid(text, entry, blog, site))
        : text;
      return MARKDOWN.test(entry.file)
        ? markAttributes(fromOlderMarkdown(source.replace(KRAMDOWN, "")))
        : source;
    },
  });
}
