import fs from "node:fs";
import path from "node:path";
import { BlogError, type Mount, type Setup } from "blosxom-ts";
import { hasFrontMatter, listOf, pathBelow, textOf } from "blosxom-ts/kit";
import type { MarkdownSiteOptions } from "../options.ts";
import { addConventions, MEDIA, moveTo } from "../shared/conventions.ts";
import { dateIn, dayIn } from "../shared/dates.ts";
import { addTerms, makePage, makePost, setAside, withDefaults } from "../shared/front-matter.ts";
import { withContainers, withFenceTitles, withLooseLinks } from "../shared/markdown.ts";
import { exportedFields, fromMdx } from "../shared/mdx.ts";
import { decoded, escapePattern, matcherFor } from "../shared/text.ts";
import { addressOf, TOKEN, tokensOf, withSlugFrom } from "./addresses.ts";
import { isHeldBack, isPostFile, isRepositoryFile, nameOf, startOf } from "./files.ts";
import { fromMarkdoc } from "./markdoc.ts";

/** The frameworks pass over a name with an underscore, which also suits a folder of pictures. */
const SKIPPED =
  /(^|\/)(_(?!(drafts?|images?|imgs?|assets?|media|pictures?|attachments?)(\/|$))|node_modules$)/;
const ONLY_FOR_PICTURES = /(^|\/)_(?!drafts?\/)[^/]*\//;
const SET_ASIDE = /(^|\/)_(?!index\.)[^/]*\.mdx?$/;
const DRAFTS = /(^|\/)_?(drafts?|private|unpublished|wip)\//i;

interface Folder {
  folder: string;
  /** What its files' names start with among the entries. */
  start: string;
  pattern: string;
  hasPosts: boolean;
}

function checkFolder({ folder, pattern }: Folder): void {
  if (!fs.existsSync(folder))
    throw new BlogError(`markdownSite() has the folder ${folder}, which is not there. Correct or remove it.`);
  const known = Object.keys(tokensOf({ file: "", meta: {}, title: "", day: "" }));
  const used = typeof pattern === "string" ? [...pattern.matchAll(TOKEN)].map(([, name]) => name) : [];
  if (used.length === 0 || !/^\/\S+$/.test(pattern) || used.some((name) => name && !known.includes(name)))
    throw new BlogError(
      `markdownSite() cannot follow the pattern ${JSON.stringify(pattern)}. Write one such as "/blog/:slug/", with :${known.join(", :")} or a {key} of the front matter.`,
    );
}

function foldersOf(
  { settings }: Setup,
  { permalink = "/:path/", posts = {}, pages = {} }: MarkdownSiteOptions,
): Folder[] {
  const all = Object.keys({ ...posts, ...pages });
  const more = [posts, pages].flatMap((patterns) =>
    Object.entries(patterns).map(([given, pattern]) => {
      const folder = path.resolve(settings.root, given);
      return { folder, start: startOf(folder, all), pattern, hasPosts: patterns === posts };
    }),
  );
  return [...more, { folder: settings.entries, start: "", pattern: permalink, hasPosts: true }];
}

function mountOf({ folder, start }: Folder, all: readonly Folder[], ignore: readonly string[]): Mount {
  const isIgnored = matcherFor(ignore);
  const inner = all.flatMap((other) => pathBelow(folder, other.folder) || []);
  return {
    folder,
    skips: (below) => inner.includes(below) || SKIPPED.test(below),
    // Source code lies among the posts, and is not for visitors.
    place(file, text) {
      if (isIgnored(start + file)) return undefined;
      if (MEDIA.test(file)) return { name: start + file, verbatim: true };
      if (ONLY_FOR_PICTURES.test(file)) return undefined;
      // As a draft, it keeps its pictures hidden too.
      if (SET_ASIDE.test(file) && hasFrontMatter(text())) return { name: start + file };
      if (isRepositoryFile(file) && !hasFrontMatter(text())) return undefined;
      return isPostFile(file) ? { name: start + nameOf(file) } : undefined;
    },
  };
}

export function setUp(setup: Setup, options: MarkdownSiteOptions): void {
  const folders = foldersOf(setup, options);
  for (const folder of folders) {
    checkFolder(folder);
    setup.mount(mountOf(folder, folders, options.ignore ?? []));
  }
  for (const folder of options.pictures ?? [])
    setup.mount({
      folder,
      place: (file) =>
        MEDIA.test(file) ? { name: `${path.basename(folder)}/${file}`, verbatim: true } : undefined,
    });
  const isMdx = (file: string): boolean => options.mdx === true || /\.mdx$/i.test(file);

  addConventions(setup, {
    feeds: options.feeds ?? {},
    tagPaths: options.tagPaths ?? ["/tags/:tag/"],
    extensions: ["mdx", "mdoc"],
    moves: [
      [/^\/archives\/$/, "/archive/"],
      // The list of posts was at the start of their addresses.
      [
        new RegExp(
          `^${escapePattern(options.permalink?.replace("/:language", "").replace(/[:{].*/, "") ?? "/")}$`,
        ),
        "/",
      ],
    ],
    async parse(text, file, usual) {
      const parsed = await usual(text);
      if (!parsed) return undefined;
      const meta = { ...(isMdx(file) && exportedFields(text)), ...parsed.meta };
      const date = (parsed.dates?.length ? undefined : dateIn(meta)) ?? dayIn(file);
      const defaults = { ...(date && { date }), ...meta };
      // A layout is one of the old site's components.
      return setAside(withDefaults(parsed, defaults, file), "permalink", "slug", "layout");
    },
    amend(entries, report) {
      for (const entry of entries) {
        const { meta, file, title } = entry;
        const {
          start = "",
          pattern = "",
          hasPosts,
        } = folders.find((each) => file.startsWith(each.start)) ?? {};
        const own = [meta.old_permalink, meta.path].map(textOf).find((each) => each?.startsWith("/"));
        const day = setup.isoDate(entry.date).slice(0, 10);
        // Its folder and name are without its language.
        const below = `${path.posix.join(entry.folder, entry.name)}.md`.slice(start.length);
        const facts = {
          file: below,
          meta: withSlugFrom(options.slugKey, meta),
          title,
          day,
          language: setup.settings.language,
        };
        moveTo(entry, own ? decoded(own) : addressOf(pattern, facts));
        addTerms(setup, entry, "categories", listOf(meta.categories ?? meta.category));
        const key = hasPosts ? options.publishedBy : undefined;
        if (key && meta[key.toLowerCase()] === undefined && entry.status !== "draft")
          report({
            ...{ file, severity: "warning", kind: "Posts that publishedBy holds back" },
            message: `This is a draft because it lacks "${key}: true", which the option publishedBy asks for. Add that line to publish it, or write \`draft: true\` to agree.`,
          });
        if (DRAFTS.test(file) || SET_ASIDE.test(file) || isHeldBack(meta, key)) entry.status = "draft";
        else if (hasPosts) makePost(entry);
        else makePage(entry, true);
      }
    },
    expand(text, { file }, blog) {
      const source = isMdx(file) ? fromMdx(text, blog) : file.endsWith(".mdoc") ? fromMarkdoc(text) : text;
      return withFenceTitles(withContainers(withLooseLinks(source)));
    },
  });
}
