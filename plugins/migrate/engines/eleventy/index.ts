import path from "node:path";
import type { Meta, Mount, PendingEntry, Report, Setup } from "blosxom-ts";
import { hasFrontMatter, isMap, isNo, listOf, onDemand, pathBelow, textOf } from "blosxom-ts/kit";
import { type EleventyOptions, PERMALINKS_IN_DOUBT } from "../options.ts";
import { markAttributes } from "../shared/attributes.ts";
import { addConventions, CONTENT, MARKDOWN, MEDIA, moveTo } from "../shared/conventions.ts";
import { asMeta, readData } from "../shared/data.ts";
import { withAnyDate } from "../shared/dates.ts";
import { hasDate, makePost, setAside, withDefaults } from "../shared/front-matter.ts";
import { makePageOrRedirect, withListMark } from "../shared/list-pages.ts";
import { withCaptions, withContainers, withLooseLinks, withWholeHtmlBlocks } from "../shared/markdown.ts";
import { fromMdx } from "../shared/mdx.ts";
import { decoded, matcherFor, withoutExtension } from "../shared/text.ts";

const NO_CONTENT = [
  "_site",
  "dist",
  "_layouts",
  "layouts",
  "README.md",
  "LICENSE.md",
  "CHANGELOG.md",
  "CONTRIBUTING.md",
  "CODE_OF_CONDUCT.md",
  "404.*",
  "index.*",
];

/** The site's code, which is not run, most likely kept these back. */
const DRAFTS = /(^|\/)drafts?\//;

const TEMPLATE = /\.(njk|liquid)$/;

const isMdx = (file: string): boolean => file.endsWith(".mdx");

/** A template with no logic is a page of HTML. */
const isPlainPage = (text: string): boolean =>
  hasFrontMatter(text) && /^title:/m.test(text) && /<p\b/.test(text) && !text.includes("{%");

/** One with a date is a post, unless it stands for a list. */
const isTemplatePost = (text: string): boolean =>
  hasFrontMatter(text) && /^date:/m.test(text) && !/^pagination:|\bcollections\b/m.test(text);

/** Many a site's code keeps back the posts with this tag. */
function holdIfTagged(entry: PendingEntry, report: Report): void {
  if (entry.status === "draft" || !entry.tags.some((tag) => /^drafts?$/i.test(tag))) return;
  entry.status = "draft";
  const message = 'This is a draft because of its tag "draft". Remove the tag to publish it.';
  report({ file: entry.file, key: "tags", severity: "warning", message });
}

/** What the data files of a file's folders and its own give it. The nearer wins. */
function dataFor(file: string, setup: Setup, { root, data = {}, exactAddresses }: EleventyOptions): Meta {
  const endings = (exactAddresses ? ["json", "yaml", "yml"] : ["json"]).flatMap((each) => [
    `.${each}`,
    `.11tydata.${each}`,
  ]);
  const parts = withoutExtension(file).split("/");
  const sets = ["", ...parts].flatMap((name, i) => {
    const folder = parts.slice(0, i).join("/");
    const stem = path.join(root, folder, i === parts.length ? "" : name || path.basename(root));
    return [...endings.map((ending) => readData(setup, stem + ending)), data[folder]];
  });
  // A folder's tags name a collection, and not what a post is about.
  const { tags: _, ...meta }: Meta = Object.assign({}, ...sets.map(asMeta));
  return meta;
}

function mountsOf(
  entries: string,
  { root, includes = "_includes", dataFolder = "_data", ignore = [], mdx, exactAddresses }: EleventyOptions,
): Mount[] {
  const skips = matcherFor([...NO_CONTENT, includes, dataFolder, ...ignore]);
  const placing =
    (start: string): NonNullable<Mount["place"]> =>
    (file, text) => {
      const name = start + file;
      if (MEDIA.test(name)) return { name, verbatim: true };
      if (
        TEMPLATE.test(name) &&
        !skips(name) &&
        (isPlainPage(text()) || (exactAddresses && isTemplatePost(text())))
      )
        return { name: name.replace(TEMPLATE, ".html") };
      return !skips(name) &&
        (MARKDOWN.test(name) || (mdx && isMdx(name)) || (CONTENT.test(name) && hasFrontMatter(text())))
        ? { name }
        : undefined;
    };
  const below = pathBelow(root, entries) ?? "";
  return [
    { folder: entries, ...(below === "" && { skips }), place: placing(below && `${below}/`) },
    ...(below ? [{ folder: root, skips, place: placing("") }] : []),
  ];
}

export function setUp(setup: Setup, given: EleventyOptions): void {
  const options = { ...given, root: path.resolve(setup.settings.root, given.root) };
  const posts = options.posts ?? [pathBelow(options.root, setup.settings.entries) ?? ""];
  const isPost = (entry: PendingEntry): boolean =>
    posts.some((folder) =>
      folder === ""
        ? hasDate(entry)
        : entry.file.startsWith(`${folder}/`) && withoutExtension(entry.file) !== `${folder}/index`,
    );
  const withTemplates = onDemand(() => import("./templates.ts"));
  for (const mount of mountsOf(setup.settings.entries, options)) setup.mount(mount);

  async function addressOf(entry: PendingEntry, report: Report): Promise<string> {
    const { eleventycomputed: computed, old_permalink } = entry.meta;
    const template = textOf(isMap(computed) ? computed.permalink : undefined) ?? textOf(old_permalink);
    // `tea/tea.md` is `tea/index.md`.
    const usual = `${withoutExtension(entry.file).replace(/(^|\/)index$|(?<=(?:^|\/)([^/]+))\/\2$/, "")}/`;
    if (!template?.includes("{")) return template ?? usual;
    const complain = (message: string, severity: "error" | "warning"): void =>
      report({ file: entry.file, key: "permalink", severity, message, kind: PERMALINKS_IN_DOUBT });
    const address = await withTemplates(({ permalinkOf }) =>
      permalinkOf(template, entry, setup, options, complain),
    );
    return address ?? usual;
  }

  addConventions(setup, {
    feeds: options.feeds ?? {},
    tagPaths: options.tagPaths ?? ["/tags/:tag/"],
    extensions: options.mdx ? ["mdx"] : [],
    async parse(text, file, usual) {
      const own = await usual(text);
      const day = /\d{4}-\d\d-\d\d/.exec(file)?.[0];
      if (!own) return undefined;
      const parsed = withDefaults(own, { ...(day && { date: day }), ...dataFor(file, setup, options) }, file);
      return withListMark(setAside(options.exactAddresses ? withAnyDate(parsed) : parsed, "permalink"));
    },
    async amend(entries, report) {
      const folders = new Set(entries.filter(isPost).map(({ folder }) => folder.replace(/\/.*/, "")));
      for (const entry of entries) {
        const address = (await addressOf(entry, report)).trim();
        if (options.exactAddresses) holdIfTagged(entry, report);
        // A template with `pagination` stands for many pages, which are lists.
        if (
          isNo(address) ||
          DRAFTS.test(entry.file) ||
          entry.meta.pagination ||
          /\.(xml|json|txt|css|js)$/.test(address)
        )
          entry.status = "draft";
        else moveTo(entry, decoded(address));
        entry.tags = entry.tags.filter((tag) => !/^(all|posts?)$/.test(tag));
        const isUnlisted = listOf(entry.meta.eleventyexcludefromcollections).includes("true");
        if (isPost(entry) && isUnlisted && hasDate(entry)) entry.meta = { showdate: "true", ...entry.meta };
        if (!isPost(entry) || isUnlisted) makePageOrRedirect(entry, folders);
        else makePost(entry);
      }
    },
    async expand(text, entry, blog) {
      if (isMdx(entry.file)) return fromMdx(text, blog);
      const engines = textOf(entry.meta.templateengineoverride);
      const isTemplate =
        /\{[{%#]/.test(text) && (engines ? /njk|liquid/.test(engines) : options.templates !== false);
      const source = isTemplate
        ? await withTemplates(({ expand }) => expand(text, entry, blog, options))
        : text;
      if (!MARKDOWN.test(entry.file)) return source;
      const blocks = withContainers(withWholeHtmlBlocks(withLooseLinks(source)));
      return markAttributes(options.captions ? withCaptions(blocks) : blocks);
    },
  });
}
