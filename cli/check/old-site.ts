// The addresses of an old site, from its built files or its sitemap. Nothing is fetched.
import fs from "node:fs";
import path from "node:path";
import { unescape as decode } from "node:querystring";
import { gunzipSync } from "node:zlib";
import { Parser } from "htmlparser2";
import { decode as decodeBytes } from "../../core/content/files/decode.ts";
import { scan } from "../../core/content/files/scan.ts";
import { codeOf, messageOf } from "../../core/util/errors.ts";
import { statOf } from "../../core/util/stamp.ts";
import { BlogError, escapePath } from "../../index.ts";
import { shortPath } from "../problems.ts";

export interface OldAddress {
  /** Encoded, from the host's root, with any query. */
  address: string;
  file: string;
  /** Only in a sitemap or a list, as is `origin`. */
  line?: number;
  origin?: string;
}

/** What a host reads, or sends for other addresses. */
const FOR_THE_HOST = /^(CNAME|_headers|_redirects|nginx\.conf|([\w-]+\/)?404\.html|404\/index\.html)$/;
const CURE = "Name the old site's built folder, its sitemap, or a file with a URL on each line.";

function inFolder(folder: string, prefix: string): OldAddress[] {
  const { files, problems } = scan(folder, [], () => undefined);
  for (const { file, message } of problems)
    throw new BlogError(`${shortPath(path.join(folder, file))}: ${message}`);
  const names = [...files.keys()].filter((name) => !FOR_THE_HOST.test(name));
  // Most engines build the blog's own root, and some the host's.
  const hasPrefix = names.every((name) => escapePath(`/${name}`).startsWith(`${prefix}/`));
  return names.map((name) => ({
    address: (hasPrefix ? "" : prefix) + escapePath(`/${name}`).replace(/\/index\.html?$/, "/"),
    file: path.join(folder, name),
  }));
}

function textOf(file: string): string {
  try {
    const bytes = fs.readFileSync(file);
    return decodeBytes(bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes, undefined).text;
  } catch (error) {
    throw new BlogError(`Cannot read ${shortPath(file)} (${codeOf(error) ?? messageOf(error)}). ${CURE}`);
  }
}

interface Listed {
  typed: string;
  line: number;
  isSitemap?: boolean;
}

function inXml(text: string): Listed[] {
  const [listed, open] = [[] as Listed[], [] as string[]];
  let [line, counted] = [1, 0];
  /** A picture's or a video's `loc` is deeper. */
  const isInLoc = (): boolean => open.length === 3 && open[2] === "loc";
  const parser: Parser = new Parser(
    {
      onopentag(name) {
        open.push(name.replace(/.*:/, ""));
        if (!isInLoc()) return;
        line += text.slice(counted, parser.startIndex).split("\n").length - 1;
        counted = parser.startIndex;
        listed.push({ typed: "", line, isSitemap: open[1] === "sitemap" });
      },
      ontext(piece) {
        const last = listed.at(-1);
        if (last && isInLoc()) last.typed += piece;
      },
      onclosetag: () => void open.pop(),
    },
    { xmlMode: true },
  );
  parser.end(text);
  return listed;
}

/** It is looked for beside the index, under as much of its path as is there. */
function localCopy(url: URL, index: string, line: number): string {
  const segments = decode(url.pathname)
    .split("/")
    .filter((segment) => segment !== "" && segment !== "..");
  const found = segments
    .map((_, i) => path.join(path.dirname(index), ...segments.slice(i)))
    .flatMap((file) => [file, `${file}.gz`, file.replace(/\.gz$/, "")])
    // Hugo's /fr/sitemap.xml has the name of the index that lists it.
    .find((file) => file !== index && statOf(file)?.isFile());
  if (found) return found;
  throw new BlogError(
    `${shortPath(index)}:${line}: The sitemap ${url.href} is not on this disk, and nothing is fetched. Save it beside this file.`,
  );
}

function inSitemap(file: string, seen: Set<string>): OldAddress[] {
  if (seen.has(file)) return [];
  seen.add(file);
  const text = textOf(file);
  const listed = /^\s*</.test(text)
    ? inXml(text)
    : text
        .split("\n")
        .flatMap((typed, i): Listed | [] => (/^\s*(#|$)/.test(typed) ? [] : { typed, line: i + 1 }));
  return listed.flatMap(({ typed, line, isSitemap }) => {
    const href = typed
      .trim()
      .replace(/^\/(?!\/)/, "http://localhost/")
      .replace(/^\/\//, "http://");
    if (!/^https?:\/\//i.test(href) || !URL.canParse(href))
      throw new BlogError(
        `${shortPath(file)}:${line}: This is no URL, and no path that starts with a slash. ${CURE}`,
      );
    const url = new URL(href);
    return isSitemap
      ? inSitemap(localCopy(url, file, line), seen)
      : { address: url.pathname + url.search, file, line, origin: url.origin };
  });
}

/** Each once. `prefix` is the path of the blog's `url`. */
export function oldAddresses(given: string, prefix: string): OldAddress[] {
  if (/^https?:\/\//i.test(given))
    throw new BlogError(`Nothing is fetched, so save ${given} to a file, and name that.`);
  const place = path.resolve(given);
  const isFolder = given !== "" && statOf(place)?.isDirectory();
  const found = isFolder ? inFolder(place, prefix) : inSitemap(place, new Set());
  if (found.length === 0) throw new BlogError(`${shortPath(place)} has no addresses. ${CURE}`);
  return [...new Map(found.toReversed().map((each) => [each.address, each])).values()];
}
