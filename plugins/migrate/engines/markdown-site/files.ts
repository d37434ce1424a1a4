import path from "node:path";
import type { Meta } from "blosxom-ts";
import { isNo, isYes } from "blosxom-ts/kit";

/** Each site's code also has its own way to hold a post back, such as `visible: false`. */
export const isHeldBack = (meta: Meta, publishedBy: string | undefined): boolean =>
  (publishedBy !== undefined && !isYes(meta[publishedBy.toLowerCase()])) ||
  Object.keys(meta).some((key) =>
    /^(is_?)?(pub|online|visible|show|display|enabled?|active|listed|live|ready|released?|done|finished|completed?)$/.test(
      key,
    )
      ? isNo(meta[key])
      : /^(is_?)?(disabled?|excluded?|skip|invisible)$/.test(key) && isYes(meta[key]),
  );

/** The frameworks pass over a name that starts with an underscore. */
export const isPostFile = (file: string): boolean =>
  /\.(mdx?|mdoc|markdown)$/i.test(file) && !/(^|\/)(_[^/]*|404\.\w+)$/.test(file);

/** Such a file is a post only if it has front matter. */
export const isRepositoryFile = (file: string): boolean =>
  /(^|\/)(readme|license|changelog|contributing|claude|agents)\.\w+$/i.test(file);

/** Next.js has `page.mdx` where others have `index.mdx`. */
export const nameOf = (file: string): string => file.replace(/(?<=^|\/)page(?=\.mdx?$)/, "index");

/** What the names of a further folder's files start with among the entries. `all` are the further folders. */
export function startOf(folder: string, all: readonly string[]): string {
  const name = path.basename(folder);
  const isShared = all.filter((other) => path.basename(other) === name).length > 1;
  return `${isShared ? `${path.basename(path.dirname(folder))}-` : ""}${name}/`;
}
