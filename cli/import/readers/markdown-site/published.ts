// Which of a site's folders and files it published.
import path from "node:path";
import { isYes } from "../../../../core/content/files/front-matter/values.ts";
import { matcherFor } from "../../../../plugins/migrate/engines/shared/text.ts";
import { isFolder } from "../shared/files.ts";
import { collectionsIn, contentConfigs } from "./astro.ts";
import { type MarkdownFolder, markdownFolder, markdownFolders } from "./folders.ts";
import { sourcedFolders } from "./gatsby.ts";
import type { Code } from "./routes.ts";
import { type SiteSource, sourceFiles } from "./source.ts";

/** Without those that the site's config does not read, since a repository often keeps older copies. */
function foldersInUse(folders: readonly MarkdownFolder[], code: Code, config: string): MarkdownFolder[] {
  const named = config.includes("gatsby-") ? sourcedFolders(config) : [...collectionsIn(code).keys()];
  const isIn = (bases: readonly string[], { folder }: MarkdownFolder): boolean =>
    bases.some((base) => `${folder}/`.startsWith(`${base}/`) || base.startsWith(`${folder}/`));
  // The config may have named them in a way that cannot be read here.
  if (!folders.some((each) => each.isDated && isIn(named, each))) return [...folders];
  return folders.filter((each) => isIn([...named, "src/pages", "src/content"], each));
}

export interface Folders {
  all: MarkdownFolder[];
  main: MarkdownFolder | undefined;
  /** The others, but for those within the main one. */
  beside: MarkdownFolder[];
  /** Those of them that the site's config reads. */
  read: MarkdownFolder[];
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
  return { all, main, beside, read: beside.filter((each) => inUse.includes(each)) };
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
    isFlat && isMostlyFlat && !readsDeep ? deep.filter((name) => !/^[a-z]{2}(-\w+)?$/.test(name)) : [];
  return [...new Set([...globs.map((glob) => glob.replace(`${folder}/`, "")), ...unreachable])].filter(
    (glob) => posts.some(({ file }) => matcherFor([glob])(file)),
  );
}
