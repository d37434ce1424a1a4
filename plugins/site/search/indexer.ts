// Makes the index of one part. A term's weight in a post depends on that post alone, so parts are independent.
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import type { Entry } from "blosxom-ts";
import { BUCKETS } from "./layout.ts";
import { TITLE_POSITIONS, TITLE_WEIGHT, writePosting } from "./postings.ts";
import { type Stemmer, titleTerm, tokensOf, wordStartTerm } from "./terms.ts";
import { type Vocabulary, vocabularyOf, WORD } from "./vocabulary.ts";

/** BM25's two constants. The usual length, in words, is fixed so that one post's weights never depend on another. */
const [K1, B, USUAL_LENGTH] = [1.2, 0.6, 600];
/** A note of one line is not more about its words than a short post is. */
const SHORT_LENGTH = 200;
/** A body counts for less than 1, so no repetition there beats a tag and a body, or a title. */
const TAG_WEIGHT = 0.8;

const PIECE = 2 ** 15;
/** Other requests are answered after each stretch of this many milliseconds. */
const TURN = 10;
/** A long novel has a fifth of this. More are a table of figures, and each costs memory. */
const MAX_TERMS = 100_000;
/** Finding the words of Chinese or Japanese is slow, so it is done for the title and for this many characters. */
const MAX_SEGMENTED = 1000;
const HAN = /[\u3040-\u9fff]/;

let segmenter: Intl.Segmenter | undefined;

/** Only the indexer has a dictionary, so browsers whose dictionaries differ still find the same posts. */
function wordStartsIn(text: string): string[] {
  if (!HAN.test(text)) return [];
  segmenter ??= new Intl.Segmenter("und", { granularity: "word" });
  return [...segmenter.segment(text)].flatMap(({ segment }) => {
    const [first, second] = segment.length > 1 ? tokensOf(segment) : [];
    return first?.kind === "character" && second ? wordStartTerm(first, second) : [];
  });
}

function withRoom<Items extends Int32Array | Uint8Array>(items: Items, length: number): Items {
  if (length <= items.length) return items;
  const larger = new (items.constructor as new (length: number) => Items)(2 * length);
  larger.set(items);
  return larger;
}

/** It uses typed arrays, since a blog has millions of words and each would be an object to collect. */
class PartIndex {
  readonly #vocabulary: Vocabulary;
  /** The post that is being read: a term and its position, for each occurrence. */
  #occurrences = new Int32Array(2 ** 14);
  #count = 0;
  #position = 0;
  #inPost: number[] = [];
  /** By term: how often the post has it, and then where its positions go. */
  #counts = new Int32Array(2 ** 14);
  #positions = new Int32Array(2 ** 13);
  /** The part's postings as they were written, and the term and end of each. */
  #bytes = new Uint8Array(2 ** 18);
  readonly #written: number[] = [];

  constructor(vocabulary: Vocabulary) {
    this.#vocabulary = vocabulary;
  }

  /** Gives the position after it. The next text starts apart, so that no phrase reaches across. */
  addField(text: string, start: number): number {
    this.#position = start;
    this.addText(text);
    return this.#position;
  }

  addText(text: string): void {
    for (const word of (this.#inPost.length < MAX_TERMS && text.match(WORD)) || []) {
      const tokens = this.#vocabulary.tokensIn(word);
      if (typeof tokens === "number") this.#add(tokens, this.#position++);
      else
        for (const terms of tokens) {
          for (const term of terms) this.#add(term, this.#position);
          this.#position++;
        }
    }
  }

  /** For a term that is not a word. */
  addMark(term: string): void {
    const number = this.#vocabulary.numberOf(term);
    if (!this.#counts[number]) this.#add(number, 0);
  }

  #add(term: number, position: number): void {
    if (term >= this.#counts.length) this.#counts = withRoom(this.#counts, term + 1);
    if ((this.#counts[term] as number)++ === 0) this.#inPost.push(term);
    if (this.#count === this.#occurrences.length)
      this.#occurrences = withRoom(this.#occurrences, this.#count + 2);
    this.#occurrences[this.#count++] = term;
    this.#occurrences[this.#count++] = position;
  }

  endPost(place: number, titleEnd: number, bodyStart: number): void {
    const [counts, occurrences, count] = [this.#counts, this.#occurrences, this.#count];
    const positions = withRoom(this.#positions, count / 2);
    let end = 0;
    for (const term of this.#inPost) [counts[term], end] = [end, end + (counts[term] as number)];
    for (let i = 0; i < count; i += 2)
      positions[(counts[occurrences[i] as number] as number)++] = occurrences[i + 1] as number;

    const saturation = K1 * (1 - B + (B * Math.max(this.#position - bodyStart, SHORT_LENGTH)) / USUAL_LENGTH);
    // Of two titles with the word, the shorter is more about it.
    const inTitle = TITLE_WEIGHT + 0.7 / Math.sqrt(Math.max(1, titleEnd));
    let [start, at] = [0, this.#written.at(-1) ?? 0];
    this.#bytes = withRoom(this.#bytes, at + 4 * count);
    for (const term of this.#inPost) {
      const own = positions.subarray(start, counts[term]);
      let before = 0;
      while (before < own.length && (own[before] as number) < bodyStart) before++;
      const inBody = own.length - before;
      const isTag = before > 0 && (own[before - 1] as number) >= titleEnd;
      const weight =
        ((own[0] as number) < titleEnd ? inTitle : 0) +
        (isTag ? TAG_WEIGHT : 0) +
        inBody / (inBody + saturation);
      at = writePosting(this.#bytes, at, place, weight, own);
      this.#written.push(term, at);
      start += own.length;
      counts[term] = 0;
    }
    [this.#positions, this.#inPost, this.#count] = [positions, [], 0];
  }

  get buckets(): string[] {
    const { keys, buckets } = this.#vocabulary;
    const written = this.#written;
    const all = Buffer.from(this.#bytes.buffer, 0, written.at(-1) ?? 0).toString("latin1");
    const byTerm = new Map<number, string>();
    for (let i = 0; i < written.length; i += 2) {
      const term = written[i] as number;
      byTerm.set(term, (byTerm.get(term) ?? keys[term]) + all.slice(written[i - 1] ?? 0, written[i + 1]));
    }
    const texts = Array.from({ length: BUCKETS }, (): string[] => []);
    for (const [term, text] of byTerm) texts[buckets[term] as number]?.push(text);
    return texts.map((pieces) => pieces.join(""));
  }
}

let turnEnds = 0;

async function endTurn(): Promise<void> {
  await yieldToEventLoop();
  turnEnds = performance.now() + TURN;
}

/** `textOf` gives an entry's body, or nothing if the entry has gone. */
export async function indexPart(
  entries: readonly (Entry | undefined)[],
  textOf: (entry: Entry) => Promise<string | undefined> | string,
  stemmer: Stemmer,
): Promise<string[]> {
  const index = new PartIndex(vocabularyOf(stemmer));
  for (const [place, entry] of entries.entries()) {
    const text = entry && (await textOf(entry));
    if (!entry || text === undefined) continue;
    if (performance.now() > turnEnds) await endTurn();
    const titleEnd = index.addField(entry.title, 0);
    const tagsEnd = index.addField(entry.tags.join(" "), Math.max(TITLE_POSITIONS, titleEnd + 1));
    const bodyStart = index.addField("", tagsEnd + 1);
    for (let start = 0, end = 0; start < text.length; start = end) {
      if (performance.now() > turnEnds) await endTurn();
      const pause = text.slice(start + PIECE, start + 2 * PIECE).search(/[ 。]/);
      end = pause < 0 ? start + 2 * PIECE : start + PIECE + pause;
      index.addText(text.slice(start, end));
    }
    index.addMark(titleTerm(tokensOf(entry.title), stemmer));
    for (const term of wordStartsIn(`${entry.title} ${text.slice(0, MAX_SEGMENTED)}`)) index.addMark(term);
    index.endPost(place, titleEnd, bodyStart);
  }
  if (performance.now() > turnEnds) await endTurn();
  return index.buckets;
}
