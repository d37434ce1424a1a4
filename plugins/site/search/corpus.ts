// What is searched, and its index.
import { pathToFileURL } from "node:url";
import { type Content, derive, type Entry } from "blosxom-ts";
import { formatDay, isDestination, isNo, languageAttributes, languageOf, packageFile } from "blosxom-ts/kit";
import { countOfParts, PART_SIZE, SEGMENT_PARTS } from "./layout.ts";
import type { Document } from "./results.ts";
import { stemmerFile } from "./stemmers.ts";
import type { Stemmer } from "./terms.ts";

/** By number: the pages, and then the posts from the oldest. */
export const searched = derive("searched", ({ index }): Entry[] => {
  const pages = index.all
    .filter(({ status }) => status === "page")
    .sort((a, b) => (a.file < b.file ? -1 : 1));
  return [...index.entries, ...pages]
    .filter((entry) => isDestination(entry) && !isNo(entry.meta.search))
    .reverse();
});

export const countOfPosts = derive("searched count", (blog) => searched(blog).length);

const filesIn = derive("search part", (blog, part: string) =>
  searched(blog)
    .slice(Number(part) * PART_SIZE, (Number(part) + 1) * PART_SIZE)
    .map(({ file }) => file),
);

const stemmers = new Map<string, Promise<Stemmer>>();

async function loadStemmer(file: string): Promise<Stemmer> {
  const { english, withAccents } = await import("./terms.ts");
  return file
    ? withAccents((await import(pathToFileURL(packageFile(`dist/${file}`)).href)).stemmer)
    : english;
}

export function stemmerOf({ settings }: Pick<Content, "settings">): Promise<Stemmer> {
  const file = stemmerFile(settings.language) ?? "";
  const stemmer = stemmers.get(file) ?? loadStemmer(file);
  stemmers.set(file, stemmer);
  return stemmer;
}

async function indexOf(
  blog: Content,
  part: string,
  textOf: (entry: Entry) => Promise<string | undefined> | string,
): Promise<string[]> {
  const entries = filesIn(blog, part).map((file) => blog.index.byFile(file));
  return (await import("./indexer.ts")).indexPart(entries, textOf, await stemmerOf(blog));
}

/** It tells a part that was made from one that was cached. */
export const progress = { partsMade: 0 };

/** A part's buckets. They are cached until one of its own posts changes. */
export const indexOfPart = derive("search index", async (blog, part: string) => {
  const buckets = await indexOf(blog, part, async (entry) => (await blog.read(entry))?.text);
  progress.partsMade++;
  return buckets;
});

/** The same of titles and tags alone, which needs no file read. */
export const titlesOfPart = derive("search titles", (blog, part: string) => indexOf(blog, part, () => ""));

/** The buckets of each part from `start` up to `end`. They are made in turn, to bound the memory. */
export async function partsOf(blog: Pick<Content, "index">, start: number, end: number): Promise<string[][]> {
  const parts: string[][] = [];
  for (let part = start; part < end; part++) parts.push(await indexOfPart(blog, String(part)));
  return parts;
}

const partsInSegment = derive("search segment", (blog, segment: string) =>
  Math.min(SEGMENT_PARTS, countOfParts(countOfPosts(blog)) - Number(segment) * SEGMENT_PARTS),
);

export const termsOfSegment = derive("search terms", async (blog, segment: string) => {
  const start = Number(segment) * SEGMENT_PARTS;
  const parts = await partsOf(blog, start, start + partsInSegment(blog, segment));
  return (await import("./postings.ts")).correctableTermsIn(parts.flat());
});

export async function readDocuments(
  blog: Pick<Content, "read" | "isoDate" | "settings">,
  entries: readonly Entry[],
  withText = true,
): Promise<Document[]> {
  const documents: Document[] = [];
  for (const entry of entries) {
    const { url, title, tags, status } = entry;
    const text = withText ? (await blog.read(entry))?.text : "";
    const date = status === "page" ? "" : formatDay(blog, blog.isoDate(entry.date));
    const attributes = String(languageAttributes(blog, languageOf(entry)) || "") || undefined;
    if (text !== undefined) documents.push({ url, title, date, tags: tags.join(" "), text, attributes });
  }
  return documents;
}
