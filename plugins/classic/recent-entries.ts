import { checkOptions, derive, html, must, type Plugin, raw } from "blosxom-ts";

export interface RecentEntriesOptions {
  /** How many posts are listed. Default 20. */
  count?: number;
  /** HTML before each link. Default `"<div>"`. */
  before?: string;
  /** HTML after each link. Default `"</div>"`. */
  after?: string;
}

const newest = derive("recent entries", ({ index }, count: string) =>
  index.entries.slice(0, Number(count)).map(({ url, title }) => ({ url, title })),
);

/**
 * `$recententries::recententries`: links to the newest posts of the whole blog.
 * @example recentEntries({ count: 5, before: "<li>", after: "</li>" })
 */
export function recentEntries(options: RecentEntriesOptions = {}): Plugin {
  const {
    count = 20,
    before = "<div>",
    after = "</div>",
  } = checkOptions("recentEntries()", options, {
    count: must.count,
    before: must.string,
    after: must.string,
  });
  return {
    name: "recententries",
    cacheable: true,
    pure: true,
    head: (ctx) => ({
      recententries: () =>
        newest(ctx, String(count)).map(
          ({ url, title }) => html`${raw(before)}<a href="${ctx.url(url)}">${title}</a>${raw(after)}\n`,
        ),
    }),
  };
}
