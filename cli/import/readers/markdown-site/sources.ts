import { isYes } from "../../../../core/content/files/front-matter/values.ts";
import { matcherFor } from "../../../../plugins/migrate/engines/shared/text.ts";
import { collectionsIn, contentConfigs } from "./astro.ts";
import type { MarkdownFolder } from "./folders.ts";
import { sourcedFolders } from "./gatsby.ts";
import type { Code } from "./routes.ts";

/** Without those that the site's config does not read, since a repository often keeps older copies. */
export function foldersInUse(
  folders: readonly MarkdownFolder[],
  code: Code,
  config: string,
): MarkdownFolder[] {
  const named = config.includes("gatsby-") ? sourcedFolders(config) : [...collectionsIn(code).keys()];
  const isIn = (bases: readonly string[], { folder }: MarkdownFolder): boolean =>
    bases.some((base) => `${folder}/`.startsWith(`${base}/`) || base.startsWith(`${folder}/`));
  // The config may have named them in a way that cannot be read here.
  if (!folders.some((each) => each.isDated && isIn(named, each))) return [...folders];
  return folders.filter((each) => isIn([...named, "src/pages", "src/content"], each));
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
