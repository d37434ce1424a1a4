// Which of a Jekyll site's files are what, and the defaults that its config gives them.
import fs from "node:fs";
import path from "node:path";
import type { Meta, Mount, Setup } from "blosxom-ts";
import { hasFrontMatter } from "blosxom-ts/kit";
import { CONTENT, MARKDOWN, OTHER_MARKUP } from "../shared/conventions.ts";
import { asMeta, type Data, dataOf, readData, stringOf, stringsOf } from "../shared/data.ts";
import { matcherFor } from "../shared/text.ts";

export const POST_NAME = /^\d{2,4}-\d\d?-\d\d?-(.*)\.[^.]+$/;

/** Jekyll copies these too, though nobody means it to. A blog's own plugins and config may lie among them. */
const NOT_FOR_READERS =
  /^[^/]*(?<!\.(html?|xml|txt|ico|png|jpe?g|gif|svg|webp|pdf|css|webmanifest|asc|mp[34]|zip))$|^(licen[cs]e|readme|requirements)\b|\.([cm]?ts|s[ac]ss|less|coffee)$/i;
const ALWAYS_EXCLUDED = ["vendor/bundle", "vendor/cache", "vendor/gems", "vendor/ruby", "gemfiles"];
/** What the theme's templates made, or what is made here anyway. */
const MADE_HERE = /^(index|404|offline|sitemap|robots)\.\w+$/;
const MAY_BE_TEMPLATE = /\.(xml|json|css|js|txt|atom|rss|webmanifest)$/i;

export interface Source {
  /** From the site's source folder. */
  path: string;
  /** `posts`, `pages`, or a collection's name. */
  type: string;
}

export class JekyllSite {
  readonly config: Data;
  readonly root: string;
  readonly #collections: string;
  readonly #isExcluded: (path: string) => boolean;

  constructor(setup: Setup, given: string) {
    const root = path.resolve(setup.settings.root, given);
    this.config = dataOf(
      readData(setup, path.join(root, "_config.yml")) ?? readData(setup, path.join(root, "_config.yaml")),
    );
    this.root = path.resolve(root, stringOf(this.config.source) ?? "");
    this.#collections =
      stringOf(this.config.collections_dir)
        ?.replace(/^\.\/|\/?$/g, "")
        .concat("/") ?? "";
    const [excluded, included] = [
      // There, one star crosses slashes too.
      matcherFor([
        ...ALWAYS_EXCLUDED,
        ...stringsOf(this.config.exclude).map((glob) => glob.replace(/(?<!\*)\*(?![*/])/g, "**")),
      ]),
      stringsOf(this.config.include),
    ];
    const own = ["_posts", ...included, ...this.#published().map((name) => `_${name}`)];
    this.#isExcluded = (file) =>
      excluded(file) || file.split("/").some((part) => /^[_#~]/.test(part) && !own.includes(part));
  }

  collection(name: string): Data {
    return dataOf(dataOf(this.config.collections)[name]);
  }

  #published(): string[] {
    return Object.keys(dataOf(this.config.collections)).filter(
      (name) => name !== "posts" && this.collection(name).output,
    );
  }

  /** A file's name among the entries is its path without `_posts`, and without a collection's underscore. */
  sourceOf(file: string): Source {
    const parts = file.split("/");
    const candidates: Source[] = [
      ...parts.map((_, i) => ({
        path: this.#collections + parts.toSpliced(i, 0, "_posts").join("/"),
        type: "posts",
      })),
      ...(this.#published().includes(parts[0] ?? "")
        ? [{ path: `${this.#collections}_${file}`, type: parts[0] ?? "" }]
        : []),
    ];
    return (
      candidates.find((source) => fs.existsSync(path.join(this.root, source.path))) ?? {
        path: file,
        type: "pages",
      }
    );
  }

  /** A post's path without the folder that holds all collections. */
  pathOf({ path: file }: Source): string {
    return file.slice(this.#collections.length);
  }

  /** Those with the longer path win. */
  defaultsFor({ path: file, type }: Source): Meta {
    const sets = [this.config.defaults].flat().map((item) => {
      const scope = dataOf(dataOf(item).scope);
      return {
        start: stringOf(scope.path)?.replace(/^\.$/, "") ?? "",
        type: stringOf(scope.type)?.replace(/^(post|page)$/, "$1s"),
        values: dataOf(item).values,
      };
    });
    const applying = sets
      .filter(
        (set) =>
          (set.type ?? type) === type &&
          (set.start === "" || [file, file.slice(this.#collections.length)].some(matcherFor([set.start]))),
      )
      .sort(
        (a, b) =>
          a.start.length - b.start.length || Number(a.type !== undefined) - Number(b.type !== undefined),
      );
    return Object.assign({}, ...applying.map(({ values }) => asMeta(values)));
  }

  /** The collection that this folder is, in a site that has its posts there and not in `_posts`. */
  collectionAt(folder: string): string | undefined {
    return this.#published().find((name) => path.join(this.root, this.#collections, `_${name}`) === folder);
  }

  /** Unless `isCollection`, the entries are read as `_posts` is. */
  mounts(entries: string, isCollection: boolean): Mount[] {
    const place = (file: string, text: () => string): ReturnType<NonNullable<Mount["place"]>> => {
      if (this.#isExcluded(file)) return undefined;
      const inside = file.startsWith(this.#collections) ? file.slice(this.#collections.length) : file;
      const unmarked = inside.replace(/(^|\/)_posts\//, "$1");
      const collection = this.#published().find((name) => inside.startsWith(`_${name}/`));
      const name = unmarked !== inside ? unmarked : collection ? inside.slice(1) : file;
      const isText = CONTENT.test(file) || OTHER_MARKUP.test(file);
      if (unmarked !== inside && isText) return POST_NAME.test(path.basename(file)) ? { name } : undefined;
      if (MADE_HERE.test(name)) return undefined;
      if ((isText || MAY_BE_TEMPLATE.test(file)) && hasFrontMatter(text()))
        return isText ? { name } : undefined;
      return MARKDOWN.test(file) || NOT_FOR_READERS.test(name) ? undefined : { name, verbatim: true };
    };
    const start = path.relative(this.root, entries).replaceAll(path.sep, "/");
    return [
      {
        folder: entries,
        place: (file, text) =>
          place(`${isCollection || start.endsWith("_posts") ? start : "_posts"}/${file}`, text),
      },
      { folder: this.root, skips: this.#isExcluded, place },
    ];
  }
}
