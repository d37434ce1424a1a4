// The files among the posts that are of a kind which is not served by default.

import type { AssetsOptions } from "../../../../plugins/index.ts";
import { USUAL_EXTENSIONS } from "../../../../plugins/site/assets/allowed.ts";
import { someOf } from "../../report.ts";
import { classicOptionsOf, type OldBlog } from "./blog.ts";
import { isChunk } from "./posts.ts";
import { below, extensionOf, tally } from "./tree.ts";
import { isPrivateOrSource } from "./web-root.ts";

/** With one of these, the old engine sent any file among its entries. */
const SENDS_FILES = /^(binary|static_?file|filekicker)$/;
/** Posts in some markup, and what plugins kept. Other notes are about these. */
const NOTED_ELSEWHERE = /^(|js|md|markdown|mkd|rst|txtl|textile|wiki|moin|wb|cmt-?|index|dat)$/;

/** `settings` are the files that import has read. */
export function carryOtherFiles(blog: OldBlog, settings: readonly string[]): void {
  const { tree, found, extension } = blog;
  const all = tree.filesIn(found.entries);
  const flavours = new Set(all.filter((file) => isChunk(file, extension)).map(extensionOf));
  const ignored = (classicOptionsOf(found).ignore ?? []).filter((name) => name.endsWith("/"));
  const kindOf = (name: string): string => extensionOf(name).toLowerCase();
  const names = all
    .filter((file) => !settings.includes(file) && !isChunk(file, extension))
    .map((file) => below(found.entries, file))
    .filter((name) => !/(^|\/)\./.test(name) && !ignored.some((folder) => name.startsWith(folder)))
    .filter(
      (name) =>
        ![extension, ...USUAL_EXTENSIONS].includes(kindOf(name)) && !NOTED_ELSEWHERE.test(kindOf(name)),
    );
  // A flavour's extension would publish its templates too.
  const wasSent = (name: string): boolean =>
    found.oldPlugins?.some((plugin) => SENDS_FILES.test(plugin)) === true &&
    !isPrivateOrSource(name) &&
    !flavours.has(extensionOf(name));
  const extensions = tally(names.filter(wasSent).map(kindOf)).map(([kind]) => kind);
  if (extensions.length > 0) {
    found.options.assets = { ...(found.options.assets as AssetsOptions | undefined), extensions };
    found.carried.push(`The files among the posts that end in .${extensions.join(", .")}.`);
  }
  const left = names.filter((name) => !wasSent(name) && !flavours.has(extensionOf(name)));
  const pages = names.filter((name) => flavours.has(extensionOf(name)) && name.includes("/"));
  if (left.length + pages.length > 0)
    found.notes.push(
      `These files among the posts are not served: ${someOf([...left, ...pages])}. To serve a kind, add it to the option "extensions" of assets.`,
    );
}
