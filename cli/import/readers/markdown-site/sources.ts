import { collectionsIn } from "./astro.ts";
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
