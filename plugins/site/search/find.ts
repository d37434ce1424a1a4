// Looks a query up, on the server and in the browser alike. If that finds nothing, it is less strict.
import { distance } from "fastest-levenshtein";
import {
  bucketOf,
  isCorrectable,
  type Posting,
  PREFIX_LENGTH,
  postingsOf,
  TITLE_WEIGHT,
  termsIn,
} from "./postings.ts";
import { parseQuery, type Query, type Word } from "./query.ts";
import { type Matches, rank } from "./ranking.ts";
import type { Stemmer } from "./terms.ts";

export interface Index {
  readonly posts: number;
  /** The text that holds a bucket, for each part. */
  bucket(number: number): Promise<readonly string[]>;
  /** Every term that a typo may have meant. It is large, so it is read only when a word is unknown. */
  terms(): Promise<readonly string[]>;
}

export interface Found {
  readonly posts: readonly number[];
  /** Those that matched, to be marked. */
  readonly terms: ReadonlySet<string>;
  /** Those that matched only in titles. */
  readonly titleTerms: ReadonlySet<string>;
  /** Whether a word was taken for a typo. */
  readonly isCorrected: boolean;
}

/** A post whose whole title is the query comes before any other. */
const [TITLE_BONUS, PREFERRED_BONUS] = [100, 1];
/** What another word than the one typed counts for. */
const OTHER_WORD = 0.4;
const MAX_OTHER_WORDS = 50;
const MAX_TYPOS = 3;
/** A shorter stem that a word starts with is more likely another word, as "tea" is in "teach". */
const MIN_STEM = 5;
const MAX_ENDING = 4;

function isOneTypoFrom(typed: string, term: string): boolean {
  if (Math.abs(typed.length - term.length) > 1) return false;
  // A short word with another first letter is another word.
  if (typed.length <= MIN_STEM && typed[0] !== term[0]) return false;
  const edits = distance(typed, term);
  if (edits !== 2) return edits === 1;
  const at = [...typed].findIndex((letter, i) => letter !== term[i]);
  return term === typed.slice(0, at) + typed.charAt(at + 1) + typed.charAt(at) + typed.slice(at + 2);
}

/** The index has only stems, so "configurat" and "configuratoin" both lead to "configur". */
const isStemOf = ({ text }: Word, term: string): boolean =>
  term.length < text.length && text.startsWith(term) && text.length - term.length <= Math.min(6, term.length);

class Search {
  readonly #index: Index;
  readonly #query: Query;
  readonly #matches: Matches[];
  readonly #terms = new Set<string>();
  readonly #titleTerms = new Set<string>();
  readonly #bonus = new Map<number, number>();

  constructor(index: Index, query: Query) {
    this.#index = index;
    this.#query = query;
    this.#matches = query.words.map(() => new Map());
  }

  async run(): Promise<Found> {
    const { words, title, preferred } = this.#query;
    await Promise.all([
      ...words.map(({ terms }, i) => this.#add(i, terms, 1)),
      ...preferred.map((term) => this.#prefer(term, PREFERRED_BONUS / preferred.length)),
      this.#prefer(title, TITLE_BONUS),
    ]);
    // Readers type titles, so there even a whole word may be the start of another.
    const last = words.length - 1;
    const endings = await this.#endingsOf(words[last] as Word);
    const isWhole = this.#matches[last]?.size !== 0;
    await this.#add(last, endings, OTHER_WORD, isWhole ? TITLE_WEIGHT : 0);
    const exact = this.#found(false);
    if (exact.posts.length > 0) return exact;

    if (isWhole) await this.#add(last, endings, OTHER_WORD);
    const unfinished = this.#found(true);
    if (unfinished.posts.length > 0) return unfinished;

    const unknown = [...words.entries()].filter(([i]) => this.#matches[i]?.size === 0);
    const isTypo = ({ kind, text, isQuoted }: Word): boolean =>
      kind === "word" && !isQuoted && text.length > 3 && isCorrectable(text);
    if (unknown.length === 0 || unknown.length > MAX_TYPOS || !unknown.every(([, word]) => isTypo(word)))
      return unfinished;
    const terms = await this.#index.terms();
    for (const [i, word] of unknown) {
      const typed = [word.text, ...word.terms];
      const near = terms.filter(
        (term) => isStemOf(word, term) || typed.some((each) => isOneTypoFrom(each, term)),
      );
      await this.#add(i, [...new Set(near)].sort().slice(0, MAX_OTHER_WORDS), 1);
    }
    return { ...this.#found(true), isCorrected: true };
  }

  async #postingsOf(term: string): Promise<Posting[]> {
    return postingsOf(term, await this.#index.bucket(bucketOf(term)));
  }

  async #add(word: number, terms: readonly string[], share: number, least = 0): Promise<void> {
    const matches = this.#matches[word] as Matches;
    for (const [i, postings] of (await Promise.all(terms.map((term) => this.#postingsOf(term)))).entries())
      for (const posting of postings) {
        if (posting.weight < least) continue;
        (least > 0 ? this.#titleTerms : this.#terms).add(terms[i] as string);
        const counted = share === 1 ? posting : { ...posting, weight: posting.weight * share };
        matches.set(posting.post, [...(matches.get(posting.post) ?? []), counted]);
      }
  }

  async #prefer(term: string, bonus: number): Promise<void> {
    for (const { post } of await this.#postingsOf(term))
      this.#bonus.set(post, (this.#bonus.get(post) ?? 0) + bonus);
  }

  /** The terms that a word may be the start of: the shortest ones. */
  async #endingsOf(word: Word): Promise<string[]> {
    if (word.kind !== "word" || word.isQuoted || word.text.length < PREFIX_LENGTH) return [];
    const all = termsIn(await this.#index.bucket(bucketOf(word.text)), word.text.slice(0, PREFIX_LENGTH));
    const longer = all.filter((term) => term.startsWith(word.text) && !word.terms.includes(term));
    if (longer.length > 0 || word.terms.some((term) => all.includes(term)))
      return longer.sort((a, b) => a.length - b.length).slice(0, MAX_OTHER_WORDS);
    // It may have been typed past the end of its stem.
    return all
      .filter(
        (term) => term.length >= Math.max(MIN_STEM, word.text.length - MAX_ENDING) && isStemOf(word, term),
      )
      .slice(-1);
  }

  #found(isLoose: boolean): Found {
    const evidence = { posts: this.#index.posts, matches: this.#matches, bonus: this.#bonus, isLoose };
    return {
      posts: rank(this.#query, evidence),
      terms: this.#terms,
      titleTerms: this.#titleTerms,
      isCorrected: false,
    };
  }
}

async function findWords(index: Index, query: Query): Promise<Found> {
  const last = query.words.at(-1);
  if (!last) return { posts: [], terms: new Set(), titleTerms: new Set(), isCorrected: false };
  const found = await new Search(index, query).run();
  // The first letters of a word say too little to look up, and must not take the results away as they are typed.
  const isBegun = last.kind === "word" && !last.isQuoted && last.text.length < PREFIX_LENGTH;
  if (found.posts.length > 0 || !isBegun || query.words.length === 1) return found;
  const words = query.words.slice(0, -1);
  const phrases = query.phrases.filter(([, end]) => end <= words.length);
  return new Search(index, { ...query, words, phrases }).run();
}

export async function find(index: Index, text: string, stemmer: Stemmer): Promise<Found> {
  const found = await findWords(index, parseQuery(text, stemmer));
  // A title that is copied from a browser's tab has the blog's name after it.
  const title = /^(.+) [|·] /.exec(text)?.[1];
  return found.posts.length === 0 && title ? findWords(index, parseQuery(title, stemmer)) : found;
}
