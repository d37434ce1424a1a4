// What every engine's plugin does, given that engine's own ways.
import {
  type Amendment,
  type BodyContext,
  type Entry,
  type EntryFormat,
  escapePath,
  type ParsedEntry,
  type PendingEntry,
  type Report,
  type Setup,
} from "blosxom-ts";
import { addShortcodes } from "blosxom-ts/kit";
import { CONTROL_IN_ADDRESS } from "../options.ts";
import { applyAttributes } from "./attributes.ts";
import { findCovers } from "./covers.ts";
import { withLenientDates } from "./dates.ts";
import { EMBEDS } from "./embeds.ts";
import { hideBundles, ownFiles, withFoundFiles } from "./files.ts";
import { unlinkAuthor, unlistIfHidden, withTidyFrontMatter, withUnlisting } from "./front-matter.ts";
import { addOldAddresses, type OldSite } from "./old-addresses.ts";

export const MARKDOWN = /\.(md|markdown|mdown|mdwn|mkd|mkdn|mkdown|mmark)$/i;
export const CONTENT = new RegExp(`${MARKDOWN.source}|\\.html?$`, "i");
/** Unless a plugin reads these, they stay among the entries, unpublished, so that `check` names them. */
export const OTHER_MARKUP = /\.(adoc|asciidoc|mdx|org|rst|textile)$/i;
export const MEDIA =
  /\.(a?png|avif|bmp|gif|ico|jpe?g|svg|webp|tiff?|mp[34]|m4[av]|mov|og[agv]|wav|webm|vtt|pdf|zip)$/i;

type Parsed = ParsedEntry | undefined;

export interface Conventions extends OldSite {
  /** Reads a file. `usual` reads a text as the blog otherwise would. */
  parse(text: string, file: string, usual: (text: string) => Promise<Parsed>): Promise<Parsed>;
  /** More endings of Markdown files. */
  extensions?: readonly string[];
  /** Whether a post with `hidden: true` was published at its address. If not, it is a draft. */
  publishesHidden?: boolean;
  /** Sets status, dates and addresses. */
  amend: Amendment;
  /** Turns the engine's syntax into Markdown, HTML and shortcodes. */
  expand(text: string, entry: Entry, blog: BodyContext): string | Promise<string>;
}

/** Gives an entry its old address, from a decoded path. */
export function moveTo(entry: PendingEntry, path: string): void {
  const segments = path.split("/").filter((segment) => !/^\.+$/.test(segment));
  const tidy = `/${segments.join("/")}`.replace(/\/{2,}/g, "/").replace(/\/index\.html$/, "/");
  entry.url = escapePath(tidy.normalize());
}

/** Some input methods leave one in a file's name, unseen. No request may have one. */
function dropControls(entry: PendingEntry, report: Report): void {
  const url = entry.url.replace(/%([01][\dA-F]|7F)/g, "");
  if (url === entry.url) return;
  const message = `Its old address, ${entry.url}, has a control character, so it is at ${url}. Take that character out of its name.`;
  report({ file: entry.file, severity: "warning", kind: CONTROL_IN_ADDRESS, message });
  entry.url = url;
}

function wrap(
  format: EntryFormat | undefined,
  extensions: string[],
  conventions: Conventions,
  setup: Setup,
): void {
  if (!format) return;
  setup.format({
    ...format,
    extensions,
    async parse(text, file) {
      const parsed = await conventions.parse(text, file, async (changed) =>
        format.parse(withTidyFrontMatter(changed), file),
      );
      return (
        parsed && withLenientDates(conventions.publishesHidden ? withUnlisting(parsed, file) : parsed, setup)
      );
    },
  });
}

export function addConventions(setup: Setup, conventions: Conventions): void {
  wrap(
    setup.formatFor("md"),
    [...(MARKDOWN.source.match(/\w+/g) ?? []), ...(conventions.extensions ?? [])],
    conventions,
    setup,
  );
  wrap(setup.formatFor("html"), ["html", "htm"], conventions, setup);
  wrap(setup.formatFor("rst"), ["rst"], conventions, setup);
  setup.amend(async (entries, report, others, hideFolder) => {
    await conventions.amend(
      entries.filter(({ errorStatus }) => !errorStatus),
      report,
      others,
      hideFolder,
    );
    for (const entry of entries) {
      unlistIfHidden(entry, setup);
      unlinkAuthor(entry);
      dropControls(entry, report);
    }
    findCovers(entries, others);
    hideBundles(entries, setup, hideFolder);
  });
  setup.uses(ownFiles);
  setup.transform({
    stage: "source",
    order: { when: "early", before: "mathjax" },
    apply: conventions.expand,
  });
  setup.transform({
    stage: "html",
    order: { when: "early", after: ["shortcodes", "obsidian", "mathjax"] },
    apply: (text, entry, blog) => withFoundFiles(applyAttributes(text), entry, blog),
  });
  addShortcodes(setup, EMBEDS);
  addOldAddresses(setup, conventions);
}
