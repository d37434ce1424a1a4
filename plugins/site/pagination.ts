import {
  type Context,
  HttpError,
  html,
  type Plugin,
  type Printable,
  type RouteTarget,
  type View,
} from "blosxom-ts";
import {
  formatPhrase,
  isHtml,
  listPathOf,
  onlyWords,
  showAfterPosts,
  type Words,
  type WordsOptions,
} from "blosxom-ts/kit";

interface Position {
  number: number;
  count: number;
  previous: string | undefined;
  next: string | undefined;
  /** Whether a template has used any of this. */
  used?: boolean;
  /** Takes back the links that were put after the posts. */
  withdraw?: () => unknown;
}

const PAGED = /^(.*\/)page\/([1-9]\d{0,6})\/$/s;

function match({ path, resolve }: RouteTarget): Partial<View> | undefined {
  const [, list, page] = PAGED.exec(path) ?? [];
  const view = list === undefined || PAGED.test(list) ? undefined : resolve(list);
  return view && !view.entry && view.entries.length > 0
    ? { ...view, pageNumber: Number(page), params: { ...view.params, page } }
    : undefined;
}

const byQuery = (ctx: Context): boolean => ctx.route.pagedByQuery === true;

/** Whether the page lists posts: the home, a folder, an archive, a tag. */
function isList({ route }: Context): boolean {
  return route.kind === "home" || (!route.entry && route.total > 0);
}

function pathOf(ctx: Context, number: number): string {
  const { flavour } = ctx.route;
  return `${listPathOf(ctx)}${number > 1 ? `page/${number}/` : ""}${flavour === ctx.settings.defaultFlavour ? "" : `index.${flavour}`}`;
}

function urlOf(ctx: Context, number: number): string {
  if (!byQuery(ctx)) return ctx.url(pathOf(ctx, number));
  return ctx.url(undefined, {
    keep: [...ctx.request.query.keys()],
    query: { page: number > 1 ? number : undefined },
  });
}

function paginate(ctx: Context): Position {
  const { page, route, settings } = ctx;
  if (route.kind === "archive" && isHtml(ctx) && !Number.isFinite(page.numEntries))
    page.numEntries = settings.numEntries;
  const paged = (isList(ctx) || byQuery(ctx)) && page.numEntries > 0;
  const count = paged ? Math.max(1, Math.ceil(page.total / page.numEntries)) : 1;
  const number = Number((byQuery(ctx) ? ctx.request.query.get("page") : route.pageNumber) ?? 1);
  if (!Number.isInteger(number) || number < 1 || number > count) throw new HttpError(404);
  if (number > 1) page.offset = (number - 1) * page.numEntries;
  if (number === 1 && settings.mode === "build" && isHtml(ctx))
    for (let other = 2; other <= count; other++) ctx.include(pathOf(ctx, other));
  const [previous, next] = [
    number > 1 ? urlOf(ctx, number - 1) : undefined,
    number < count ? urlOf(ctx, number + 1) : undefined,
  ];
  return { number, count, previous, next };
}

function navOf(ctx: Context, { number, count, previous, next }: Position, words: Words): Printable {
  if (count === 1) return "";
  const [back, on] =
    ctx.page.order === "newest" && !byQuery(ctx) && !ctx.route.params.order
      ? [words.newer, words.older]
      : [words.previous, words.next];
  return html`<nav class="pager" aria-label="${words.pages}">
${previous && html`<a rel="prev" href="${previous}">${back}</a>\n`}<span>${formatPhrase(words.pageOf, number, count)}</span>
${next && html`<a rel="next" href="${next}">${on}</a>\n`}</nav>\n`;
}

/**
 * `/page/2/` below every list, and `$pagination::nav`.
 * @example pagination({ words: { older: "Earlier" } })
 */
export function pagination(options: WordsOptions = {}): Plugin {
  const wordsOf = onlyWords("pagination()", options);
  return {
    name: "pagination",
    cacheable: true,
    pure: true,
    order: { head: { when: "early" } },
    setup: ({ route }) => route({ match }),
    skip(ctx) {
      if (ctx.route.pageNumber === 1) ctx.redirect(pathOf(ctx, 1), 301);
    },
    head(ctx) {
      const position = paginate(ctx);
      ctx.state.pagination = position;
      const variable = (read: (position: Position) => Printable) => (): Printable => {
        position.used = true;
        position.withdraw?.();
        return read(position);
      };
      return {
        number: variable(({ number }) => number),
        count: variable(({ count }) => count),
        previous: variable(({ previous }) => previous),
        next: variable(({ next }) => next),
        nav: variable(() => navOf(ctx, position, wordsOf(ctx))),
      };
    },
    foot(ctx) {
      const position = ctx.state.pagination as Position;
      // Blosxom shows an archive whole, so an old flavour has no link to the rest of one.
      if (!position.used && (ctx.route.kind === "archive" || byQuery(ctx)))
        position.withdraw = showAfterPosts(ctx, navOf(ctx, position, wordsOf(ctx)));
    },
  };
}
