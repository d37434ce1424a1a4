import {
  type BlogError,
  type BlogFile,
  checkOptions,
  escapePath,
  type Meta,
  must,
  type PendingEntry,
  type Plugin,
  type Report,
  type Setup,
} from "blosxom-ts";
import { isMap, isNo, isYes, onDemand, parseFrontMatter, taxonomiesOf, textOf } from "blosxom-ts/kit";
import { hidesPosts } from "./cascade.ts";
import { draftNonPosts } from "./non-posts.ts";

export interface DraftsOptions {
  /** Folders of entries whose files are all drafts. */
  folders?: readonly string[];
}

/** Hugo's and Zola's `_index.md`, and Eleventy's `name/name.json`. */
const FOLDER_FILE = /(?:^|\/)(?:_index\.(?:md|markdown)|([^/]+)\/\1(?:\.11tydata)?\.json)$/i;

async function hidesFolder(file: string, text: string, isOfTerm: boolean, report: Report): Promise<boolean> {
  if (file.endsWith(".json")) return /"(draft"\s*:\s*true|permalink"\s*:\s*false)/.test(text);
  try {
    const { meta = {} } = await parseFrontMatter(text, "");
    const key = ["visibleto", ...(isYes(meta.draft) ? ["draft"] : [])].find((each) => meta[each]);
    if (key && isOfTerm) {
      const message =
        "This hides only this file's own title and text. The term's list and posts stay public, so mark each post to hide them.";
      report({ file, key, severity: "warning", message });
      return isYes(meta.draft);
    }
    if ([meta.cascade].flat().some((given) => isMap(given) && hidesPosts(given))) return true;
    if (!isYes(meta.draft) || !file.includes("/")) return false;
    const message = "This makes a draft of every post in its folder. Remove the line to publish them.";
    report({ file, key: "draft", severity: "warning", message });
  } catch (error) {
    const { line, message } = error as BlogError;
    report({
      file,
      line,
      severity: "error",
      message: `${message} Until then, its folder's posts are drafts.`,
    });
  }
  return true;
}

async function hiddenFolders(
  entries: readonly PendingEntry[],
  others: ReadonlyMap<string, BlogFile>,
  setup: Setup,
  report: Report,
): Promise<string[]> {
  const hidden: string[] = [];
  for (const [file, { path }] of others) {
    // Another language's speaks only for that language.
    const [first, ...rest] = setup.settings.languages;
    const other = rest.find(({ tag }) => file.toLowerCase().includes(`_index.${tag.toLowerCase()}.`));
    const plain = file.replace(new RegExp(`_index[.]${(other ?? first)?.tag}[.]`, "i"), "_index.");
    if (!FOLDER_FILE.test(plain) || !path) continue;
    const folder = file.replace(/[^/]+$/, "");
    const isOfTerm =
      [...taxonomiesOf(setup).values()].some((each) => escapePath(`/${folder}`).includes(each.path)) &&
      !entries.some((entry) => entry.file.startsWith(folder));
    if (await hidesFolder(file, setup.readText(path) ?? "", isOfTerm, report))
      hidden.push(`${other ? `${other.tag}/` : ""}${folder}`);
  }
  return hidden;
}

/** Hugo's `publishDate` and `expiryDate`, beside the post's own date. */
function applyPeriod(entry: PendingEntry, setup: Setup, report: Report): void {
  const dateOf = (key: keyof Meta): Date | undefined => {
    const text = textOf(entry.meta[key]);
    try {
      return text === undefined ? undefined : setup.parseDate(text);
    } catch (error) {
      const message = `${(error as Error).message} Until then, the post is a draft.`;
      report({ file: entry.file, key, severity: "error", message });
      entry.status = "draft";
      return undefined;
    }
  };
  const [from, until] = [dateOf("publishdate"), dateOf("expirydate")];
  if (from && !setup.isPast(from)) {
    if (from > entry.date) entry.date = from;
    // Said here, since a page is not scheduled by its date.
    if (entry.status !== "draft" && !setup.settings.showFutureEntries) entry.status = "scheduled";
  }
  if (until && setup.isPast(until)) entry.status = "draft";
}

/** With a date of its own, a file beside an `index.md` is a post. Without, it is a part of that one, and waits with it. */
function holdBundles(entries: readonly PendingEntry[], { isPast, settings }: Setup): void {
  const waits = ({ status, date, meta }: PendingEntry): boolean =>
    status !== "published" || isNo(meta.permalink) || !(settings.showFutureEntries || isPast(date));
  const bundles = new Set(
    entries.flatMap((entry) =>
      entry.name === "index" && entry.status !== "page" && waits(entry) ? entry.folder : [],
    ),
  );
  for (const entry of entries) {
    const isPart = entry.dateSource === "mtime" && entry.name !== "index";
    if (isPart && bundles.has(entry.folder)) entry.status = "draft";
  }
}

/**
 * Keeps back what is unpublished by its folder, its bundle or its `publishDate` and `expiryDate`, and files that
 * nobody meant as posts.
 * @example drafts({ folders: ["private"] })
 */
export function drafts(options: DraftsOptions = {}): Plugin {
  const { folders = [] } = checkOptions("drafts()", options, { folders: must.strings });
  return {
    name: "drafts",
    cacheable: true,
    pure: true,
    order: { setup: { when: "early" } },
    setup(setup) {
      const withCheck = onDemand(() => import("./warnings.ts"));
      setup.checkPost(({ entry, index }, report) =>
        withCheck(({ warningsAbout }) => warningsAbout(entry, index).forEach(report)),
      );
      setup.amend(async (entries, report, others, hideFolder) => {
        for (const entry of entries)
          if (entry.meta.publishdate ?? entry.meta.expirydate) applyPeriod(entry, setup, report);
        draftNonPosts(entries, report);
        holdBundles(entries, setup);
        for (const folder of [...folders, ...(await hiddenFolders(entries, others, setup, report))])
          hideFolder(folder);
      });
    },
  };
}
