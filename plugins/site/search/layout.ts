// How the index is split, so that a query reads little of it and an edit changes little of it.
// Posts are numbered from the oldest, so a new one goes at the end.

/** Posts that are indexed together. A post's place among them is written as one character. */
export const PART_SIZE = 90;
/** A part's terms are sorted into this many buckets. */
export const BUCKETS = 256;
/** A static site has files for each run of this many parts. Each holds some buckets of all those parts. */
export const SEGMENT_PARTS = 12;
/** A static site has the text of this many posts in a file, for the results that it shows. */
export const TEXTS_PER_FILE = 5;

export const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);

export const countOfParts = (posts: number): number => Math.ceil(posts / PART_SIZE);
export const countOfSegments = (posts: number): number => Math.ceil(countOfParts(posts) / SEGMENT_PARTS);

/** About one for seven posts. It doubles, so that few new posts change it. */
export function countOfFiles(posts: number, segment: number): number {
  const own = posts - segment * SEGMENT_PARTS * PART_SIZE;
  return Math.min(BUCKETS, 2 ** Math.ceil(Math.log2(Math.max(1, own / 7))));
}

export const termsPath = (segment: number, file: number): string =>
  `/search/terms-${segment + 1}-${file + 1}.json`;
export const textsPath = (file: number): string => `/search/part-${file + 1}.json`;
/** A segment's terms alone, for finding what a typo meant. */
export const wordsPath = (segment: number): string => `/search/words-${segment + 1}.json`;
export const STEMMER_PATH = "/search/stemmer.js";
/** Only a server has this. */
export const RESULTS_PATH = "/search/results.json";

export const MAX_QUERY = 200;
