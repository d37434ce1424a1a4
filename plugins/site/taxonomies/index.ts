import {
  type Context,
  checkOptions,
  derive,
  type Entry,
  escapeUrl,
  html,
  must,
  type Plugin,
  type Printable,
  type RouteTarget,
  type View,
} from "blosxom-ts";
import {
  byName,
  formatPhrase,
  formerTagSlugs,
  groupBy,
  labelList,
  menuLink,
  tagSlug,
  type Words,
  type WordsOptions,
  wordsFor,
} from "blosxom-ts/kit";

export interface TagsOptions extends WordsOptions {
  /** Reads `tags: two words` as two tags, as Jekyll does. Default `false`. */
  splitOnSpaces?: boolean;
}

const pathOf = (slug: string): string => `/tags/${escapeUrl(slug)}/`;

const tagged = derive("tags", ({ index, settings: { language } }) =>
  groupBy(index.entries, ({ tags }) => new Set(tags.map((tag) => tagSlug(tag, language)))),
);

const formerSlugs = derive("former tag slugs", ({ index, settings: { language } }) => {
  const names = [...new Set(index.entries.flatMap(({ tags }) => tags))];
  return new Map(
    names.flatMap((name) => formerTagSlugs(name).map((former) => [former, tagSlug(name, language)] as const)),
  );
});

/** As its first post spelt it, so that a new post does not rename it. */
function nameOf(slug: string, entries: readonly Entry[], language: string): string {
  return entries.at(-1)?.tags.find((tag) => tagSlug(tag, language) === slug) ?? slug;
}

const hasTags = derive("has tags", (blog) => tagged(blog).size > 0);

const labels = derive("tag labels", (blog) =>
  [...tagged(blog)]
    .map(([slug, entries]) => ({
      name: nameOf(slug, entries, blog.settings.language),
      path: pathOf(slug),
      count: entries.length,
    }))
    .sort(byName(blog.settings.language)),
);

const tagList = (ctx: Context): Printable => labelList(ctx, labels(ctx));

function match({ path, index }: RouteTarget, words: Words, language: string): Partial<View> | undefined {
  const asked = /^\/tags\/([^/]+)\/$/.exec(path)?.[1];
  if (asked === undefined) return undefined;
  const slug = tagSlug(asked, language);
  const tag = tagged(index).has(slug) ? slug : (formerSlugs(index).get(asked) ?? "");
  const entries = tagged(index).get(tag);
  return (
    entries && {
      kind: "tag",
      entries,
      title: formatPhrase(words.tagged, nameOf(tag, entries, language)),
      params: { tag, asked },
    }
  );
}

/**
 * `/tags/` and `/tags/NAME/`, and links to them.
 * @example tags({ words: { tags: "Topics" } })
 */
export function tags(options: TagsOptions = {}): Plugin {
  const given = checkOptions("tags()", options, { words: must.object, splitOnSpaces: must.boolean });
  const wordsOf = wordsFor(given.words);
  return {
    name: "tags",
    cacheable: true,
    pure: "strict",
    setup({ route, amend }) {
      if (given.splitOnSpaces)
        amend((entries) => {
          for (const entry of entries.filter(({ meta }) => typeof meta.tags === "string"))
            entry.tags = [...new Set(entry.tags.flatMap((tag) => tag.split(/\s+/)))];
        });
      route({
        match: (target) => match(target, wordsOf(target), target.settings.language),
        sitemap: false,
        urls: (index) =>
          [...new Set([...tagged(index).keys(), ...formerSlugs(index).keys()])]
            .filter((slug) => !slug.startsWith("#") || tagged(index).has(slug))
            .map(pathOf),
      });
      route({
        match: ({ path, flavour, settings }) =>
          path === "/tags/" && flavour === settings.defaultFlavour
            ? { title: wordsOf({ settings }).tags }
            : undefined,
        cacheable: true,
        answer(ctx) {
          ctx.page.content = String(html`${tagList(ctx)}`);
        },
        sitemap: false,
        urls: () => ["/tags/"],
      });
    },
    skip(ctx) {
      const { tag, asked } = ctx.route.params;
      if (ctx.route.kind === "tag" && tag && tag !== asked)
        ctx.redirect(
          ctx.url(
            pathOf(tag) +
              ctx.request.path
                .slice(ctx.settings.languagePath.length)
                .split("/")
                .slice(3)
                .map(escapeUrl)
                .join("/"),
          ),
          301,
        );
    },
    head: (ctx) => ({
      link: () => hasTags(ctx) && menuLink(ctx, "/tags/", wordsOf(ctx).tags, ctx.route.kind === "tags"),
      list: () => tagList(ctx),
      all: () => labels(ctx).map(({ name, path, count }) => ({ name, url: ctx.url(path), count })),
    }),
    story: (ctx, { entry }) => ({
      names: () => entry.tags.join(", "),
      // A page is on no list, so its tags may have none.
      links: () =>
        entry.status !== "page" &&
        labelList(
          ctx,
          entry.tags.map((name) => ({ name, path: pathOf(tagSlug(name, ctx.settings.language)) })),
          "tag",
        ),
    }),
  };
}
