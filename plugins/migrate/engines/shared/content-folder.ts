// A `content` folder as Hugo and Zola read it.
import fs from "node:fs";
import path from "node:path";
import type { Mount, PendingEntry, Setup } from "blosxom-ts";
import { categoryOf, hasFrontMatter, taxonomiesOf } from "blosxom-ts/kit";
import { MARKDOWN, OTHER_MARKUP } from "./conventions.ts";
import { hasDate, isNearTop, makePage, makePost } from "./front-matter.ts";

const SECTION = /\/_(index(?:\.[\w-]+)?\.md)$/;

/** Many a page is a section with words of its own, and with nothing to list. */
function isLoneSection(file: string, text: () => string): boolean {
  const isEntry = (name: string): boolean => MARKDOWN.test(name) && !/^_index\./.test(name);
  return (
    /\S/.test(text().replace(/^\s*(---|\+\+\+).*?\n\1/s, "")) &&
    !fs.readdirSync(path.dirname(file), { recursive: true, encoding: "utf8" }).some(isEntry)
  );
}

/** All that is no page is published as it is, a `.txt` file too. */
export function contentMount(
  setup: Setup,
  folder: string,
  start: string,
  isIgnored: (file: string) => boolean,
  hasHtml: boolean,
): Mount {
  return {
    folder,
    place(file, text) {
      if (isIgnored(file) || /\.(rmd|rmarkdown|gotmpl)$/i.test(file)) return undefined;
      const isPage =
        MARKDOWN.test(file) ||
        OTHER_MARKUP.test(file) ||
        (hasHtml && /\.html?$/i.test(file) && hasFrontMatter(text()));
      // A term has its posts elsewhere.
      const isLone =
        SECTION.test(file) &&
        !taxonomiesOf(setup).has(file.replace(/\/.*/, "")) &&
        isLoneSection(path.join(folder, file), text);
      return {
        name: `${start}${start && "/"}${isLone ? file.replace(SECTION, "/$1") : file}`,
        verbatim: !isPage,
      };
    },
  };
}

/**
 * These engines have only pages. The posts are taken to be what has a date, and all in the largest section. Beside a
 * larger section, a few dated files at the top are pages, such as `about.md`.
 */
export function tellPostsFromPages(entries: readonly PendingEntry[]): void {
  const sectionOf = (entry: PendingEntry): string => categoryOf(entry).replace(/\/.*/, "");
  const sizes = new Map<string, number>();
  // A date counts for more, so that a large manual does not pass for the blog.
  for (const entry of entries)
    sizes.set(sectionOf(entry), (sizes.get(sectionOf(entry)) ?? 0) + (hasDate(entry) ? 1 : 0.01));
  const [largest, most = 0] =
    [...sizes].sort(([a, one], [b, other]) => other - one || b.length - a.length)[0] ?? [];
  for (const entry of entries) {
    const section = sectionOf(entry);
    const saysPage = entry.meta.type === "page" || /^pages?$/.test(section);
    const isPost =
      section === ""
        ? hasDate(entry) && (sizes.get("") ?? 0) * 4 > most && entry.meta.menu === undefined
        : hasDate(entry) || section === largest;
    if (
      (isPost && !saysPage) ||
      (section === "" && largest === "" && most < 1 && entry.status !== "page" && !/^about/i.test(entry.name))
    )
      makePost(entry);
    else makePage(entry, isNearTop(entry) || saysPage);
  }
}
