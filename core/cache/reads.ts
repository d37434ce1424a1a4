// What a result was made from, and whether that still holds.
import { type Awaitable, andThen, isThenable } from "../util/timeout.ts";
import type { Inputs } from "./inputs.ts";

/**
 * A volatile answer can change while the version stays, as that of another file or the clock does. The read of a
 * query lists the query's own reads: while those hold it does too, and the query's result need not be loaded.
 */
export type Read = readonly [question: string, answer: string, isVolatile?: boolean, inner?: readonly Read[]];

/** The blog at one moment. */
export interface Revision {
  /** Unique in this process. */
  readonly id: number;
  readonly version: string;
  readonly inputs: Inputs;
  /** The reads that are known to hold, by question. */
  readonly known: Map<string, Read>;
  /** The answer is a hash. */
  ask(question: string): Awaitable<Read>;
}

/** A visitor's address can end up in a question. */
const MAX_KNOWN = 200_000;

let revisions = 0;

export const nextRevisionId = (): number => ++revisions;

export function learn({ known }: Revision, read: Read): Read {
  if (known.size >= MAX_KNOWN) known.clear();
  known.set(read[0], read);
  return read;
}

/** The read that other results make of a query with these reads. */
export function readOfQuery(question: string, answer: string, reads: readonly Read[]): Read {
  return [question, answer, reads.some((read) => read[2]), reads];
}

/** Maps in turn, waits only where it must, and gives nothing as soon as an item does. */
function inTurn<Item>(
  items: readonly Item[],
  readOf: (item: Item) => Awaitable<Read | undefined>,
  done: Read[] = [],
): Awaitable<Read[] | undefined> {
  while (done.length < items.length) {
    const read = readOf(items[done.length] as Item);
    if (isThenable(read))
      return read.then((late) => (late && done.push(late) ? inTurn(items, readOf, done) : undefined));
    if (!read) return undefined;
    done.push(read);
  }
  return done;
}

export function readsOf(questions: Iterable<string>, at: Revision): Awaitable<Read[]> {
  return inTurn([...questions], (question) => at.known.get(question) ?? at.ask(question)) as Awaitable<
    Read[]
  >;
}

function verifyOne(read: Read, at: Revision, sameVersion: boolean): Awaitable<Read | undefined> {
  const [question, answer, isVolatile, inner] = read;
  if (sameVersion && !isVolatile) return read;
  const ifSame = (now: Read): Read | undefined => (now[1] === answer ? now : undefined);
  const known = at.known.get(question);
  if (known) return ifSame(known);
  return andThen(inner && verify(inner, at, sameVersion), (same) =>
    same ? learn(at, readOfQuery(question, answer, same)) : andThen(at.ask(question), ifSame),
  );
}

/**
 * The reads as of now if every answer is the same, and otherwise nothing. It asks in the order of the first
 * reading and stops at a difference, so it asks nothing that the work would no longer ask.
 */
export function verify(
  reads: readonly Read[],
  at: Revision,
  sameVersion: boolean,
): Awaitable<Read[] | undefined> {
  return inTurn(reads, (read) => verifyOne(read, at, sameVersion));
}

/** For work that reads no index: any of its answers may change at any time. */
export function volatileRevision(
  inputs: Inputs,
  answer: (question: string) => string,
  id = nextRevisionId(),
): Revision {
  return { id, version: "", inputs, known: new Map(), ask: (question) => [question, answer(question), true] };
}
