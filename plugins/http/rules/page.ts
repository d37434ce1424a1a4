// What rules do to the page.
import type { Page } from "blosxom-ts";
import type { RuleAdditions, RuleSettings } from "./types.ts";

const LISTS = ["stylesheets", "css", "head", "before", "after"] as const;

const listOf = (given: RuleAdditions[(typeof LISTS)[number]]): string[] => [given ?? []].flat().map(String);

/** These must be set before the entries are sorted and cut. */
export function setListing(page: Page, { blogTitle, numEntries, order }: RuleSettings): void {
  page.blogTitle = blogTitle ?? page.blogTitle;
  page.numEntries = numEntries ?? page.numEntries;
  page.order = order ?? page.order;
}

export function setContent(page: Page, { content }: RuleSettings): void {
  if (content !== undefined) page.content = String(content);
}

export function setParts(page: Page, given: RuleSettings): void {
  page.title = given.title ?? page.title;
  page.author = given.author ?? page.author;
  Object.assign(page.meta, given.meta);
  Object.assign(page.bodyAttributes, given.bodyAttributes);
  for (const name of LISTS) if (given[name] !== undefined) page[name] = listOf(given[name]);
}

export function addParts(page: Page, given: RuleAdditions, first: boolean): void {
  const join = (present: string | undefined, added: string, separator: string): string =>
    (first ? [added, present] : [present, added]).filter(Boolean).join(separator);
  for (const [name, value] of Object.entries(given.meta ?? {}))
    page.meta[name] = join(page.meta[name], value, ", ");
  for (const [name, value] of Object.entries(given.bodyAttributes ?? {}))
    page.bodyAttributes[name] = join(page.bodyAttributes[name], value, " ");
  for (const name of LISTS) page[name][first ? "unshift" : "push"](...listOf(given[name]));
}
