import fs from "node:fs";
import path from "node:path";
import { hashOf, stampOf, stampOfFile, statOf } from "../util/stamp.ts";

/** A plugin may read a file that the visitor names, so the list is started afresh past this length. */
const MAX_ANSWERS = 50_000;

const MAX_LISTED = 100;

/** So many files are looked at before every request. Each takes a few microseconds. */
const FEW_FILES = 50;

/** The question whose answer no two sets of inputs share, for results that nobody vouches for. */
export const UNKNOWN = "unknown:";

export const isInput = (question: string): boolean => /^(file|past|unknown):/.test(question);

function namesBelow(folder: string): string[] {
  try {
    return fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  } catch {
    return [];
  }
}

/** For a folder, it covers every file below it. */
function stampsOf(file: string): string[] {
  const stats = statOf(file);
  if (!stats?.isDirectory()) return [stats ? stampOf(stats) : "missing"];
  return ["folder", ...namesBelow(file).map((name) => `${name} ${stampOfFile(path.join(file, name))}`)];
}

/** Plain data, from which another thread makes the same inputs. */
export interface InputsState {
  now: number;
  answers: Map<string, string>;
}

/**
 * What a snapshot knows of the world outside the entries: the files that plugins read, and the clock.
 * Each is looked at once, so all results made from the snapshot agree.
 */
export class Inputs {
  readonly state: InputsState;
  /** When a time that something asked about will have come. */
  due = Number.POSITIVE_INFINITY;
  #files = 0;
  #inState: { size: number; answers: [question: string, answer: string][] } | undefined;

  constructor(state: InputsState = { now: Date.now(), answers: new Map() }) {
    this.state = state;
  }

  /** All that has been asked so far, or if that is much, the question that stands for anything. */
  get asked(): Iterable<string> {
    const { answers } = this.state;
    return answers.size > MAX_LISTED
      ? [UNKNOWN]
      : [...answers.keys()].filter((question) => question !== UNKNOWN);
  }

  answer(question: string): string {
    const { answers } = this.state;
    const answer = answers.get(question) ?? this.#ask(question, true);
    answers.set(question, answer);
    return answer;
  }

  /** Whether `hasChanged` costs next to nothing. */
  get areFew(): boolean {
    return this.#files <= FEW_FILES;
  }

  hasChanged(): boolean {
    const { answers } = this.state;
    if (answers.size > MAX_ANSWERS) return true;
    if (Date.now() >= this.due) return true;
    return (
      this.#files > 0 &&
      [...answers].some(
        ([question, answer]) => question.startsWith("file:") && this.#ask(question) !== answer,
      )
    );
  }

  /** Other processes write there for visitors, who expect to see it at once. So the first few files are always looked at. */
  hasStateChanged(stateDir: string): boolean {
    const { answers } = this.state;
    if (this.#inState?.size !== answers.size) {
      const own = [...answers].filter(([question]) => question.startsWith(`file:${stateDir}${path.sep}`));
      this.#inState = { size: answers.size, answers: own.slice(0, FEW_FILES) };
    }
    return this.#inState.answers.some(([question, answer]) => this.#ask(question) !== answer);
  }

  #ask(question: string, isFirst = false): string {
    if (question === UNKNOWN) return String(Math.random());
    const subject = question.slice(question.indexOf(":") + 1);
    if (question.startsWith("file:")) {
      const stamps = stampsOf(subject);
      if (isFirst) this.#files += stamps.length;
      return stamps.length > 1 ? hashOf(stamps.join("\n")) : (stamps[0] as string);
    }
    if (Number(subject) <= Date.now()) return "yes";
    this.due = Math.min(this.due, Number(subject));
    return "no";
  }
}
