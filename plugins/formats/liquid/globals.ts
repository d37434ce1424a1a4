// The variables that every template has.
import type { Context } from "blosxom-ts";
import { blogNameOf, dataOf, directionOf, subjectOf } from "blosxom-ts/kit";
import { allPages, type Brief, newest } from "./lists.ts";
import { pluginsIn, postOf } from "./post.ts";
import type { PageState, State } from "./state.ts";
import { asEscaped, asTitle, fromPlugin, type Lazy, lazy, type Members } from "./values.ts";

export const GLOBALS = "blog recent data words page post posts content pagination tags menu plugins".split(
  " ",
);
export const BLOG_MEMBERS = "title description language direction url posts pages".split(" ");
export const PAGE_MEMBERS = "kind title url folder flavour year month day total error".split(" ");

function pageOf(ctx: Context, post: Lazy | undefined): Lazy {
  const { route } = ctx;
  return lazy(
    {
      kind: () => route.kind,
      title: () =>
        ctx.page.title ?? (subjectOf(ctx) || (route.kind === "home" ? blogNameOf(ctx) : undefined)),
      // An error page is the same for every address.
      url: () => (ctx.error ? undefined : ctx.url(route.entry?.url)),
      folder: () => route.folder || undefined,
      flavour: () => route.flavour,
      year: () => route.year,
      month: () => route.month,
      day: () => route.day,
      total: () => ctx.page.total,
      error: () => ctx.error?.status,
    },
    (key) => post?.liquidMethodMissing(key),
  );
}

function ofPage(state: State, { ctx, scope, stories, content }: PageState): Members {
  const { entry } = ctx.route;
  const own = scope.story ? scope : entry && stories?.[0];
  const subject = scope.story?.entry ?? entry;
  const post = subject && postOf(state, subject, own);
  const variable = (plugin: string, name: string): unknown => fromPlugin(scope.value(plugin, name));
  return {
    page: () => pageOf(ctx, entry && postOf(state, entry, own)),
    post: () => post,
    posts: () =>
      stories?.flatMap((each) => (each.story ? postOf(state, each.story.entry, each) : [])) ??
      ctx.page.shown.map((each) => postOf(state, each)),
    content: () => (content === undefined ? post?.liquidMethodMissing("content") : asEscaped(content)),
    pagination: () => lazy({}, (name) => variable("pagination", name)),
    tags: () => variable("tags", "all") ?? [],
    menu: () => variable("pages", "items") ?? [],
    plugins: () => pluginsIn(own ?? scope),
  };
}

export function globalsOf(state: State): Lazy {
  const { blog, page, call, options } = state;
  const { settings } = blog;
  const listOf = (briefs: readonly Brief[]): Lazy[] => briefs.map((brief) => postOf(state, brief));
  return lazy({
    blog: () =>
      lazy({
        title: () => asTitle(page?.ctx.page.blogTitle ?? settings.title),
        description: () => asTitle(settings.description),
        language: () => settings.language,
        direction: () => directionOf(settings.language),
        url: () => state.base,
        posts: () => listOf(newest(blog, "Infinity")),
        pages: () => listOf(allPages(blog)),
      }),
    recent: () => listOf(newest(blog, String(options.recent))),
    data: () => dataOf(blog),
    words: () => options.wordsOf(blog),
    ...(page && ofPage(state, page)),
    ...(call && { post: () => postOf(state, call.entry), page: () => postOf(state, call.entry) }),
  });
}
