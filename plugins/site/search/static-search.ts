// On a static host, finds in the browser what the server would have.
/// <reference lib="dom" />
import { type Found, find, type Index } from "./find.ts";
import {
  countOfFiles,
  countOfSegments,
  STEMMER_PATH,
  TEXTS_PER_FILE,
  termsPath,
  textsPath,
  upTo,
  wordsPath,
} from "./layout.ts";
import { BATCH, type Batch, type Document, type Facts, renderItems, summaryOf } from "./results.ts";
import { english, withAccents } from "./terms.ts";

export type Searcher = (query: string, from: number) => Promise<Batch>;

/** The script is at /search/client.js, below the blog's root. */
export const urlOf = ({ folder }: Facts, path: string): string =>
  new URL(`..${folder}${path}`, import.meta.url).href;

export async function fetchJson<Value>(url: string): Promise<Value> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} gave ${response.status}.`);
  return response.json();
}

export function staticSearcher(facts: Facts): Searcher {
  const { posts, hasStemmer } = facts;
  const files = new Map<string, Promise<unknown[]>>();
  const load = <Item>(path: string): Promise<Item[]> => {
    const file = files.get(path) ?? fetchJson<unknown[]>(urlOf(facts, path));
    files.set(path, file);
    // So that the next search tries again.
    file.catch(() => files.delete(path));
    return file as Promise<Item[]>;
  };
  const ofSegments = async (pathOf: (segment: number) => string): Promise<string[]> =>
    (await Promise.all(upTo(countOfSegments(posts)).map((segment) => load<string>(pathOf(segment))))).flat();
  const index: Index = {
    posts,
    bucket: (number) => ofSegments((segment) => termsPath(segment, number % countOfFiles(posts, segment))),
    terms: () => ofSegments(wordsPath),
  };
  const documentOf = async (post: number): Promise<Document | []> =>
    (await load<Document>(textsPath(Math.floor(post / TEXTS_PER_FILE))))[post % TEXTS_PER_FILE] ?? [];

  let last: { query: string; found: Found } | undefined;
  return async (query, from) => {
    const stemmer = hasStemmer ? withAccents((await import(urlOf(facts, STEMMER_PATH))).stemmer) : english;
    const found = last?.query === query ? last.found : await find(index, query, stemmer);
    last = { query, found };
    const documents = await Promise.all(found.posts.slice(from, from + BATCH).map(documentOf));
    const total = found.posts.length;
    return {
      summary: summaryOf(query, { ...found, total }, facts),
      items: renderItems({ ...found, stemmer }, documents.flat(), facts),
      total,
    };
  };
}
