// state/users/NAME.txt.
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { BlogError } from "blosxom-ts";
import { isYes, Slots } from "blosxom-ts/kit";
import { type OnDamage, readRecord, recordsIn, unlessDamaged, writeRecord } from "./records.ts";

export interface Account {
  name: string;
  audiences: readonly string[];
  isAuthor: boolean;
  /** Hashed. */
  password: string;
}

/** In its one spelling, or nothing if it cannot be a name. */
export function nameOf(typed: string): string | undefined {
  const name = typed.trim().normalize().toLowerCase();
  const isDevice = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/.test(name);
  return /^[\p{L}\p{N}][\p{L}\p{M}\p{N}._@+-]{0,59}$/u.test(name) && !isDevice ? name : undefined;
}

/** In place of a password. It is random, so that a link ends with its user even if the name comes back. */
export const invitation = (): string => `invited$${randomBytes(16).toString("base64url")}`;

export const isInvited = ({ password }: Account): boolean => password.startsWith("invited$");

/** The audiences in lists that were typed, in their one spelling. No line break gets into a file by them. */
export function audiencesIn(lists: readonly string[]): string[] {
  const names = lists.flatMap((list) => list.split(/[,\p{Cc}]/u));
  return [...new Set(names.map((name) => name.trim().normalize().toLowerCase()))].filter(Boolean).sort();
}

export class Users {
  readonly #folder: string;

  constructor(stateDir: string) {
    this.#folder = path.join(stateDir, "users");
  }

  find(typed: string): Account | undefined {
    const name = nameOf(typed);
    const fields = name && readRecord(this.#fileOf(name), "user");
    if (!fields) return undefined;
    const audiences = (fields.audiences ?? "").split(",").flatMap((each) => each.trim() || []);
    return { name, audiences, isAuthor: isYes(fields.author), password: fields.password ?? "" };
  }

  all(onDamage: OnDamage): Account[] {
    return recordsIn(this.#folder).flatMap((name) => unlessDamaged(() => this.find(name), onDamage) ?? []);
  }

  /** It gives `false` if the name is taken. */
  add(account: Account): boolean {
    return this.#save(account, false);
  }

  /** Nothing, if the user has been removed or has got another password since `account` was read. */
  setPassword(account: Account, password: string): Promise<Account | undefined> {
    return this.#withLock(() => {
      const current = this.find(account.name);
      if (current?.password !== account.password) return undefined;
      const changed = { ...current, password };
      this.#save(changed, true);
      return changed;
    });
  }

  remove({ name }: Account): Promise<void> {
    return this.#withLock(() => fs.rmSync(this.#fileOf(name)));
  }

  /** One change at a time across processes, so that a link works once and no request can undo a removal. */
  async #withLock<Result>(change: () => Result): Promise<Result> {
    const slots = new Slots(this.#folder, 1, 2);
    let free = slots.take();
    for (let tries = 0; !free && tries < 200; tries++) free = await sleep(50).then(() => slots.take());
    if (!free)
      throw new BlogError("Another change of a user is under way. Try again, or delete slot-0 here.", {
        file: this.#folder,
      });
    try {
      return change();
    } finally {
      free();
    }
  }

  #save({ name, audiences, isAuthor, password }: Account, replaces: boolean): boolean {
    const fields = { audiences: audiences.join(", "), author: String(isAuthor), password };
    return writeRecord(this.#fileOf(name), "user", fields, replaces);
  }

  #fileOf(name: string): string {
    return path.join(this.#folder, `${name}.txt`);
  }
}
