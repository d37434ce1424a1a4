import path, { posix } from "node:path";
import type { EntryIndex, Meta, PendingEntry, Report, Setup } from "blosxom-ts";
import { addShortcodes, listOf, parseFrontMatter, textOf } from "blosxom-ts/kit";
import type { HugoOptions } from "../options.ts";
import { markAttributes } from "../shared/attributes.ts";
import { contentMount, tellPostsFromPages } from "../shared/content-folder.ts";
import { addConventions, MARKDOWN, MEDIA, moveTo } from "../shared/conventions.ts";
import { addAlias, addTerms, keepTypedDay, setAside } from "../shared/front-matter.ts";
import { makePageOrRedirect, withListMark } from "../shared/list-pages.ts";
import { withLooseLinks, withoutComments, withWholeHtmlBlocks } from "../shared/markdown.ts";
import { addressOf, spell } from "./addresses.ts";
import { exactAddressOf, sanitize } from "./exact-addresses.ts";
import { withHugosKeys } from "./front-matter.ts";

/** Below an `index.md`, every other file is a part of that page. */
function draftBundleParts(entries: readonly PendingEntry[], report: Report): void {
  const bundles = new Set(entries.flatMap(({ name, file }) => (name === "index" ? posix.dirname(file) : [])));
  for (const entry of entries) {
    const folders = [...entry.file.matchAll(/\//g)].map(({ index }) => entry.file.slice(0, index));
    if (
      entry.status === "draft" ||
      !folders.slice(0, entry.name === "index" ? -1 : undefined).some((folder) => bundles.has(folder))
    )
      continue;
    entry.status = "draft";
    const message =
      "To Hugo this is a part of the index.md above it, so it is a draft. Move it out to publish it.";
    report({ file: entry.file, severity: "warning", message });
  }
}

/** The front matter of each section's own file, by its folder. That of the first language wins. */
async function sectionsIn(others: EntryIndex["others"], { readText }: Setup): Promise<Map<string, Meta>> {
  const sections = new Map<string, Meta>();
  for (const [file, source] of [...others].sort(([a], [b]) => b.length - a.length)) {
    const folder = /^(.*)\/_index\./.exec(file)?.[1];
    if (folder === undefined) continue;
    try {
      sections.set(folder, (await parseFrontMatter(readText(source.path) ?? "", "")).meta ?? {});
    } catch {
      // The drafts plugin names its mistake.
      sections.set(folder, {});
    }
  }
  return sections;
}

export function setUp(setup: Setup, options: HugoOptions): void {
  const { folders = {}, assets, ignoreFiles = [], taxonomies = ["categories"], prefix = "" } = options;
  const ignored = ignoreFiles.map((pattern) => new RegExp(pattern));
  const isIgnored = (file: string): boolean => ignored.some((pattern) => pattern.test(`/content/${file}`));
  for (const [folder, start] of Object.entries({ [setup.settings.entries]: "", ...folders }))
    setup.mount(contentMount(setup, path.resolve(setup.settings.root, folder), start, isIgnored, true));
  for (const folder of [assets || [], options.pictures ?? []].flat())
    setup.mount({ folder, place: (file) => (MEDIA.test(file) ? {} : undefined) });
  addShortcodes(setup, { comment: () => "" });
  const lists = ["tags", ...taxonomies];

  addConventions(setup, {
    feeds: options.feeds ?? { "/:list/index.xml": "rss" },
    tagPaths: options.tagPaths ?? lists.map((name) => `/${name}/:tag/`),
    spellTag: (tag) => (options.exactAddresses ? sanitize : spell)(tag, options),
    moves: [
      [new RegExp(`^/(${lists.join("|").replace(/[^\w|-]/g, ".")})/$`), "/tags/"],
      [/^(.*\/)page\/1\/$/, "$1"],
      ...(prefix ? [[new RegExp(`^${prefix}(/(?:.*/)?)$`), "$1"] as const] : []),
    ],
    publishesHidden: true,
    async parse(text, file, usual) {
      const parsed = await usual(text);
      // Hugo has no `permalink` key, though posts that came from Jekyll keep one.
      return parsed && withListMark(setAside(withHugosKeys(parsed, file, options.dates), "permalink"));
    },
    async amend(entries, report, others) {
      const sections = await sectionsIn(others, setup);
      draftBundleParts(entries, report);
      for (const entry of entries) {
        keepTypedDay(entry, setup);
        const isFirst =
          entry.language === setup.settings.languages[0]?.tag && !textOf(entry.meta.url)?.startsWith("/");
        const sectionAt = (folder: string): Meta | undefined =>
          sections.get(`${entry.language}/${folder}`) ?? sections.get(folder);
        const iso = setup.isoDate(entry.date);
        const address = options.exactAddresses
          ? exactAddressOf(entry, iso, options, sectionAt)
          : addressOf(entry, iso, options, (folder) => sectionAt(folder) !== undefined);
        moveTo(entry, `${isFirst ? prefix : ""}/${address}`);
        // In Hugo, a first slash leaves the language's own part out.
        if (entry.language !== setup.settings.languages[0]?.tag && textOf(entry.meta.url)?.startsWith("/"))
          addAlias(entry, entry.url);
        for (const key of taxonomies) addTerms(setup, entry, key, listOf(entry.meta[key.toLowerCase()]));
      }
      tellPostsFromPages(entries);
      for (const entry of entries)
        if (entry.status === "page" && entry.meta.old_list) makePageOrRedirect(entry, new Set());
    },
    expand(text, { file }) {
      if (!MARKDOWN.test(file)) return text;
      return markAttributes(
        withWholeHtmlBlocks(withLooseLinks(options.hideComments ? withoutComments(text) : text)),
      );
    },
  });
}
