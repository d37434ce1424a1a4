// The files whose names are the routes of Astro and Next.js, and which of them shows a folder's posts.
import path from "node:path";
import { NOT_OF_A_POST } from "../shared/address-templates.ts";

/** The text of each file of code, by its path. */
export type Code = ReadonlyMap<string, string>;

export interface Route {
  file: string;
  /** With `:post` for the post's own part. */
  pattern: string;
  /** Whether that part cannot have a slash in it. */
  isFlat: boolean;
  /** The language that its path starts with, or `*` for any. */
  language?: string | undefined;
  /** The code that may say which folder it shows. */
  text: string;
}

const ROUTE = /(?:^|\/)(pages|app)(?!.*\/(?:pages|app)\/)(\/.*\[.*?)(\/(?:page|index))?\.(?:astro|[jt]sx?)$/;
const LANGUAGE = /^\/(?:\[+(?:\.\.\.)?(?:lang\w*|locale|lng)\]+|([a-z]{2}(?:-[a-zA-Z]{2,4})?))(?=\/)/;
const OWN_PART = /\[+(?:\.\.\.)?(\w+)\]+(?:\.html)?$/;
const OF_A_LIST = /^(page|tag|categor|author|series|topic|year|month|num|lang|locale)/i;
const SHOWS_A_POST = /\brender\b|<Content\b|mdx|markdown|dangerouslySet|getPost|(post|article)\b/i;
const BLOG = /blog|post|article|writing/;

/** An old address, which only leads on. */
const onlyRedirects = (text: string): boolean =>
  /\b(permanentR|r)edirect\(/.test(text) && !/<[A-Za-z][\w.]*[\s/][^<>]*=|\/>/.test(text);

const rendersOne = (text: string): boolean => /<Content\b/.test(text) && !/\bpaginate\b/.test(text);

export function fileRoutes(code: Code): Route[] {
  return [...code].flatMap(([file, text]): Route[] => {
    const [, kind, typed = "", last] = ROUTE.exec(file) ?? [];
    const whole = typed.replace(/\/\([^/]*\)/g, "");
    const [start = "", language = start && "*"] = LANGUAGE.exec(whole) ?? [];
    const route = whole.slice(start.length);
    const own = OWN_PART.exec(route)?.[1];
    // In Next.js's app folder, only a page is one.
    if (!own || (kind === "app" && last !== "/page") || /\/[_@]/.test(route) || onlyRedirects(text))
      return [];
    const isOfList = OF_A_LIST.test(own) && !(own === "page" && rendersOne(text));
    if (isOfList || NOT_OF_A_POST.test(route.replace(/\[.*?\]/g, ""))) return [];
    // Some themes name the whole path after its first part, as in `[...posts_slug]`.
    const dated = route
      .replace(/\[(year|month|day)\]/g, ":$1")
      .replace(/^(?=\/\[\.{3}([a-z]+s)_slug\])/, "/$1");
    const pattern = dated.replace(
      /\[.*\]/,
      /\[category\]\/\[\w+\]/.test(dated) ? ":category/:post" : ":post",
    );
    return [{ file, pattern, isFlat: !/\.\.\.|\].*\[/.test(dated), language: language || undefined, text }];
  });
}

/** Such as `projects/[slug].astro`, which asks for the collection `projects`. */
const showsOwnCollection = ({ pattern, text }: Route): boolean =>
  [...text.matchAll(/\bgetCollection\(["']([\w-]+)/g)].some(([, name]) => pattern.includes(`/${name}/`));

const shapeOf = (pattern: string): string => pattern.replace(/:(undated|titleId)/, ":post");

/** The route that most likely shows a folder. `linked` has the patterns that the site's code makes links with. */
export function routeOf(
  routes: readonly Route[],
  folder: string,
  linked: readonly string[],
  collection?: string,
): (Route & { isNamed: boolean }) | undefined {
  const name = path.posix.basename(folder).replace(/^_|s$/g, "").replace(/\W/g, ".");
  const linksTo = ({ pattern }: Route): number =>
    linked.filter((each) => each !== "/:post" && shapeOf(each) === shapeOf(pattern)).length;
  const mostLinks = Math.max(1, ...routes.map(linksTo));
  const scored = routes.flatMap((route) => {
    const { pattern, text } = route;
    const isOfBlog = BLOG.test(pattern.replace(/:\w+/g, ""));
    const inPath = new RegExp(`/${name}s?/`).test(pattern);
    const inText =
      new RegExp(`["'/]_?${name}s?["'/](?<!from .*)`).test(text) ||
      (collection !== undefined && new RegExp(`\\(["']${collection}["']`).test(text));
    const mayShowAny = isOfBlog || (SHOWS_A_POST.test(text) && !showsOwnCollection(route));
    if (!inPath && !inText && !mayShowAny) return [];
    const isOfPages = name !== "page" && /(all|get)Pages\b|\(["']pages["']/.test(text);
    const score =
      (BLOG.test(name) ? 2 : 3) * Number(inPath) +
      2 * (Number(inText) - Number(isOfPages)) +
      (BLOG.test(name) ? 2.5 : 1) * (Number(isOfBlog) + linksTo(route) / mostLinks);
    return { ...route, isNamed: inPath || inText, score };
  });
  return scored.sort(
    (a, b) =>
      b.score - a.score ||
      a.pattern.length - b.pattern.length ||
      Number(Boolean(a.language)) - Number(Boolean(b.language)),
  )[0];
}
