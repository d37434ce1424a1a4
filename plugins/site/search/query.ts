// What a reader typed, as the words to look for and which of them must stand together.
import { fold, type Stemmer, type Token, termsOf, titleTerm, tokensOf, wordStartTerm } from "./terms.ts";

const MAX_WORDS = 40;

export interface Word {
  readonly kind: Token["kind"];
  /** As typed, but folded. */
  readonly text: string;
  readonly terms: readonly string[];
  readonly isQuoted: boolean;
}

/** The words from `start` up to `end`. */
export type Span = readonly [start: number, end: number];

export interface Query {
  readonly words: readonly Word[];
  /** What is in quotation marks, and names with a dot, such as node.js. */
  readonly phrases: readonly Span[];
  /** Characters typed without a space. They may be several words. */
  readonly runs: readonly Span[];
  /** The term of a post whose title this is. */
  readonly title: string;
  /** Terms that a post need not have, but is better for. */
  readonly preferred: readonly string[];
}

const QUOTED = /["“”„«「]([^"“”«»「」]*)["“”»」]/g;

/** The stretches of two or more tokens in which each is joined to the one before. */
function spansOf(tokens: readonly Token[], isJoined: (before: Token, token: Token) => boolean): Span[] {
  const spans: [number, number][] = [];
  for (const [i, token] of tokens.entries()) {
    const [before, last] = [tokens[i - 1], spans.at(-1)];
    if (!before || !isJoined(before, token)) continue;
    if (last?.[1] === i) last[1]++;
    else spans.push([i - 1, i + 1]);
  }
  return spans;
}

export function parseQuery(text: string, stemmer: Stemmer): Query {
  const all = tokensOf(text);
  const tokens = all.slice(0, MAX_WORDS);
  const quotes = [...text.matchAll(QUOTED)];
  const quoteOf = ({ start }: Token): RegExpExecArray | undefined =>
    quotes.find(({ index, 0: quote }) => start > index && start < index + quote.length);
  const between = (before: Token, token: Token): string =>
    text.slice(before.start + before.text.length, token.start);
  const runs = spansOf(
    tokens,
    (before, token) => before.kind === "character" && token.kind === "character" && !between(before, token),
  );
  return {
    words: tokens.map((token) => ({
      kind: token.kind,
      text: fold(token.text),
      terms: termsOf(token, stemmer),
      isQuoted: quoteOf(token) !== undefined,
    })),
    phrases: spansOf(
      tokens,
      (before, token) =>
        between(before, token) === "." ||
        (quoteOf(token) !== undefined && quoteOf(token) === quoteOf(before)),
    ),
    runs,
    title: titleTerm(all, stemmer),
    preferred: runs.map(([start]) => wordStartTerm(tokens[start] as Token, tokens[start + 1] as Token)),
  };
}
