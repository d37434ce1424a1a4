// A taxonomy's index, and the list of each of its terms.
import {
  type Context,
  escapePath,
  html,
  type Printable,
  type RouteTarget,
  type Setup,
  type View,
} from "blosxom-ts";
import {
  addTaxonomy,
  formatPhrase,
  labelList,
  menuLink,
  type Taxonomy,
  tagSlug,
  type Words,
  type WordsOf,
} from "blosxom-ts/kit";
import { mistakesIn } from "./mistakes.ts";
import type { Declared } from "./options.ts";
import { inReadingOrder } from "./series.ts";
import {
  formerSlugs,
  hasTerms,
  labelsOf,
  nameOf,
  nameReader,
  ownTitleOf,
  pathOf,
  postsBySlug,
} from "./terms.ts";

const TAGS = "/tags/";

function usualTitle(key: string, words: Words): string {
  const word = (["tags", "categories", "series", "authors"] as const).find(
    (each) => each === key.replace(/y$/, "ies"),
  );
  return word ? words[word] : key.charAt(0).toUpperCase() + key.slice(1).replace(/[-_]/g, " ");
}

export function taxonomyOf(declared: Declared, wordsOf: WordsOf): Declared & Taxonomy {
  const { key, title, ordered } = declared;
  return {
    ...declared,
    namesOf: nameReader(key, ordered),
    titleIn: (blog) => ownTitleOf(blog, declared) ?? title ?? usualTitle(key, wordsOf(blog)),
  };
}

function matchTerm(target: RouteTarget, taxonomy: Declared, words: Words): Partial<View> | undefined {
  const { path, flavour, settings } = target;
  const { key, ordered } = taxonomy;
  const start = decodeURIComponent(taxonomy.path);
  const asked = path.startsWith(start) ? /^([^/]+)\/$/.exec(path.slice(start.length))?.[1] : undefined;
  if (asked === undefined) return undefined;
  const [posts, slug] = [postsBySlug(target, key), tagSlug(asked, settings.language)];
  const term = posts.has(slug) || key !== "tags" ? slug : (formerSlugs(target).get(asked) ?? "");
  const entries = posts.get(term);
  if (!entries) return undefined;
  const [own, name] = [ownTitleOf(target, taxonomy, term), nameOf(target, key, term)];
  // A feed has the newest first, whatever their order for reading.
  const order = ordered && flavour === settings.defaultFlavour ? "reading" : undefined;
  return {
    kind: key === "tags" ? "tag" : "term",
    entries: order ? inReadingOrder(entries, key) : entries,
    title: own ?? (key === "tags" ? formatPhrase(words.tagged, name) : name),
    params: { taxonomy: key, term, asked, ...(key === "tags" && { tag: term }), ...(order && { order }) },
  };
}

function termPaths(index: RouteTarget["index"], key: string, path: string): string[] {
  const posts = postsBySlug(index, key);
  const former = key === "tags" ? [...formerSlugs(index).keys()].filter((slug) => !slug.startsWith("#")) : [];
  return [...new Set([...posts.keys(), ...former])].map((slug) => pathOf({ path }, slug));
}

/** Links to tags are at their usual path, in other people's pages and in what other plugins write. */
function redirectTags({ route }: Setup, { path: now }: Declared): void {
  route({
    match: ({ path, resolve }) =>
      path.startsWith(TAGS) &&
      !path.startsWith(now) &&
      resolve(decodeURIComponent(now) + path.slice(TAGS.length))
        ? { kind: "alias" }
        : undefined,
    answer(ctx) {
      const rest = ctx.request.path.slice(ctx.settings.languagePath.length + TAGS.length);
      ctx.redirect(ctx.url(now + escapePath(rest)), 301);
    },
    sitemap: false,
    urls: (index) => [TAGS, ...termPaths(index, "tags", TAGS)],
  });
}

export const termList = (ctx: Context, key: string): Printable => labelList(ctx, labelsOf(ctx, key));

export const termData = (ctx: Context, key: string): { name: string; url: string; count: number }[] =>
  labelsOf(ctx, key).map(({ name, path, count }) => ({ name, url: ctx.url(path), count }));

export function indexLink(ctx: Context, taxonomy: Taxonomy): Printable {
  const { key, path } = taxonomy;
  const isHere = ctx.route.params.index === key;
  return hasTerms(ctx, key) && menuLink(ctx, path, taxonomy.titleIn(ctx), isHere);
}

export function addToBlog(
  setup: Setup,
  taxonomy: Declared & Taxonomy,
  wordsOf: WordsOf,
  sitemap: boolean,
): void {
  const { key, path } = taxonomy;
  const decoded = decodeURIComponent(path);
  addTaxonomy(setup, taxonomy);
  setup.checkPost(({ entry, source }, report) => mistakesIn(entry, source, taxonomy).forEach(report));
  setup.route({
    match: (target) => matchTerm(target, taxonomy, wordsOf(target)),
    sitemap,
    urls: (index) => termPaths(index, key, path),
  });
  setup.route({
    match: (target) =>
      target.path === decoded && target.flavour === target.settings.defaultFlavour
        ? {
            kind: key === "tags" ? "tags" : "taxonomy",
            title: taxonomy.titleIn(target),
            params: { index: key },
          }
        : undefined,
    cacheable: true,
    answer(ctx) {
      ctx.page.content = String(html`${termList(ctx, key)}`);
    },
    sitemap,
    urls: () => [path],
  });
  if (key === "tags" && path !== TAGS) redirectTags(setup, taxonomy);
}

/** A term has one address, and its other spellings lead there. */
export function redirectSpelling(ctx: Context, { key, path }: Declared): void {
  const { taxonomy, term, asked = "" } = ctx.route.params;
  if (taxonomy !== key || !term || term === asked) return;
  const rest = ctx.request.path.slice(
    `${ctx.settings.languagePath}${decodeURIComponent(path)}${asked}/`.length,
  );
  ctx.redirect(ctx.url(pathOf({ path }, term) + escapePath(rest)), 301);
}
