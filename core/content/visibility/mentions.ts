// Which files a source names. It reads the text as typed, so it works for any format, and renders nothing.

import { posix } from "node:path";
import { groupBy } from "../../util/group-by.ts";
import { splitName } from "../../util/paths.ts";

const MAX_PATH = 300;
/** A path starts after the last of these, which no file's name is likely to hold. */
const BOUNDARY = /.*(?:["<>|`]|\]\(|\[\[)/s;
/** Or after one of these, which it may hold too, as `photo (1).jpg` does. */
const DELIMITER = /[\s'([=,:]/g;

const decoded = (typed: string): string =>
  process
    .getBuiltinModule("node:querystring")
    .unescape(typed)
    .replace(/\\(?=\W|_)/g, "")
    .replaceAll("&amp;", "&")
    .normalize();

export class Mentions {
  readonly #files: ReadonlySet<string>;
  readonly #byName: ReadonlyMap<string, readonly string[]>;
  readonly #ending: RegExp;
  readonly #url: string | undefined;

  /** `url` is the blog's own address, if it is known. */
  constructor(files: readonly string[], url: string | undefined) {
    this.#files = new Set(files);
    this.#byName = groupBy(files, (file) => [posix.basename(file).toLowerCase()]);
    const extensions = new Set(files.map((file) => splitName(file).extension));
    this.#ending = new RegExp(
      `\\.(?:${[...extensions].filter((name) => /^\w+$/.test(name)).join("|")})\\b`,
      "gi",
    );
    this.#url = url;
  }

  /** Relative paths start at `folder`. `nearly` has the namesakes of the paths that lead to no file, in any case and folder. */
  in(text: string, folder: string): { exactly: Set<string>; nearly: Set<string> } {
    const [exactly, nearly] = [new Set<string>(), new Set<string>()];
    for (const { 0: ending, index } of text.matchAll(this.#ending)) {
      const line =
        text
          .slice(Math.max(0, index - MAX_PATH), index)
          .split("\n")
          .at(-1) ?? "";
      const before = BOUNDARY.exec(line)?.[0] ?? "";
      const typed = line.slice(before.length) + ending;
      const paths = Array.from(` ${typed}`.matchAll(DELIMITER), ({ index: start }) => typed.slice(start));
      const file = paths.reduce<string | undefined>(
        (found, path) => found ?? this.#resolve(path, folder, before.endsWith("[[")),
        undefined,
      );
      if (file) exactly.add(file);
      else if (!/\/\/\S*$/.test(typed))
        for (const path of paths) for (const namesake of this.#namesakes(decoded(path))) nearly.add(namesake);
    }
    return { exactly, nearly };
  }

  #namesakes(path: string): readonly string[] {
    return this.#byName.get(posix.basename(path).toLowerCase()) ?? [];
  }

  #resolve(typed: string, folder: string, isWikiLink: boolean): string | undefined {
    const path = decoded(
      this.#url && typed.startsWith(`${this.#url}/`) ? typed.slice(this.#url.length) : typed,
    );
    // Without the blog's own address, any host may be ours.
    const [, onHost] = /^(?:https?:)?\/\/[^/\s]+\/(.*)/.exec(path) ?? [];
    if (onHost !== undefined) return !this.#url && this.#files.has(onHost) ? onHost : undefined;
    if (/^(\/|\$|\{\{)/.test(path)) {
      // Whatever stands for the blog's root comes first: a prefix, or a template's variable.
      const segments = path.replace(/^\{\{.*\}\}/, "").split("/");
      const starts = segments.findIndex((segment) => /\s/.test(segment));
      return segments
        .slice(1, starts < 0 ? undefined : starts + 1)
        .map((_, i) => segments.slice(i + 1).join("/"))
        .find((file) => this.#files.has(file));
    }
    const beside = posix.join(folder, path);
    if (this.#files.has(beside)) return beside;
    return isWikiLink ? this.#namesakes(path).find((file) => `/${file}`.endsWith(`/${path}`)) : undefined;
  }
}
