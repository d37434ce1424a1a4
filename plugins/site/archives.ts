import { type Context, derive, html, type Plugin, type Printable } from "blosxom-ts";
import {
  byName,
  categoryOf,
  folderPath,
  formatDay,
  groupBy,
  labelList,
  languageAttributes,
  languageOf,
  listFileOf,
  menuLink,
  onlyWords,
  taxonomiesOf,
  type Words,
  type WordsOptions,
} from "blosxom-ts/kit";

const categories = derive("categories", (blog) => {
  const { index } = blog;
  const folders = new Set(index.entries.map(categoryOf));
  for (const folder of folders) if (folder.includes("/")) folders.add(folder.replace(/\/[^/]*$/, ""));
  folders.delete("");
  return [...folders].map((folder) => ({
    name: listFileOf(blog, folder)?.title ?? folder,
    path: folderPath(folder),
    count: index.inFolder(folder).length,
  }));
});

const posts = derive("posts by day", ({ index, isoDate }) =>
  index.entries.map((entry) => ({
    url: entry.url,
    title: entry.title,
    day: isoDate(entry.date).slice(0, 10),
    language: languageOf(entry),
  })),
);

const months = derive("months", (blog) =>
  [...groupBy(posts(blog), ({ day }) => [day.slice(0, 7)])].map(([month, { length }]) => ({
    name: formatDay(blog, `${month}-01`, "month"),
    path: `/${month.replace("-", "/")}/`,
    count: length,
  })),
);

function categoryList(ctx: Context): Printable {
  return labelList(ctx, categories(ctx).toSorted(byName(ctx.settings.language)));
}

function archivePage(ctx: Context, words: Words): Printable {
  const linked = ctx.settings.build.dateArchives;
  const years = [...groupBy(posts(ctx), ({ day }) => [day.slice(0, 4)])].map(([year, inYear]) => {
    const items = inYear.map(
      ({ url, title, day, language }) =>
        html`<li><time datetime="${day}">${formatDay(ctx, day, "dayOfYear")}</time> <a href="${ctx.url(url)}"${languageAttributes(ctx, language)}>${title}</a></li>\n`,
    );
    return html`<h2>${linked ? html`<a href="${ctx.url(`/${year}/`)}">${year}</a>` : year}</h2>\n<ul class="dated">\n${items}</ul>\n`;
  });
  const list = categoryList(ctx);
  const hasOwnCategories = ["categories", "category"].some((key) => taxonomiesOf(ctx).has(key));
  return [list && html`<h2>${hasOwnCategories ? words.folders : words.categories}</h2>\n${list}`, years];
}

/**
 * `/archive/`, with every post by year, and lists of categories and months.
 * @example archives({ words: { archive: "All posts" } })
 */
export function archives(options: WordsOptions = {}): Plugin {
  const wordsOf = onlyWords("archives()", options);
  return {
    name: "archives",
    cacheable: true,
    pure: true,
    setup: ({ route }) =>
      route({
        match: ({ path, flavour, index, settings }) =>
          path === "/archive/" && flavour === settings.defaultFlavour
            ? { title: listFileOf(index, "archive")?.title ?? wordsOf({ settings }).archive }
            : undefined,
        cacheable: true,
        answer(ctx) {
          ctx.page.content = String(html`${archivePage(ctx, wordsOf(ctx))}`);
        },
        sitemap: false,
        urls: () => ["/archive/"],
      }),
    head: (ctx) => ({
      link: () => menuLink(ctx, "/archive/", wordsOf(ctx).archive, ctx.route.kind === "archives"),
      categories: () => categoryList(ctx),
      months: () => labelList(ctx, months(ctx)),
    }),
  };
}
