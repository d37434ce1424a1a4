// The pictures and other files that posts use: which are copied, where to, and which stay elsewhere.
import path from "node:path";
import { escapePath } from "../../../index.ts";
import { fileNameOf, groupBy } from "../../../kit/index.ts";
import { plural } from "../../command.ts";
import type { Found } from "../found.ts";
import { someOf } from "../report.ts";
import { type Archive, copyOut } from "./archive.ts";

/** Beside a post, a file of another kind could be taken for a post, and be published. */
const BESIDE_POST =
  /\.(a?png|avif|bmp|gif|hei[cf]|ico|jpe?g|svg|tiff?|webp|m4[av]|mov|mp[34]|og[agv]|wav|webm|epub|pdf|zip)$/i;

/** The copies for one post: each file's name in the export, by its new name. */
export type Copies = Map<string, string>;

export interface UploadSource {
  archive: Archive;
  /** The absolute path of the folder that is published as a whole. */
  folder: string;
  /** For an address of the old site's own files: its usual path there, and its name in the export. */
  find(address: string): { path: string; name: string } | undefined;
  /** What to do about files that the export lacks. */
  cure: string;
}

export class Uploads {
  readonly #source: UploadSource | undefined;
  readonly #used = new Set<string>();
  readonly #missing = new Set<string>();
  readonly #left = new Set<string>();
  /** Hosts by address. */
  readonly #remote = new Map<string, string>();

  constructor(source?: UploadSource) {
    this.#source = source;
  }

  /** A hidden post's files go beside it, and a public post's keep their addresses. */
  addressOf(address: string, isShown: boolean, isHidden: boolean, copies: Copies): string {
    const upload = this.#source?.find(address);
    const hash = /#.*/s.exec(address)?.[0] ?? "";
    if (!upload || !this.#source?.archive.has(upload.name)) {
      const host = /^(?:https?:)?\/\/([^/?#]+)/i.exec(address)?.[1];
      if (host && isShown) this.#remote.set(address, host);
      if (host || !upload) return address;
      this.#missing.add(upload.path);
    } else if (isHidden && !BESIDE_POST.test(upload.name)) this.#left.add(upload.path);
    else {
      const name = isHidden ? nameBeside(upload.name, copies) : upload.path;
      this.#used.add(upload.name);
      copies.set(name, upload.name);
      return escapePath(name) + hash;
    }
    return escapePath(upload.path) + hash;
  }

  /** Reading a damaged file of a ZIP to its end throws. */
  async verify(copies: Copies): Promise<void> {
    for (const name of copies.values()) for await (const _ of this.#source?.archive.get(name)?.() ?? []);
  }

  /** Without a folder, they go to the published one. */
  async copy(copies: Copies, folder: string | undefined): Promise<void> {
    const source = this.#source;
    if (!source) return;
    for (const [to, name] of copies)
      await copyOut(source.archive, name, path.join(folder ?? source.folder, to));
  }

  report({ carried, notes }: Found): void {
    const hosts = groupBy([...this.#remote.values()], (host) => [host]);
    const unused = (this.#source?.archive.size ?? 0) - this.#used.size - this.#left.size;
    if (this.#used.size > 0)
      carried.push(`${plural(this.#used.size, "picture or other file", "pictures and other files")}.`);
    if (this.#missing.size > 0)
      notes.push(
        `Posts use ${plural(this.#missing.size, "file")} that the export lacks: ${someOf([...this.#missing], 4)}. ${this.#source?.cure}`,
      );
    if (this.#left.size > 0)
      notes.push(
        `Files of hidden posts that could not be kept hidden: ${someOf([...this.#left])}. Put each in a ZIP beside its post, and link to that.`,
      );
    if (unused > 0)
      notes.push(
        `${plural(unused, "upload")} that no post uses, such as smaller copies. Copy those that you need by hand.`,
      );
    if (hosts.size > 0)
      notes.push(
        `${plural(this.#remote.size, "picture or recording stays", "pictures and recordings stay")} on other hosts: ${someOf([...hosts].map(([host, { length }]) => `${length} on ${host}`))}. Save them beside the posts and change the links, before you close the old site.`,
      );
  }
}

function nameBeside(name: string, copies: Copies): string {
  const { name: stem, ext } = path.posix.parse(name);
  const start = fileNameOf(stem, "file");
  const end = ext.toLowerCase();
  let free = start + end;
  for (let n = 2; (copies.get(free) ?? name) !== name; n++) free = `${start}-${n}${end}`;
  return free;
}
