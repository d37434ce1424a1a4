// What an entry's metadata says about its title, dates, tags and status, however it was written.

import { BlogError } from "../../../util/errors.ts";
import type { ParsedEntry } from "../../types.ts";
import { draftFields } from "./drafts.ts";
import { tagsOf } from "./tags.ts";
import { isNo, isYes, type Metadata, textOf, withoutEntities } from "./values.ts";

export const DATE_KEYS: readonly string[] = [
  "date",
  "creation_date",
  "creation_timestamp",
  "published",
  "pubdate",
  "publishdate",
  "postdate",
  "mtime",
];
/** Eleventy's words for "the file's own date". */
const FILE_DATE = /^(git )?(created|last modified)$/i;

export function datesOf({ meta, lineOf }: Metadata): NonNullable<ParsedEntry["dates"]> {
  const dates = [];
  for (const key of DATE_KEYS) {
    const value = meta[key];
    const text = typeof value === "object" ? JSON.stringify(value) : textOf(value);
    if (!text || FILE_DATE.test(text) || (key === "published" && (isYes(text) || isNo(text)))) continue;
    const time = key === "pubdate" ? textOf(meta.pubtime) : undefined;
    dates.push({ text: time ? `${text} ${time}` : text, line: lineOf(key) });
  }
  return dates;
}

/**
 * The title, dates, tags and draft mark in some metadata.
 * @example const { title, tags } = entryFields({ meta: { title: "Tea", tags: "drinks" }, lineOf: () => undefined }, file)
 */
export function entryFields(metadata: Metadata, file: string): Omit<ParsedEntry, "body"> {
  const { meta, lineOf, warnings = [] } = metadata;
  if (typeof meta.title === "object") {
    throw new BlogError("The title must be text. Put it on one line, in quotes.", { line: lineOf("title") });
  }
  const typed = meta.title?.replace(/\n+/g, " ").trim();
  const title = (typed && withoutEntities(typed)) || undefined;
  const { draft, warnings: ofDraft = [] } = draftFields(metadata, file);
  const message =
    "The title has an HTML entity, which is read as its character. Type the character itself, or &amp; for an & that is meant.";
  const ofTitle = title && title !== typed ? [{ line: lineOf("title"), message }] : [];
  return {
    title,
    dates: datesOf(metadata),
    tags: tagsOf(metadata),
    draft,
    meta,
    warnings: [...warnings, ...ofTitle, ...ofDraft],
  };
}
