// How plugins give the `shortcodes` plugin more shortcodes.
import { posix } from "node:path";
import type { BodyContext, Entry, Markup, Need, Printable, Setup } from "../core/plugin/api.ts";
import { BlogError } from "../core/util/errors.ts";
import { perBlog } from "./per-blog.ts";

/** One use of a shortcode in a post. */
export interface ShortcodeCall {
  /** Arguments are text: `html` escapes them. */
  readonly args: Readonly<Record<string, string | undefined>>;
  readonly positional: readonly string[];
  /** What it encloses, if it is paired. */
  readonly content: Markup | undefined;
  readonly entry: Entry;
  readonly blog: BodyContext;
  /** Gives each page that shows this shortcode a style sheet, a script or CSP sources. */
  need(need: Need): void;
  /** Tells the owner of a problem at the shortcode's line. Throw a `BlogError` to also leave it as typed. */
  report(message: string): void;
  /** Renders Markdown, and the shortcodes in it. One line makes no paragraph. */
  markdown(text: string): Promise<Markup>;
}

export interface Shortcode {
  /** A string is text. */
  render(call: ShortcodeCall): Printable | Promise<Printable>;
  /** Says that it must be paired, and what it encloses. Code is passed as typed, shortcodes and all. */
  encloses?: "html" | "markdown" | "code" | undefined;
}

type Finder = (name: string, blog: BodyContext) => Shortcode | undefined;

const added = perBlog(() => ({ finders: [] as Finder[], named: new Map<string, Shortcode>() }));

/**
 * Adds shortcodes by name, or a function that finds them. Found ones win, and then the latest.
 * @example addShortcodes(setup, { key: ({ positional }) => html`<kbd>${positional[0]}</kbd>` })
 */
export function addShortcodes(
  setup: Setup,
  shortcodes: Readonly<Record<string, Shortcode | Shortcode["render"]>> | Finder,
): void {
  const all = added(setup.settings);
  // The plugin now has a hand in bodies, so they are cached only on its word, as with any transform.
  setup.transform({ stage: "source", apply: (text) => text });
  if (typeof shortcodes === "function") all.finders.unshift(shortcodes);
  else
    for (const [name, given] of Object.entries(shortcodes)) {
      const shortcode = typeof given === "function" ? { render: given } : given;
      if (typeof shortcode?.render !== "function")
        throw new BlogError(`The shortcode "${name}" must be a function, or an object with "render".`);
      all.named.set(name, shortcode);
    }
}

/**
 * A shortcode that a plugin has added.
 * @example const figure = findShortcode(blog, "figure")
 */
export function findShortcode(blog: BodyContext, name: string): Shortcode | undefined {
  const all = added(blog.settings);
  return all.finders.map((find) => find(name, blog)).find(Boolean) ?? all.named.get(name);
}

/**
 * The folder that a `gallery` shortcode names, below the entries and with a slash at its end. It is hidden with the post.
 * @example galleryFolder({ args: { dir: "day-1" }, positional: [] }, "trip") // "trip/day-1/"
 */
export function galleryFolder(
  { args, positional }: Pick<ShortcodeCall, "args" | "positional">,
  postFolder: string,
): string {
  const typed = args.dir ?? args.folder ?? positional[0] ?? "";
  return posix
    .join("/", typed.startsWith("/") ? "" : postFolder, typed, "/")
    .slice(1)
    .normalize();
}

/**
 * Whether a gallery shows a file of this name.
 * @example isPictureName("day-1/Beach.JPG") // true
 */
export const isPictureName = (name: string): boolean =>
  /\.(a?png|avif|bmp|gif|hei[cf]|jpe?g|svg|tiff?|webp)$/i.test(name);
