// The index of one part, as text. Each term has its postings: which post has it, how much that counts, and where.
// In " tea:#Ka%!&3c!", the first post has "tea" at two positions, and the fourth at one.
import { BUCKETS, PART_SIZE } from "./layout.ts";
import { hashOf, MARK } from "./terms.ts";

/** What JSON need not escape. */
const DIGITS = Array.from({ length: PART_SIZE + 1 }, (_, i) => String.fromCharCode(35 + i))
  .join("")
  .replace("\\", "");
const END = "!";
/** Half of the digits end a number, and the others say that more follow. */
const BASE = DIGITS.length / 2;
const valueAt = (text: string, at: number): number => {
  const code = text.charCodeAt(at);
  return code - (code > 92 ? 36 : 35);
};

/** A weight is below 4.5, in steps of this size. */
const STEP = 0.05;
/** A weight of this or more means that the term is in the title. */
export const TITLE_WEIGHT = 2;
/** Positions below this are in the title. */
export const TITLE_POSITIONS = 40;
/** Terms that start with the same letters share a bucket, so an unfinished word of this length needs only one. */
export const PREFIX_LENGTH = 3;

export const bucketOf = (term: string): number =>
  (hashOf(term.slice(0, PREFIX_LENGTH).split(MARK)[0] ?? "") >>> 8) % BUCKETS;

/** The colon is a digit too, but no term has one. */
export const keyOf = (term: string): string => ` ${term.replace(/[ :!]/g, "_")}:`;

const CODES = Uint8Array.from(DIGITS, (digit) => digit.charCodeAt(0));

/** Writes a posting as ASCII, and gives the place after it. `positions` rise. It needs 5 bytes for each, and 3 more. */
export function writePosting(
  bytes: Uint8Array,
  start: number,
  place: number,
  weight: number,
  positions: Int32Array,
): number {
  let at = start;
  bytes[at++] = CODES[place] as number;
  bytes[at++] = CODES[Math.min(CODES.length - 1, Math.round(weight / STEP))] as number;
  for (let i = 0, last = 0; i < positions.length; last = positions[i++] as number) {
    let rest = (positions[i] as number) - last;
    for (; rest >= BASE; rest = Math.floor(rest / BASE)) bytes[at++] = CODES[BASE + (rest % BASE)] as number;
    bytes[at++] = CODES[rest] as number;
  }
  bytes[at++] = END.charCodeAt(0);
  return at;
}

export interface Posting {
  readonly post: number;
  readonly weight: number;
  /** The text that has it, and where its positions start in that. */
  readonly bucket: string;
  readonly at: number;
}

/** `buckets` has the text of the term's bucket for each part. */
export function postingsOf(term: string, buckets: readonly string[]): Posting[] {
  const postings: Posting[] = [];
  const key = keyOf(term);
  for (const [part, bucket] of buckets.entries()) {
    const start = bucket.indexOf(key);
    if (start < 0) continue;
    for (
      let at = start + key.length;
      at < bucket.length && bucket[at] !== " ";
      at = bucket.indexOf(END, at) + 1
    ) {
      const post = part * PART_SIZE + valueAt(bucket, at);
      postings.push({ post, weight: valueAt(bucket, at + 1) * STEP, bucket, at: at + 2 });
    }
  }
  return postings;
}

export function positionsOf({ bucket, at }: Posting): number[] {
  const positions: number[] = [];
  for (let i = at, position = 0, scale = 1; bucket[i] !== END; i++) {
    const digit = valueAt(bucket, i);
    position += (digit % BASE) * scale;
    scale = digit < BASE ? 1 : scale * BASE;
    if (digit < BASE) positions.push(position);
  }
  return positions;
}

/** The words' terms in some buckets that start with `prefix`. */
export function termsIn(buckets: readonly string[], prefix = ""): string[] {
  const terms = new Set<string>();
  const start = ` ${prefix}`;
  for (const bucket of buckets)
    for (let at = bucket.indexOf(start); at >= 0; at = bucket.indexOf(start, at + 1))
      terms.add(bucket.slice(at + 1, bucket.indexOf(":", at)));
  return [...terms].filter((term) => !term.includes(MARK)).sort();
}

/** A number that differs by one digit is another number, and no typo. */
export const isCorrectable = (term: string): boolean => /^[\p{L}\p{M}]{3,30}$/u.test(term);

export const correctableTermsIn = (buckets: readonly string[]): string[] =>
  termsIn(buckets).filter(isCorrectable);
