// Numbers the terms, so that a word is stemmed once and then costs one look-up.
import { bucketOf, keyOf } from "./postings.ts";
import { indexedTermsOf, type Stemmer, tokensOf } from "./terms.ts";

/** No token reaches across the ASCII marks that this leaves out. */
export const WORD = /[\dA-Za-z#+\x80-\uffff]+(?:\.\d[\dA-Za-z#+\x80-\uffff]*)*/g;
const MAX_KNOWN_LENGTH = 40;
const MAX_KNOWN = 200_000;

export class Vocabulary {
  readonly keys: string[] = [];
  readonly buckets: number[] = [];
  readonly #stemmer: Stemmer;
  readonly #terms = new Map<string, number>();
  readonly #words = new Map<string, number | number[][]>();

  constructor(stemmer: Stemmer) {
    this.#stemmer = stemmer;
  }

  /** The terms of each token. Most words are one token with one term, which is given alone. */
  tokensIn(word: string): number | number[][] {
    return this.#words.get(word) ?? this.#learn(word);
  }

  numberOf(term: string): number {
    const known = this.#terms.get(term);
    if (known !== undefined) return known;
    this.#terms.set(term, this.keys.length);
    this.buckets.push(bucketOf(term));
    return this.keys.push(keyOf(term)) - 1;
  }

  #learn(given: string): number | number[][] {
    // A copy, since a long slice would keep its whole text in memory.
    const word: string = given.length > 12 ? JSON.parse(JSON.stringify(given)) : given;
    const terms = /^[a-z]+$/i.test(word)
      ? [this.#stemmer(word).filter(Boolean)]
      : tokensOf(word).map((token) => indexedTermsOf(token, this.#stemmer));
    const tokens = terms.map((each) => each.map((term) => this.numberOf(term)));
    const found = tokens.length === 1 && tokens[0]?.length === 1 ? (tokens[0][0] as number) : tokens;
    if (word.length <= MAX_KNOWN_LENGTH && this.#words.size < MAX_KNOWN) this.#words.set(word, found);
    return found;
  }
}

/** Parts share one, until none has been begun for this many milliseconds. */
const MAX_IDLE = 5000;
const shared = new Map<Stemmer, Vocabulary>();
let timer: NodeJS.Timeout | undefined;

export function vocabularyOf(stemmer: Stemmer): Vocabulary {
  clearTimeout(timer);
  timer = setTimeout(() => shared.clear(), MAX_IDLE).unref();
  const known = shared.get(stemmer);
  const vocabulary = known && known.keys.length < MAX_KNOWN ? known : new Vocabulary(stemmer);
  shared.set(stemmer, vocabulary);
  return vocabulary;
}
