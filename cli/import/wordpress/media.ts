// The copy of uploads/: which file an address means, and which files may be published.
import fs from "node:fs";
import path from "node:path";
import { decodePath } from "../../../core/util/escape.ts";
import { statOf } from "../../../core/util/stamp.ts";
import { escapePath } from "../../../index.ts";
import { UPLOADS } from "../../../plugins/migrate/wordpress/record.ts";
import { hostOf, type Places, urlOf } from "./places.ts";
import type { Attachment, Site } from "./site.ts";

/** Scripts, databases, logs, backups, and the folders where plugins keep those or what they sell or are sent. */
const NEVER =
  /\.(php\d?|phtml|phar|sql|sqlite|log|bak|old|wpress|ini|env)(\.|~|$)|(^|\/)(\.|error_log|([^/]*(backup|updraft)[^/]*|wc-logs|logs?|woocommerce_uploads|edd|dlm_uploads|gravity_forms|wpforms|wpcf7_uploads|ninja-forms|formidable|sucuri)\/)|backup[^/]{0,200}\.(zip|tar|t?gz)$/i;
/** Beside a hidden post, such a file would be a post itself. It stays among the uploads, which withhold it. */
const READ_AS_POST = /\.(md|markdown|txt|html?|rst)$/i;
/** Where WordPress itself puts uploads. */
const LIBRARY = /^(sites\/\d+\/)?(\d{4}\/\d\d\/)?[^/]+$/;

const originalOf = (name: string): string =>
  name.replace(/(-scaled|-rotated)?(-\d{1,5}x\d{1,5})?(?=\.\w+$)/, "");
const placeOf = (url: URL): string => hostOf(url) + decodePath(url.pathname);

/** Links are not followed. */
function filesIn(folder: string, below = ""): string[] {
  return fs.readdirSync(path.join(folder, below), { withFileTypes: true }).flatMap((item) => {
    if (item.isDirectory()) return filesIn(folder, `${below}${item.name}/`);
    return item.isFile() ? below + item.name : [];
  });
}

export class Media {
  readonly folder: string | undefined;
  /** What posts use and the folder lacks. */
  readonly missing = new Set<string>();
  /** Names as they are on the disk, by their composed form. */
  readonly #files: ReadonlyMap<string, string>;
  /** The starts of addresses that stand for the folder, as on WordPress.com or a CDN. */
  readonly #bases = new Set<string>();
  readonly #used = { openly: new Set<string>(), inHidden: new Set<string>() };
  readonly #site: Site;
  readonly #places: Places;

  constructor(site: Site, places: Places) {
    this.#site = site;
    this.#places = places;
    this.folder = ["uploads", "wp-content/uploads"]
      .map((name) => path.join(path.dirname(site.files[0] ?? ""), name))
      .find((folder) => statOf(folder)?.isDirectory());
    this.#files = new Map((this.folder ? filesIn(this.folder) : []).map((name) => [name.normalize(), name]));
    for (const { url, file } of site.attachments.values()) {
      const address = urlOf(url);
      const place = address ? placeOf(address) : "";
      const base =
        file && place.endsWith(`/${file}`)
          ? place.slice(0, -file.length)
          : /^.*?\/(?=\d{4}\/\d\d\/)/.exec(place)?.[0];
      if (base) this.#bases.add(base);
    }
    this.#bases.add(
      `${hostOf(places.home).replace(/\.wordpress\.com$/, ".files$&")}${/\.wordpress\.com$/.test(places.home.host) ? "/" : UPLOADS}`,
    );
  }

  /** The new address of an upload. A hidden post gets copies, which are added to `copies` by their new names. */
  addressOf(url: URL, copies: Map<string, string> | undefined): string | undefined {
    const name = this.#nameOf(url);
    if (name === undefined) return undefined;
    const scaled = originalOf(name).replace(/(?=\.\w+$)/, "-scaled");
    const found = [name, originalOf(name), scaled].find((each) => this.#files.has(each) && !NEVER.test(each));
    if (found === undefined) {
      this.missing.add(structuredClone(name));
      // Another host may well go on serving it.
      return this.#places.isOwn(url) && url.pathname.includes(UPLOADS)
        ? escapePath(UPLOADS + name)
        : undefined;
    }
    const file = this.#files.get(found) ?? found;
    this.#used[copies ? "inHidden" : "openly"].add(file);
    if (READ_AS_POST.test(found)) return escapePath(UPLOADS + found) + url.hash;
    copies?.set(found.replaceAll("/", "-"), path.join(this.folder ?? "", file));
    return escapePath(copies ? found.replaceAll("/", "-") : UPLOADS + found) + url.hash;
  }

  /** Once every post is read. A file is published only if the export shows that it was meant to be. */
  sorted(): { published: string[]; withheld: string[] } {
    const [open, secret] = [new Set<string>(), new Set<string>()];
    const inHidden = new Set([...this.#used.inHidden].map((file) => originalOf(file.normalize())));
    for (const file of this.#used.openly) open.add(originalOf(file.normalize()));
    for (const attachment of this.#site.attachments.values()) {
      const name = this.#nameIn(attachment);
      const isPublic = /^0?$/.test(attachment.parent)
        ? !inHidden.has(originalOf(name))
        : this.#places.post(attachment.parent)?.state === "public";
      if (!isPublic) secret.add(name);
      else if (LIBRARY.test(name)) open.add(originalOf(name));
    }
    const result = { published: [] as string[], withheld: [] as string[] };
    for (const [name, file] of this.#files) {
      const isPublic = this.#used.openly.has(file) || (open.has(originalOf(name)) && !secret.has(name));
      result[isPublic && !NEVER.test(name) ? "published" : "withheld"].push(name);
    }
    return result;
  }

  #nameIn({ url }: Attachment): string {
    const address = urlOf(url);
    return (address && this.#nameOf(address)) ?? "";
  }

  #nameOf(given: URL): string | undefined {
    // Jetpack's picture service has the real address as its path.
    const url = (/^i\d\.wp\.com$/.test(given.host) && urlOf(`https:/${given.pathname}`)) || given;
    const place = placeOf(url);
    const at = place.indexOf(UPLOADS);
    const base = [...this.#bases].find((each) => place.startsWith(each));
    if (at >= 0 && (base || this.#places.isOwn(url))) return place.slice(at + UPLOADS.length);
    return base && /\.\w+$/.test(place) && !this.#places.itemAt(url) ? place.slice(base.length) : undefined;
  }
}
