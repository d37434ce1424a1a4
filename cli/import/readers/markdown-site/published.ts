// Which of a site's folders and files it published.
import path from "node:path";
import { isYes } from "../../../../core/content/files/front-matter/values.ts";
import { hasFrontMatter } from "../../../../kit/index.ts";
import { LANGUAGE_TAG, withSlugFrom } from "../../../../plugins/migrate/engines/markdown-site/addresses.ts";
import { escapePattern, matcherFor } from "../../../../plugins/migrate/engines/shared/text.ts";
import { isFolder } from "../shared/files.ts";
import { collectionsIn, isUnusedIn, loaderOf } from "./astro.ts";
import { FOR_POSTS, type MarkdownFolder, markdownFolder, markdownFolders } from "./folders.ts";
import { sourcedFolders } from "./gatsby.ts";
import { type Code, fileRoutes } from "./routes.ts";
import { type SiteSource, sourceFiles } from "./source.ts";
import { areMost } from "./tokens.ts";

const OWN_SLUG =
  /(?<=\w\??\.)(?<!(?:\|\||\?\?) *[\w.?]+)(?:(?:post|custom|canonical|url)_?[sS]lug|abbrlink)\b/g;

/** Such as `params: { article: post.data.id }`. */
const PARAMETER =
  /\bparams:\s*\{\s*\w+:\s*\w+\.(?:data|frontmatter)\.(id|uid|uri|url|path|key|name|link|alias)\s*(?:\|\||\?\?|,?\s*\})/;

const COMMENTED_OUT = /^\s*<!--\s*---/;

/** Without those that the site's config does not read, since a repository often keeps older copies. */
function foldersInUse(all: readonly MarkdownFolder[], code: Code, config: string): MarkdownFolder[] {
  const collections = collectionsIn(code);
  const named = config.includes("gatsby-") ? sourcedFolders(config) : collections.map(({ folder }) => folder);
  const isUnused = isUnusedIn(collections);
  const used = all.filter(
    ({ folder, posts }) => !posts.every(({ file }) => isUnused(path.posix.join(folder, file))),
  );
  // Otherwise a theme's package asks for the posts.
  const folders = used.some(({ isDated }) => isDated) ? used : all;
  const isIn = (bases: readonly string[], { folder }: MarkdownFolder): boolean =>
    bases.some((base) => `${folder}/`.startsWith(`${base}/`) || base.startsWith(`${folder}/`));
  // The config may have named them in a way that cannot be read here.
  if (!folders.some((each) => each.isDated && isIn(named, each))) return [...folders];
  return folders.filter((each) => isIn([...named, "src/pages", "src/content"], each));
}

/** The largest, unless the code never names it and does name a folder of posts. Then it is the author's own notes. */
function mainOf(folders: readonly MarkdownFolder[], code: Code): MarkdownFolder | undefined {
  const isNamed = ({ folder }: MarkdownFolder): boolean => {
    const name = new RegExp(`["'\`/]${escapePattern(path.posix.basename(folder))}["'\`/]`);
    return (
      folder === "" ||
      /^(src\/)?(pages|app)\b/.test(folder) ||
      [...code.values()].some((text) => name.test(text))
    );
  };
  const [first] = folders;
  if (!first || isNamed(first)) return first;
  return folders.find((each) => each.isDated && FOR_POSTS.test(each.folder) && isNamed(each)) ?? first;
}

/** A key such as `postSlug` that posts have, and that the code asks for before any other. */
function slugKeyOf({ posts }: MarkdownFolder, code: Code): string | undefined {
  const keys = [...code].flatMap(
    ([file, text]) => (!file.startsWith("scripts/") && text.match(OWN_SLUG)) || [],
  );
  const routes = fileRoutes(code);
  const params = routes.flatMap(({ text }) => PARAMETER.exec(text)?.[1] ?? []);
  // A route such as `[id]` is named after the key, if the posts have one.
  const hasIds = areMost(posts, ({ meta }) => meta.id) && routes.some(({ file }) => file.includes("[id]"));
  return [...keys, ...params, ...(hasIds ? ["id"] : [])].find((key) =>
    posts.some(({ meta }) => meta[key.toLowerCase()]),
  );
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
  const all = await markdownFolders(root, files, collectionsIn(code));
  const inUse = foldersInUse(all, code, config);
  // Nextra publishes all of this folder.
  const whole = manifest.includes('"nextra"') && isFolder(path.join(root, "content")) ? "content" : undefined;
  const named = entries ? path.relative(root, entries).replaceAll(path.sep, "/") : whole;
  const main =
    named === undefined
      ? mainOf(inUse, code)
      : await markdownFolder(root, named, sourceFiles(path.join(root, named)));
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
  const areFew = bare.length * 4 < posts.length;
  return bare.flatMap(({ file, text }) =>
    (areFew && !hasFrontMatter(text)) || COMMENTED_OUT.test(text) ? file : [],
  );
}

/** What Astro's collections leave out of a folder: as their own patterns if they have such, and else by name. */
function unloadedPaths({ folder, posts }: MarkdownFolder, code: Code): string[] {
  const collections = collectionsIn(code);
  const loads = loaderOf(collections.filter(({ isUsed }) => isUsed));
  const startsAsDraft = loaderOf(collections.filter((each) => each.startsAsDraft));
  // Then the folder is read in some other way.
  if (!posts.some(({ file }) => loads(path.posix.join(folder, file)))) return [];
  const unloaded = posts.flatMap(({ file, meta }) => {
    const whole = path.posix.join(folder, file);
    return loads(whole) && (meta.draft !== undefined || !startsAsDraft(whole)) ? [] : file;
  });
  const globs = collections
    .flatMap(({ globs }) => globs.flatMap((glob) => (glob.startsWith("!") ? glob.slice(1) : [])))
    .filter((glob) => posts.every(({ file }) => !matcherFor([glob])(file) || unloaded.includes(file)));
  return [...globs, ...unloaded.filter((file) => !matcherFor(globs)(file))];
}

/** The folders that lie too deep for a route with one part. */
function unreachableFolders({ posts }: MarkdownFolder, code: Code): string[] {
  const deep = posts.flatMap(({ file }) => /^[^/]+(?=\/(?!index\.\w+$))/.exec(file) ?? []);
  const readsDeep = [...code.values()].some((text) => /\*\*\/\*|recursive|isDirectory/.test(text));
  return deep.length * 2 < posts.length && !readsDeep ? deep.filter((name) => !LANGUAGE_TAG.test(name)) : [];
}

/** What the site did not read in a folder that it published. `isFlat` says that its route has one part. */
export function ignoredPaths(each: MarkdownFolder, code: Code, config: string, isFlat: boolean): string[] {
  const lists = config.match(/\bignore["']?\s*:[^\]]*\]/g)?.join() ?? "";
  const globs = lists.match(/(?<=["'`])\*\*\/[^"'`\\]+(?=["'`])/g) ?? [];
  const paths = new Set([
    ...globs.map((glob) => glob.replace(`${each.folder}/`, "")),
    ...unloadedPaths(each, code),
    ...(isFlat ? unreachableFolders(each, code) : []),
  ]);
  return [...paths].filter((glob) => each.posts.some(({ file }) => matcherFor([glob])(file)));
}
