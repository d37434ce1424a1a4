// state/run/forms/HASH: a form that was kept a moment ago, so that a second click on its button does nothing more.
// It is known by its content, since a random mark in each form would give every copy of a page another ETag.
import fs from "node:fs";
import path from "node:path";
import { withLock } from "../lock.ts";
import { digestOf } from "../response.ts";
import { replaceFile } from "../state-file.ts";

const HEADING = "blosxom-ts form, format 1";
const REMEMBERED_MS = 600_000;
/** Longer than a mail may take. */
const LOCK_SECONDS = 25;

export interface Redirect {
  status: number;
  location: string;
}

const ageOf = (file: string): number =>
  Date.now() - (fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Number.NaN);

export class SentForm {
  readonly #file: string;

  /** `facts` are all that tells this form from another. */
  constructor(stateDir: string, facts: readonly (string | undefined)[]) {
    const hash = Buffer.from(digestOf(Buffer.from(JSON.stringify(facts))), "base64url");
    // In hex, since disks may ignore case.
    this.#file = path.join(stateDir, "run/forms", hash.toString("hex"));
  }

  /** Waits until no process is at work on the same form. */
  alone<Result>(work: () => Promise<Result>): Promise<Result> {
    return withLock(`${this.#file}.lock`, LOCK_SECONDS, work);
  }

  /** Nothing, unless it has been kept. The `location` is empty if its answer was no redirect. */
  earlier(): Redirect | undefined {
    if (!(ageOf(this.#file) < REMEMBERED_MS)) return undefined;
    const [heading, status, location = ""] = fs.readFileSync(this.#file, "utf8").split("\n");
    return heading === HEADING ? { status: Number(status), location } : undefined;
  }

  remember({ status, location }: Redirect): void {
    const folder = path.dirname(this.#file);
    replaceFile(this.#file, `${HEADING}\n${status}\n${location}\n`, 0o660);
    for (const name of fs.readdirSync(folder))
      if (ageOf(path.join(folder, name)) > REMEMBERED_MS) fs.rmSync(path.join(folder, name), { force: true });
  }
}
