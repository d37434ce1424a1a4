import fs from "node:fs";
import path from "node:path";
import type { Mount, PendingEntry, Report, Setup } from "blosxom-ts";
import { hasFrontMatter, isNo, isYes, textsIn } from "blosxom-ts/kit";
import { type HexoOptions, PERMALINKS_IN_DOUBT } from "../options.ts";
import { addConventions, CONTENT, MARKDOWN, MEDIA, moveTo, OTHER_MARKUP } from "../shared/conventions.ts";
import { type Data, dataOf, readData, stringOf, stringsOf } from "../shared/data.ts";
import { withAnyDate } from "../shared/dates.ts";
import {
  addAlias,
  addTerms,
  keepTypedDay,
  makePost,
  setAside,
  withDefaults,
} from "../shared/front-matter.ts";
import { makePageOrRedirect, withListMark } from "../shared/list-pages.ts";
import { fromOlderMarkdown, withContainers } from "../shared/markdown.ts";
import { decoded, matcherFor, withoutExtension } from "../shared/text.ts";
import { addressOf, categoriesOf, partsOfName, slugize } from "./addresses.ts";
import { sourceOf } from "./source.ts";
import { fromHexoTags } from "./tags.ts";

/** Hexo's front matter needs no opening line. */
const withUsualFrontMatter = (text: string): string =>
  !hasFrontMatter(text) && /^\s*[\w-]+ ?:(?=\s)/.test(text) && /^---+ *$/m.test(text)
    ? `---\n${text.trimStart()}`
    : text;

/** The plugin hexo-blog-encrypt asks for a password for all posts with some tags, unless a post's own is empty. */
function holdIfEncrypted(entry: PendingEntry, { encrypt }: Data, report: Report): void {
  const locked = [dataOf(encrypt).tags].flat().map((each) => stringOf(dataOf(each).name));
  const tag = entry.tags.find((name) => locked.includes(name));
  if (!tag || entry.status === "draft" || entry.meta.password === "") return;
  entry.status = "draft";
  const message = `This is a draft because \`encrypt\` in _config.yml gave the tag "${tag}" a password. Take the tag out of that list, and write visibleTo if only some may read the post.`;
  report({ file: entry.file, severity: "warning", kind: "Posts that had a password", message });
}

function mountsOf(source: string, isRoot: boolean, entries: string, config: Data): Mount[] {
  const [isCopied, isExcluded] = [
    matcherFor(stringsOf(config.skip_render)),
    matcherFor(stringsOf(config.exclude)),
  ];
  const isIgnored = matcherFor(stringsOf(config.ignore));
  const isHidden = (file: string): boolean =>
    /(^|\/)_/.test(file) || isExcluded(file) || (isRoot && /^(themes|scaffolds|public)(\/|$)/.test(file));
  const placing =
    (start: string): NonNullable<Mount["place"]> =>
    (file, text) => {
      if (
        isHidden(file) ||
        isIgnored(`source/${start}${file}`) ||
        // Among the posts, Hexo does not even copy such a file.
        (start && !MEDIA.test(file) && isCopied(start + file)) ||
        /^(404|index)\.\w+$|^(CNAME|README\.md)$|\.(styl|ejs|njk|pug)$/i.test(start + file)
      )
        return undefined;
      const isPage =
        MARKDOWN.test(file) ||
        OTHER_MARKUP.test(file) ||
        (CONTENT.test(file) && hasFrontMatter(withUsualFrontMatter(text())));
      // The site's own code and settings lie there too.
      if (
        isRoot &&
        !MEDIA.test(file) &&
        !/\.html?$/.test(file) &&
        !(isPage && (start || hasFrontMatter(withUsualFrontMatter(text()))))
      )
        return undefined;
      return { verbatim: !isPage || isCopied(start + file) };
    };
  return [
    { folder: entries, place: placing("_posts/") },
    { folder: source, skips: isHidden, place: placing("") },
  ];
}

export function setUp(setup: Setup, { root: given, exactAddresses = false, ...old }: HexoOptions): void {
  const root = path.resolve(setup.settings.root, given);
  const config = dataOf(readData(setup, path.join(root, "_config.yml")));
  const { hexo, dependencies } = dataOf(readData(setup, path.join(root, "package.json")));
  const isOld = /^\W*[0-4]\./.test(
    stringOf(dataOf(dependencies).hexo) ?? stringOf(dataOf(hexo).version) ?? "",
  );
  const folder = (key: string, usual: string): string =>
    (stringOf(config[key]) ?? usual).replace(/^\/|\/$/g, "");
  const source = sourceOf(root, folder("source_dir", "source"));
  const isPost = (file: string): boolean => fs.existsSync(path.join(setup.settings.entries, file));
  for (const mount of mountsOf(source, source === root, setup.settings.entries, config)) setup.mount(mount);
  // The theme's files were published too, and writers keep their pictures there.
  const themed = path.join(root, "themes", folder("theme", "landscape"), "source");
  if (fs.existsSync(themed))
    setup.mount({ folder: themed, place: (file) => (MEDIA.test(file) ? { verbatim: true } : undefined) });
  const feed = dataOf(config.feed);
  const feeds = stringsOf(feed.path ?? "atom.xml").map((file, i) => [
    `/${file.replace(/^\//, "")}`,
    stringsOf(feed.type)[i] === "rss2" ? "rss" : "atom",
  ]);
  const [archives, categories] = [folder("archive_dir", "archives"), folder("category_dir", "categories")];

  function placePost(entry: PendingEntry, report: Report): void {
    makePost(entry);
    if (!config.timezone) keepTypedDay(entry, setup);
    const ways = { isOld, isExact: exactAddresses };
    const address = addressOf(entry, setup.isoDate(entry.date), config, ways, (token) => {
      const message = `${token} in the permalink has no value here, so the address may have changed. Give the post its old value, as \`${token.slice(1)}:\` in the front matter.`;
      if (entry.status !== "draft")
        report({ file: entry.file, severity: "warning", kind: PERMALINKS_IN_DOUBT, message });
    });
    moveTo(entry, address);
    // Given a zone, Hexo still takes the day of an address from the machine, and build servers are in UTC.
    const inUtc = config.timezone ? addressOf(entry, entry.date.toISOString(), config, ways) : address;
    if (inUtc !== address) addAlias(entry, inUtc);
    addTerms(setup, entry, "categories", categoriesOf(entry));
  }

  addConventions(setup, {
    feeds: Object.fromEntries(feeds),
    tagPaths: [`/${folder("tag_dir", "tags")}/:tag/`, `/${categories}/:tag/`],
    ...old,
    spellTag: (tag) => slugize(tag, config, exactAddresses),
    moves: [
      [new RegExp(`^/${archives}(/\\d{4}/(?:\\d\\d/)?)(?:page/\\d+/)?$`), "$1"],
      [new RegExp(`^/${archives}/(?:page/\\d+/)?$`), "/archive/"],
    ],
    publishesHidden: true,
    async parse(text, file, usual) {
      const own = await usual(withUsualFrontMatter(text));
      if (!own || !isPost(file)) return own && withListMark(setAside(own, "permalink"));
      const { year, month, i_month, day, i_day } = partsOfName(file, config, exactAddresses);
      // The plugin hexo-hide-posts can have another key for `hidden`.
      const isHidden = isYes(own.meta?.[stringOf(dataOf(config.hide_posts).filter)?.toLowerCase() ?? ""]);
      const defaults = {
        ...(year && (day ?? i_day) && { date: `${year}-${month ?? i_month}-${day ?? i_day}` }),
        ...(isHidden && { hidden: "true" }),
      };
      const parsed = withDefaults(own, defaults, file);
      return setAside(exactAddresses ? withAnyDate(parsed) : parsed, "permalink");
    },
    amend(entries, report) {
      for (const entry of entries) {
        holdIfEncrypted(entry, config, report);
        if (isPost(entry.file)) {
          placePost(entry, report);
        } else {
          moveTo(
            entry,
            textsIn(entry.meta.old_permalink).map(decoded)[0] ?? `${withoutExtension(entry.file)}.html`,
          );
          makePageOrRedirect(entry, new Set());
        }
      }
    },
    expand(text, entry, blog) {
      const isOff =
        isYes(entry.meta.disablenunjucks) ||
        (dataOf(config.marked).disableNunjucks === true && !isNo(entry.meta.disablenunjucks));
      const expanded = isOff
        ? text
        : fromHexoTags(text, entry, blog, path.join(source, folder("code_dir", "downloads/code")));
      return MARKDOWN.test(entry.file) ? withContainers(fromOlderMarkdown(expanded)) : expanded;
    },
  });
}
