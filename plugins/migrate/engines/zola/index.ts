import type { Entry, Setup } from "blosxom-ts";
import { categoryOf, isMap, listOf, replaceInProse, textOf } from "blosxom-ts/kit";
import type { ZolaOptions } from "../options.ts";
import { markAttributes } from "../shared/attributes.ts";
import { contentMount, tellPostsFromPages } from "../shared/content-folder.ts";
import { addConventions, moveTo } from "../shared/conventions.ts";
import { addTerms, keepTypedDay } from "../shared/front-matter.ts";
import { makePageOrRedirect, withListMark } from "../shared/list-pages.ts";
import { dashed, decoded, matcherFor, transliterate } from "../shared/text.ts";
import { fromZolaShortcodes } from "./shortcodes.ts";

const DATE = /^\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-]\d\d:\d\d)?)?\s?[-_]\s?(?=.)/;
const INTERNAL_LINK = /(?<=\]\(<?|\]: {0,9}|href=["'])@\/([^\s()#>"']*)/;

const SPELLINGS = {
  on: (text: string) => dashed(transliterate(text).toLowerCase()),
  safe: (text: string) => text.replace(/[ .]+$|[<>:"/\\|?*#]/g, ""),
  off: (text: string) => text,
};

function addressOf(entry: Entry, { slugify = "on", keepDates }: ZolaOptions): string {
  const { meta, name, folder } = entry;
  const [path, stem] = [textOf(meta.path), name === "index" ? folder.replace(/.*\//, "") : name];
  return `${path ? decoded(path) : `${categoryOf(entry)}/${SPELLINGS[slugify](textOf(meta.slug) ?? (keepDates ? stem : stem.replace(DATE, "")))}`}/`;
}

export function setUp(setup: Setup, options: ZolaOptions): void {
  const isIgnored = matcherFor((options.ignore ?? []).map((glob) => glob.replace(/^\*(?!\*)/, "**")));
  // HTML is no content to Zola.
  setup.mount(contentMount(setup, setup.settings.entries, "", isIgnored, false));
  addConventions(setup, {
    feeds: options.feeds ?? { "/:list/atom.xml": "atom" },
    tagPaths: options.tagPaths ?? ["/tags/:tag/"],
    spellTag: SPELLINGS.on,
    moves: [
      [/^(.*\/)page\/1\/$/, "$1"],
      [/^\/categories\/$/, "/tags/"],
    ],
    async parse(text, _, usual) {
      const parsed = await usual(text);
      const [, ...day] = /(?:^|\/)(\d{4})[/-](\d\d)[/-](\d\d)\b/.exec(textOf(parsed?.meta?.path) ?? "") ?? [];
      // Some sites keep the date only there, or beside a date that is a stand-in.
      const isDated = parsed?.dates?.some((date) => !date.text.startsWith("9999"));
      return (
        parsed &&
        withListMark(day.length === 0 || isDated ? parsed : { ...parsed, dates: [{ text: day.join("-") }] })
      );
    },
    amend(entries) {
      for (const entry of entries) {
        const { taxonomies, aliases } = entry.meta;
        // Each starts at the site's root, with or without its slash.
        if (aliases)
          entry.meta = { ...entry.meta, aliases: listOf(aliases).map((alias) => alias.replace(/^\/?/, "/")) };
        keepTypedDay(entry, setup);
        moveTo(entry, addressOf(entry, options));
        for (const [key, names] of Object.entries(isMap(taxonomies) ? taxonomies : {}))
          addTerms(setup, entry, key, listOf(names));
      }
      tellPostsFromPages(entries);
      for (const entry of entries)
        if (entry.status === "page" && entry.meta.old_list) makePageOrRedirect(entry, new Set());
    },
    expand: (text) =>
      markAttributes(
        replaceInProse(
          fromZolaShortcodes(text),
          INTERNAL_LINK,
          ([, file = ""]) => `/${file.replace(/_index(\.[\w-]+)?\.md$/, "")}`,
        ),
      ),
  });
}
