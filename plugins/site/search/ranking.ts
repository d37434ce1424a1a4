// Which posts have all the words of a query, and in what order. It is BM25 over fields, with a bonus for nearness.
import { type Posting, positionsOf, TITLE_POSITIONS } from "./postings.ts";
import type { Query, Span } from "./query.ts";

/** For one word of a query: by post, the postings of the terms that it stands for. */
export type Matches = Map<number, Posting[]>;

export interface Evidence {
  readonly posts: number;
  /** By word. */
  readonly matches: readonly Matches[];
  /** What a post gains beside its words. */
  readonly bonus: ReadonlyMap<number, number>;
  /** Whether half of a run's characters may stand alone. */
  readonly isLoose: boolean;
}

/** Two words with no more than this between their positions are near. */
const NEAR = 4;
/** What three or more words gain if the post has them all in a row. */
const WHOLE_PHRASE = 1.2;

/** What two words gain by where they stand: most if the second follows the first in the title. */
function nearness(first: readonly number[], second: readonly number[]): number {
  let best = 0;
  for (let i = 0, j = 0; i < first.length && j < second.length; ) {
    const [a, b] = [first[i] as number, second[j] as number];
    if (b === a + 1) return b < TITLE_POSITIONS ? 1.5 : 0.8;
    if (a !== b && Math.abs(b - a) <= NEAR) best = 0.3;
    if (a < b) i++;
    else j++;
  }
  return best;
}
const isAdjacent = (gain: number | undefined): boolean => (gain ?? 0) > 0.3;

function hasPhrase(positions: readonly (readonly number[])[], [start, end]: Span): boolean {
  const rest = positions.slice(start + 1, end).map((each) => new Set(each));
  return positions[start]?.some((first) => rest.every((each, i) => each.has(first + i + 1))) ?? false;
}

/** With no dictionary, a run is found where each character stands beside one of its neighbours in the query. */
function hasRun(gains: readonly number[], [start, end]: Span, isLoose: boolean): boolean {
  let joined = 0;
  for (let i = start; i < end; i++)
    if ((i > start && isAdjacent(gains[i - 1])) || (i + 1 < end && isAdjacent(gains[i]))) joined++;
  return joined >= (end - start) / (isLoose ? 2 : 1);
}

const positionsIn = (postings: readonly Posting[]): number[] =>
  postings.length === 1
    ? positionsOf(postings[0] as Posting)
    : postings.flatMap(positionsOf).sort((a, b) => a - b);

/** The numbers of the posts that match: the best first, and then the newest. */
export function rank({ phrases, runs }: Query, { posts, matches, bonus, isLoose }: Evidence): number[] {
  const rarities = matches.map(({ size }) => Math.log(1 + (posts - size + 0.5) / (size + 0.5)));
  const total = rarities.reduce((sum, each) => sum + each, 0);
  const rarest = matches.reduce((least, each) => (each.size < least.size ? each : least));
  const scored: { post: number; score: number }[] = [];
  for (const post of rarest.keys()) {
    if (!matches.every((each) => each.has(post))) continue;
    const postings = matches.map((each) => each.get(post) as Posting[]);
    const positions = matches.length > 1 ? postings.map(positionsIn) : [];
    const gains = positions.slice(1).map((second, i) => nearness(positions[i] as number[], second));
    if (!phrases.every((span) => hasPhrase(positions, span))) continue;
    if (!runs.every((span) => hasRun(gains, span, isLoose))) continue;
    let score = 0;
    for (const [i, rarity] of rarities.entries()) {
      score += rarity * Math.max(...(postings[i] as Posting[]).map(({ weight }) => weight));
      score += ((gains[i] ?? 0) * (rarity + (rarities[i + 1] ?? 0))) / 2;
    }
    const isQuotation =
      gains.length > 1 && gains.every(isAdjacent) && hasPhrase(positions, [0, positions.length]);
    if (isQuotation) score += WHOLE_PHRASE * total;
    // Rounded, so that engines whose logarithms differ in the last digit give one order.
    scored.push({ post, score: Math.round((score / total + (bonus.get(post) ?? 0)) * 1e6) });
  }
  return scored.sort((a, b) => b.score - a.score || b.post - a.post).map(({ post }) => post);
}
