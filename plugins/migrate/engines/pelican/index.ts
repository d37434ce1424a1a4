import type { Mount, PendingEntry, Setup } from "blosxom-ts";
import { groupBy, hasFrontMatter, isYes, listOf, textOf } from "blosxom-ts/kit";
import type { PelicanOptions } from "../options.ts";
import { markAttributes } from "../shared/attributes.ts";
import { addConventions, CONTENT, MARKDOWN, MEDIA, moveTo, OTHER_MARKUP } from "../shared/conventions.ts";
import { type Data, dataOf, stringOf, stringsOf } from "../shared/data.ts";
import {
  addAlias,
  addTerms,
  keepTypedDay,
  makePage,
  makePost,
  setAside,
  withDefaults,
} from "../shared/front-matter.ts";
import { fromOlderMarkdown } from "../shared/markdown.ts";
import { matcherFor } from "../shared/text.ts";
import { addressOf, metadataFor, slugify, slugOf } from "./addresses.ts";
import { fromPelicanLinks, fromPythonMarkdown } from "./body.ts";
import { readHead, readHeader } from "./metadata.ts";

/** Whether a file lies in one of a setting's folders. `""` is the top. */
function inFolders(settings: Data, key: string, usual: string[]): (file: string) => boolean {
  const folders = [settings[key] ?? usual].flat().map(String);
  return folders.some((folder) => /^\.?\/?$/.test(folder)) ? () => true : matcherFor(folders);
}

function mountOf(folder: string, settings: Data): Mount {
  const [isArticle, isPage, isStatic] = [
    inFolders(settings, "ARTICLE_PATHS", [""]),
    inFolders(settings, "PAGE_PATHS", ["pages"]),
    inFolders(settings, "STATIC_PATHS", ["images"]),
  ];
  const isExcluded = matcherFor([
    ...stringsOf(settings.ARTICLE_EXCLUDES),
    ...stringsOf(settings.PAGE_EXCLUDES),
  ]);
  const isIgnored = matcherFor(stringsOf(settings.IGNORE_FILES).map((glob) => `**/${glob}`));
  return {
    folder,
    place(file, text) {
      if (isIgnored(file)) return undefined;
      const isRead = (isArticle(file) || isPage(file)) && !isExcluded(file);
      if (
        isRead &&
        (MARKDOWN.test(file) ||
          OTHER_MARKUP.test(file) ||
          (CONTENT.test(file) && /<meta\s+name=["'](date|slug)/i.test(text())))
      )
        return {};
      const name = stringOf(dataOf(dataOf(settings.EXTRA_PATH_METADATA)[file]).path) ?? file;
      // Pelican copies any file that a post links to, and pictures are what posts link to.
      return /(^|\/)(\.|CNAME$)/.test(name) || MARKDOWN.test(file) || !(isStatic(file) || MEDIA.test(file))
        ? undefined
        : { name, verbatim: true };
    },
  };
}

/** Of the articles with one slug, lists have only the one in the blog's language. */
function unlistTranslations(articles: readonly PendingEntry[], settings: Data): void {
  const usual = stringOf(settings.DEFAULT_LANG) ?? "en";
  const langOf = ({ meta }: PendingEntry): string => textOf(meta.lang) ?? usual;
  for (const group of groupBy(articles, (entry) => [slugOf(entry, settings)]).values()) {
    const shown = group.filter(({ status, meta }) => status === "published" && !isYes(meta.translation));
    const original = shown.find((entry) => langOf(entry) === usual) ?? shown[0];
    for (const entry of group) if (original && langOf(entry) !== langOf(original)) makePage(entry, false);
  }
}

export function setUp(setup: Setup, { settings = {}, ...given }: PelicanOptions): void {
  const isPage = inFolders(settings, "PAGE_PATHS", ["pages"]);
  setup.mount(mountOf(setup.settings.entries, settings));
  const host = setup.settings.url && new URL(setup.settings.url);

  function place(entry: PendingEntry): void {
    keepTypedDay(entry, setup);
    const iso = setup.isoDate(entry.date);
    moveTo(entry, addressOf(entry, isPage(entry.file) ? "PAGE" : "ARTICLE", iso, settings));
    for (const alias of listOf(entry.meta.alias).flatMap((typed) => typed.split(/,\s*/)))
      addAlias(entry, alias.replace(/^\/?/, "/"));
    if (entry.url === "/") moveTo(entry, `pages/${slugOf(entry, settings)}.html`);
    if (isPage(entry.file)) {
      makePage(entry, entry.meta.old_status === undefined);
      return;
    }
    makePost(entry);
    if (entry.meta.old_status) makePage(entry, false);
    addTerms(setup, entry, "categories", listOf(entry.meta.category));
    if (host)
      entry.meta = {
        guid: `tag:${host.hostname},${iso.slice(0, 10)}:${host.pathname.replace(/\/$/, "")}${entry.url}`,
        ...entry.meta,
      };
  }

  addConventions(setup, {
    feeds: { "/feeds/all.atom.xml": "atom", "/feeds/:tag.atom.xml": "atom" },
    tagPaths: ["/tag/:tag.html", "/category/:tag.html"],
    ...given,
    spellTag: (tag) => slugify(tag, settings),
    moves: [
      [/^\/index(\d+)\.html$/, "/page/$1/"],
      [/^\/archives(\.html|\/)$/, "/archive/"],
      [/^\/(tags|categories)(\.html|\/)$/, "/tags/"],
      [/^\/authors?(\.html$|\/.*)/, "/"],
    ],
    async parse(text, file, usual) {
      // Between fences it may be YAML, which a plugin read.
      const fenced =
        hasFrontMatter(text) || /\.rst$/i.test(file) ? await usual(text).catch(() => undefined) : undefined;
      const own = fenced ?? (MARKDOWN.test(file) ? readHeader : readHead)(text, file);
      const parsed = withDefaults(own ?? { body: text }, metadataFor(file, settings), file);
      if (!parsed.title)
        return {
          ...parsed,
          draft: true,
          warnings: [
            { line: 1, message: "Pelican skips a file with no Title line, so this is a draft. Add one." },
          ],
        };
      // Pelican publishes what is `hidden`, and only keeps it off its lists.
      return /^hidden$/i.test(textOf(parsed.meta?.status) ?? "")
        ? { ...setAside(parsed, "status", "permalink"), draft: false, warnings: [] }
        : setAside(parsed, "permalink");
    },
    amend(entries) {
      for (const entry of entries) place(entry);
      unlistTranslations(
        entries.filter(({ file }) => !isPage(file)),
        settings,
      );
    },
    expand: (text, { file }, blog) =>
      MARKDOWN.test(file)
        ? markAttributes(fromOlderMarkdown(fromPelicanLinks(fromPythonMarkdown(text), blog, true)))
        : fromPelicanLinks(text, blog, false),
  });
}
