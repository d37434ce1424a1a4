// state/history/TIME-ID/: a version of a post that was overwritten or deleted, with the pictures and comments that
// went with it.
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { createFile, parseSubmission, replaceFile } from "blosxom-ts/kit";

const MAX_VERSIONS = 1000;
const MAX_BYTES = 500 * 2 ** 20;
const ID = /^\d{8}T\d{9}Z-[\da-f]{8}$/;
const PRIVATE = 0o660;

export interface Version {
  id: string;
  /** When it was replaced. */
  date: Date;
  /** The post's path below the entries folder. */
  file: string;
  title: string;
  author: string;
  isDeleted: boolean;
  /** When a deleted post came back, or `"no"`. Without it, the post's comments never left. */
  restored: string | undefined;
  /** The path that it came back at, if another post had taken its own. */
  restoredAs: string | undefined;
  /** Who could see a deleted post. Nothing means everybody, or that it is not recorded. */
  audiences: readonly string[] | undefined;
  /** The file's own date, which may be the post's. */
  modified: Date;
  /** Paths below the entries folder. */
  pictures: string[];
}

export class History {
  readonly #folder: string;

  constructor(stateDir: string) {
    this.#folder = path.join(stateDir, "history");
  }

  /** `about.txt` is written last, so a version that has it is whole. Gives the version's id. */
  add(
    facts: Omit<Version, "id" | "date" | "pictures" | "restored" | "restoredAs">,
    bytes: Buffer,
    pictures: ReadonlyMap<string, Buffer>,
  ): string {
    const date = new Date().toISOString();
    const id = `${date.replace(/[-:.]/g, "")}-${randomBytes(4).toString("hex")}`;
    const folder = path.join(this.#folder, id);
    const { file, title, author, isDeleted, modified, audiences } = facts;
    const fields = { date, file, title, author, deleted: isDeleted, modified: modified.toISOString() };
    const lines = Object.entries({
      ...fields,
      ...(isDeleted && { restored: "no", ...(audiences && { audiences }) }),
    }).map(([key, value]) => `${key}: ${String(value).replaceAll("\n", "\n ")}\n`);
    try {
      createFile(path.join(folder, "post"), bytes, PRIVATE);
      for (const [i, picture] of [...pictures.values()].entries())
        createFile(path.join(folder, `picture-${i}`), picture, PRIVATE);
      createFile(
        path.join(folder, "about.txt"),
        `blosxom-ts version, format 1\n${lines.join("")}\n${[...pictures.keys()].join("\n")}\n`,
        PRIVATE,
      );
    } catch (error) {
      fs.rmSync(folder, { recursive: true, force: true });
      throw error;
    }
    return id;
  }

  commentFolder(id: string): string {
    return path.join(this.#folder, id, "comments");
  }

  /**
   * The path that the post of this version has now, or had last, and the deletion from which it has not come back.
   * After such a deletion, any post at that path is another.
   */
  follow({ file: first, date }: Version): { file: string; deletion?: Version } {
    let [file, since] = [first, date.getTime() - 1];
    for (const version of this.all().reverse()) {
      if (version.file !== file || !version.restored || version.date.getTime() <= since) continue;
      if (version.restored === "no") return { file, deletion: version };
      [file, since] = [version.restoredAs ?? file, Date.parse(version.restored)];
    }
    return { file };
  }

  markRestored(id: string, as?: string): void {
    const about = path.join(this.#folder, id, "about.txt");
    const lines = `restored: ${new Date().toISOString()}${as ? `\nrestored-as: ${as.replaceAll("\n", "\n ")}` : ""}`;
    replaceFile(
      about,
      fs.readFileSync(about, "utf8").replace(/^restored: no$/m, () => lines),
      PRIVATE,
    );
  }

  /** Newest first. */
  all(): Version[] {
    return this.#ids().flatMap((id) => this.find(id) ?? []);
  }

  find(id: string): Version | undefined {
    try {
      if (!ID.test(id)) return undefined;
      const { fields, text } = parseSubmission(
        fs.readFileSync(path.join(this.#folder, id, "about.txt"), "utf8"),
      );
      const field = (key: string): string => fields.get(key) ?? "";
      return {
        id,
        file: field("file"),
        title: field("title"),
        author: field("author"),
        isDeleted: field("deleted") === "true",
        restored: fields.get("restored"),
        restoredAs: fields.get("restored-as"),
        audiences: fields.get("audiences")?.split(",").filter(Boolean),
        date: new Date(field("date")),
        modified: new Date(field("modified")),
        pictures: text.split("\n").filter(Boolean),
      };
    } catch {
      // It is half written, or a later release's.
      return undefined;
    }
  }

  bytesOf({ id }: Version, picture?: number): Buffer {
    return fs.readFileSync(
      path.join(this.#folder, id, picture === undefined ? "post" : `picture-${picture}`),
    );
  }

  /** Drops the oldest, but never the latest. A post's many saves go before a deleted post does. Call it under the lock. */
  prune(perPost: number): void {
    const counts = new Map<string, number>();
    let [number, bytes] = [0, 0];
    const versions = this.#ids().map((id) => ({ id, version: this.find(id) }));
    const rank = (i: number): number => (i === 0 ? 0 : versions[i]?.version?.isDeleted ? 1 : 2);
    for (const i of [...versions.keys()].sort((a, b) => rank(a) - rank(b))) {
      const { id = "", version } = versions[i] ?? {};
      const folder = path.join(this.#folder, id);
      const names = fs.readdirSync(folder);
      if (!version && names.includes("about.txt")) continue;
      const own = (counts.get(version?.file ?? "") ?? 0) + 1;
      const size = names.reduce((sum, name) => sum + fs.statSync(path.join(folder, name)).size, 0);
      counts.set(version?.file ?? "", own);
      if (version && (i === 0 || (own <= perPost && number < MAX_VERSIONS && bytes + size <= MAX_BYTES)))
        [number, bytes] = [number + 1, bytes + size];
      else fs.rmSync(folder, { recursive: true, force: true });
    }
  }

  #ids(): string[] {
    return (fs.existsSync(this.#folder) ? fs.readdirSync(this.#folder) : [])
      .filter((id) => ID.test(id))
      .sort()
      .reverse();
  }
}
