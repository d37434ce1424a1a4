// Which of a site's folders and files it published.
import path from "node:path";
import { isYes } from "../../../../core/content/files/front-matter/values.ts";
import { hasFrontMatter } from "../../../../kit/index.ts";
import { LANGUAGE_TAG, withSlugFrom } from "../../../../plugins/migrate/engines/markdown-site/addresses.ts";
import { matcherFor } from "../../../../plugins/migrate/engines/shared/text.ts";
import { isFolder } from "../shared/files.ts";
import { collectionsIn, contentConfigs } from "./astro.ts";
import { type MarkdownFolder, markdownFolder, markdownFolders } from "./folders.ts";
import { sourcedFolders } from "./gatsby.ts";
import type { Code } from "./routes.ts";
import { type SiteSource, sourceFiles } from "./source.ts";

const OWN_SLUG =
  /(?<=\w\??\.)(?<!(?:\|\||\?\?) *[\w.?]+)(?:(?:post|custom|canonical|url)_?[sS]lug|abbrlink)\b/g;

/** Without those that the site's config does not read, since a repository often keeps older copies. */
function foldersInUse(folders: readonly MarkdownFolder[], code: Code, config: string): MarkdownFolder[] {
  const named = config.includes("gatsby-") ? sourcedFolders(config) : [...collectionsIn(code).keys()];
  const isIn = (bases: readonly string[], { folder }: MarkdownFolder): boolean =>
    bases.some((base) => `${folder}/`.startsWith(`${base}/`) || base.startsWith(`${folder}/`));
  // The config may have named them in a way that cannot be read here.
  if (!folders.some((each) => each.isDated && isIn(named, each))) return [...folders];
  return folders.filter((each) => isIn([...named, "src/pages", "src/content"], each));
}

/** A key such as `postSlug` that posts have, and that the code asks for before any other. */
function slugKeyOf({ posts }: MarkdownFolder, code: Code): string | undefined {
  const keys = [...code].flatMap(
    ([file, text]) => (!file.startsWith("scripts/") && text.match(OWN_SLUG)) || [],
  );
  return keys.find((key) => posts.some(({ meta }) => meta[key.toLowerCase()]));
}

export interface Folders {
  all: MarkdownFolder[];
  main: MarkdownFolder | undefined;
  /** The others, but for those within the main one. */
  beside: MarkdownFolder[];
  /** Those of them that the site's config reads. */
  read: MarkdownFolder[];
  /** Their posts have its value as their `slug`. */
  slugKey: string | undefined;
}

/** `entries` is the owner's word on where the posts are. */
export async function foldersOf(
  { root, files, code, config, manifest }: SiteSource,
  entries: string | undefined,
): Promise<Folders> {
  const all = await markdownFolders(root, files);
  const inUse = foldersInUse(all, code, config);
  // Nextra publishes all of this folder.
  const whole = manifest.includes('"nextra"') && isFolder(path.join(root, "content")) ? "content" : undefined;
  const named = entries ? path.relative(root, entries).replaceAll(path.sep, "/") : whole;
  const main =
    named === undefined ? inUse[0] : await markdownFolder(root, named, sourceFiles(path.join(root, named)));
  const beside = all.filter(
    ({ folder }) => folder && main?.folder !== "" && !`${folder}/`.startsWith(`${main?.folder}/`),
  );
  const slugKey = main && slugKeyOf(main, code);
  for (const post of [main ?? [], all].flat().flatMap(({ posts }) => posts))
    post.meta = withSlugFrom(slugKey, post.meta);
  return { all, main, beside, read: beside.filter((each) => inUse.includes(each)), slugKey };
}

/** The key that the site's code wants to be true in a post, and that most posts have. */
export function publishingKey({ posts }: MarkdownFolder, code: Code): string | undefined {
  const says = (pattern: string): boolean =>
    [...code.values()].some((text) => new RegExp(pattern).test(text));
  return ["published", "isPublished", "publish", "pub", "public", "visible"].find(
    (key) =>
      posts.filter(({ meta }) => isYes(meta[key.toLowerCase()])).length * 2 > posts.length &&
      says(
        `\\b${key}: *\\{ *eq: *true|\\.${key} *===? *true|filter\\(.*=> *\\(?[\\w.?]+\\.${key} *(\\)|&&|\\?\\? *false|\\|\\| *[\\w.]*(DEV|[dD]ev))`,
      ) &&
      !says(`\\b${key}:[^}]{0,80}default\\W+true|\\.${key} *(\\?\\?|\\|\\|) *true`),
  );
}

/** Astro and Gatsby make a page of a file's front matter, so one with none among many posts is the author's own note. */
export function bareFiles({ posts }: MarkdownFolder): string[] {
  const bare = posts.filter(({ meta }) => Object.keys(meta).length === 0);
  return bare.length * 4 < posts.length
    ? bare.flatMap(({ file, text }) => (hasFrontMatter(text) ? [] : file))
    : [];
}

/** What the site did not read in the folder of posts: by its config's patterns, or for lying too deep for its route. */
export function ignoredPaths(
  { folder, posts }: MarkdownFolder,
  code: Code,
  config: string,
  isFlat: boolean,
): string[] {
  const globs = [
    ...(config
      .match(/\bignore["']?\s*:[^\]]*\]/g)
      ?.join()
      .match(/(?<=["'`])\*\*\/[^"'`\\]+(?=["'`])/g) ?? []),
    ...(contentConfigs(code)
      .join()
      .match(/(?<=["'`]!)[^"'`]+/g) ?? []),
  ];
  const deep = posts.flatMap(({ file }) => /^[^/]+(?=\/(?!index\.\w+$))/.exec(file) ?? []);
  const readsDeep = [...code.values()].some((text) => /\*\*\/\*|recursive|isDirectory/.test(text));
  const isMostlyFlat = deep.length * 2 < posts.length;
  const unreachable =
    isFlat && isMostlyFlat && !readsDeep ? deep.filter((name) => !LANGUAGE_TAG.test(name)) : [];
  return [...new Set([...globs.map((glob) => glob.replace(`${folder}/`, "")), ...unreachable])].filter(
    (glob) => posts.some(({ file }) => matcherFor([glob])(file)),
  );
}
