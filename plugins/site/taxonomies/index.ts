import {
  type Context,
  checkOptions,
  html,
  must,
  type Plugin,
  type Setup,
  type Story,
  type Variables,
} from "blosxom-ts";
import {
  addPostFields,
  isHtml,
  labelList,
  postFieldsOf,
  type Taxonomy,
  type Words,
  type WordsOptions,
  wordsFor,
} from "blosxom-ts/kit";
import { type Declared, declareAll, KEYS_RULE, type Taxonomies } from "./options.ts";
import { addToBlog, indexLink, redirectSpelling, taxonomyOf, termData, termList } from "./routes.ts";
import { partLine, placeIn, seriesNav } from "./series.ts";
import { type TagsOptions, tags } from "./tags.ts";
import { termsOf } from "./terms.ts";

export type { TaxonomyOptions } from "./options.ts";
export { KEYS_RULE, type TagsOptions, type Taxonomies, tags };

export interface TaxonomiesOptions extends WordsOptions {
  /** The keys of the front matter that become taxonomies. */
  keys?: Taxonomies;
}

type Own = Declared & Taxonomy;

/** What `taxonomies` says of tags, as the options of their own plugin. */
export function tagsOptionsIn(keys: Taxonomies): TagsOptions {
  const found = declareAll(keys).find(({ key }) => key === "tags");
  if (!found) return {};
  const { path, title, menu } = found;
  return { path: decodeURIComponent(path), menu, sitemap: true, ...(title && { title }) };
}

function addToEditor(setup: Setup, { key, ordered }: Own): void {
  const isKnown = key === "authors" || postFieldsOf(setup).some((field) => field.key === key);
  if (!isKnown && /^(?!status$)[a-z][\w-]*$/.test(key))
    addPostFields(setup, [{ key, type: ordered ? "text" : "list" }]);
}

/** Fills the story's slots, and gives what it put in the footer. */
function showTerms(ctx: Context, story: Story, taxonomy: Own, words: Words): string[] {
  const terms = termsOf(ctx, taxonomy, story.entry);
  // The theme's byline has the authors.
  if (terms.length === 0 || taxonomy.key === "authors" || !isHtml(ctx)) return [];
  const places = taxonomy.ordered ? terms.map((term) => placeIn(ctx, taxonomy.key, term, story.entry)) : [];
  story.byline.push(...places.map((place) => String(partLine(place, words))));
  const footer = taxonomy.ordered
    ? places.flatMap((place) => (ctx.route.entry ? String(seriesNav(place, words)) : []))
    : [
        String(
          html`<div class="terms"><span>${taxonomy.titleIn(ctx)}</span>${labelList(ctx, terms)}</div>\n`,
        ),
      ];
  story.footer.push(...footer);
  return footer;
}

/**
 * Gives keys of the front matter an index, lists and feeds, as tags have.
 * @example taxonomies({ keys: { categories: true, series: { path: "/courses/" } } })
 */
export function taxonomies(options: TaxonomiesOptions = {}): Plugin {
  const { keys = [], words } = checkOptions("taxonomies()", options, { keys: KEYS_RULE, words: must.object });
  const wordsOf = wordsFor(words);
  const all = declareAll(keys).flatMap((each) => (each.key === "tags" ? [] : taxonomyOf(each, wordsOf)));
  const seriesLast = all.toSorted((a, b) => Number(a.ordered) - Number(b.ordered));
  const byKey = <Value>(make: (taxonomy: Own) => Value, ending?: string): Record<string, Value> =>
    Object.fromEntries(
      all.map((each) => [
        ending === undefined ? each.key : each.key.replaceAll("-", "_") + ending,
        make(each),
      ]),
    );
  return {
    name: "taxonomies",
    cacheable: true,
    pure: "strict",
    replaceable: true,
    setup(setup) {
      for (const taxonomy of all) {
        addToBlog(setup, taxonomy, wordsOf, true);
        addToEditor(setup, taxonomy);
      }
    },
    skip(ctx) {
      for (const taxonomy of all) redirectSpelling(ctx, taxonomy);
    },
    head(ctx): Variables {
      const links = isHtml(ctx) ? all.map((each) => each.menu && indexLink(ctx, each)) : [];
      ctx.page.menu.push(...links.filter(Boolean).map(String));
      return {
        ...byKey((each) => () => termList(ctx, each.key), "_list"),
        all: () => byKey((each) => termData(ctx, each.key)),
      };
    },
    story(ctx, story): Variables {
      const { entry } = story;
      const shown = new Map(seriesLast.map((each) => [each, showTerms(ctx, story, each, wordsOf(ctx))]));
      /** For a template that places them itself, so that they do not follow the post too. */
      const take = (taxonomy: Own): ReturnType<typeof termsOf> => {
        if (ctx.route.entry)
          ctx.page.after = ctx.page.after.filter((markup) => !shown.get(taxonomy)?.includes(markup));
        return termsOf(ctx, taxonomy, entry);
      };
      return {
        ...byKey((each) => () => labelList(ctx, take(each)), ""),
        terms: () =>
          byKey((each) =>
            take(each).map((term) =>
              each.ordered
                ? placeIn(ctx, each.key, term, entry)
                : { name: term.name, url: ctx.url(term.path) },
            ),
          ),
      };
    },
  };
}
