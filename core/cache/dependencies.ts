// What a kept result was made from, and whether that still holds. Bodies, derived values, pages and the
// index all use this, in a server, under CGI and in a build.

import { isThenable } from "../util/timeout.ts";

/** A volatile answer can change while the blog's version stays: it comes from another file, or the clock. */
export type Read = readonly [question: string, answer: string, volatile?: true];

/** Plain JSON. */
export interface Dependencies {
  /** The version at which the reads were last found to hold. */
  readonly version: string;
  readonly reads: readonly Read[];
}

/** The blog at one moment. */
export interface Answers {
  readonly version: string;
  /** A hash of the answer. */
  answer(question: string): string | Promise<string>;
  /** Known once the question has been answered. */
  isVolatile(question: string): boolean;
}

const readOf = (question: string, answer: string, source: Answers): Read =>
  source.isVolatile(question) ? [question, answer, true] : [question, answer];

export async function dependenciesOf(questions: Iterable<string>, source: Answers): Promise<Dependencies> {
  const reads: Read[] = [];
  for (const question of questions) {
    const answer = source.answer(question);
    reads.push(readOf(question, isThenable(answer) ? await answer : answer, source));
  }
  return { version: source.version, reads };
}

/** The reads that were found to hold, for checking many results that share most of them. */
export class HeldReads {
  readonly #current = new Map<Read, Read>();
  readonly #isShared: (question: string) => boolean;

  /** `isShared` says whether a question has one answer for all those results. */
  constructor(isShared: (question: string) => boolean) {
    this.#isShared = isShared;
  }

  get(read: Read): Read | undefined {
    return this.#current.get(read);
  }

  set(read: Read, current: Read): void {
    if (this.#isShared(read[0])) this.#current.set(read, current);
  }
}

/**
 * The dependencies as of now if every answer is the same, and otherwise nothing. It asks in the order of
 * the first reading and stops at a difference, so it asks nothing that the work would no longer ask.
 */
export async function verify(
  kept: Dependencies,
  source: Answers,
  held?: HeldReads,
): Promise<Dependencies | undefined> {
  const sameVersion = kept.version === source.version;
  const reads: Read[] = [];
  for (const read of kept.reads) {
    if (sameVersion && !read[2]) continue;
    let current = held?.get(read);
    if (!current) {
      const [question, earlier] = read;
      const answer = source.answer(question);
      if ((isThenable(answer) ? await answer : answer) !== earlier) return undefined;
      current = source.isVolatile(question) === Boolean(read[2]) ? read : readOf(question, earlier, source);
      held?.set(read, current);
    }
    reads.push(current);
  }
  return sameVersion ? kept : { version: source.version, reads };
}
