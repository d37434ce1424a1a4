// What the readers of Blosxom, Pyblosxom and plain folders share.
import { groupBy } from "../../../../core/util/group-by.ts";
import type { ClassicEntriesOptions, Rule } from "../../../../plugins/index.ts";
import type { Found } from "../../found.ts";
import { postsAmong } from "./posts.ts";
import { extensionOf, type Tree, textOf } from "./tree.ts";

const DEFAULTS: Readonly<Record<string, unknown>> = {
  language: "en",
  depth: 0,
  numEntries: 40,
  fileExtension: "txt",
  defaultFlavour: "html",
  showFutureEntries: false,
};

export interface OldBlog {
  readonly tree: Tree;
  readonly found: Found;
  readonly extension: string;
  /** Each post's text, by its absolute path. */
  readonly posts: ReadonlyMap<string, string>;
  fromOut(path: string): string;
}

export function oldBlog(tree: Tree, found: Found, fromOut: OldBlog["fromOut"]): OldBlog {
  const { fileExtension: extension = "txt", legacyEncoding } = found.settings;
  const files = postsAmong(tree.filesIn(found.entries), extension);
  const posts = new Map(files.map((file) => [file, textOf(file, legacyEncoding)]));
  return { tree, found, extension, posts, fromOut };
}

export function classicOptionsOf({ plugins }: Found): ClassicEntriesOptions {
  return plugins.classicEntries === true ? {} : (plugins.classicEntries ?? {});
}

export function addClassicOptions({ found }: OldBlog, options: ClassicEntriesOptions): void {
  found.plugins.classicEntries = { ...classicOptionsOf(found), ...options };
}

/** Leaves files and folders among the entries out of the blog. */
export function ignore(blog: OldBlog, names: readonly string[]): void {
  if (names.length === 0) return;
  const { tree, found, extension } = blog;
  const all = tree.filesIn(found.entries);
  // An ending keeps the config short, but must not hide what the owner writes later.
  const shortened = [...groupBy(names, (name) => [extensionOf(name)])].flatMap(([ending, files]) =>
    files.length > 1 &&
    !["", extension, "md", "markdown", "html", "rss", "atom"].includes(ending) &&
    files.length === all.filter((file) => extensionOf(file) === ending).length
      ? `*.${ending}`
      : files,
  );
  addClassicOptions(blog, {
    ignore: [...new Set([...(classicOptionsOf(found).ignore ?? []), ...shortened])],
  });
}

/** The posts that have a pattern in their text. */
export const postsWith = ({ posts }: OldBlog, pattern: RegExp): string[] =>
  [...posts].flatMap(([file, text]) => (pattern.test(text) ? file : []));

export function addRules({ found }: OldBlog, rules: readonly Rule[]): void {
  const known: readonly Rule[] = Array.isArray(found.options.rules) ? found.options.rules : [];
  found.options.rules = [...known, ...rules];
}

/** An address with the script's name in it leads to the same page without. */
export function redirectScript(blog: OldBlog, name: string): void {
  if (blog.found.settings.url?.includes(`/${name}`)) return;
  addRules(
    blog,
    [`/${name}/`, `/cgi-bin/${name}/`].map((start) => ({ path: start, redirect: "/$1" })),
  );
}

/** What is the same here need not be in the config. */
export function withoutDefaults(settings: Found["settings"]): Found["settings"] {
  return Object.fromEntries(Object.entries(settings).filter(([key, value]) => DEFAULTS[key] !== value));
}
