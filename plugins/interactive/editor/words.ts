// The editor's words, in the blog's language.
import { type Context, HttpError } from "blosxom-ts";
import { ENGLISH_WORDS, formatPhrase, type Words } from "blosxom-ts/kit";

/** A key of the words without its `editor`, such as `"Save"`. */
export type Phrase = keyof Words extends infer Key
  ? Key extends `editor${infer Name}`
    ? Name
    : never
  : never;

const chosen = new WeakMap<Context, Words>();

export const setWords = (ctx: Context, words: Words): unknown => chosen.set(ctx, words);

export const wordsIn = (ctx: Context): Words => chosen.get(ctx) ?? ENGLISH_WORDS;

export const say = (ctx: Context, phrase: Phrase, ...values: (string | number)[]): string =>
  formatPhrase(wordsIn(ctx)[`editor${phrase}`], ...values);

/** Why something was not done. It is put into the blog's language when it is shown. */
export class Refusal extends HttpError {
  readonly phrase: Phrase;
  readonly values: readonly (string | number)[];

  constructor(status: number, phrase: Phrase, ...values: (string | number)[]) {
    super(status, formatPhrase(ENGLISH_WORDS[`editor${phrase}`], ...values));
    [this.phrase, this.values] = [phrase, values];
  }
}

export const reasonOf = (ctx: Context, error: HttpError): string =>
  error instanceof Refusal ? say(ctx, error.phrase, ...error.values) : error.message;
