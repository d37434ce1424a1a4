import { type Context, derive, html, type Variables } from "blosxom-ts";
import { groupBy, isDestination, isHtml, showAfterPosts, type Words } from "blosxom-ts/kit";
import { targetsOf } from "./targets.ts";

const linking = derive("notes by what they link to", ({ index }) =>
  groupBy(
    index.all.filter(isDestination).map((entry) => ({
      title: entry.title,
      url: entry.url,
      targets: new Set(Object.values(targetsOf(entry) ?? {}).filter((file) => file !== entry.file)),
    })),
    ({ targets }) => targets,
  ),
);

const backlinksOf = derive("backlinks", (blog, file: string) =>
  (linking(blog).get(file) ?? []).map(({ title, url }) => ({ title, url })),
);

export function backlinkVariables(ctx: Context, words: Words): Variables {
  const { entry } = ctx.route;
  const found = entry && isHtml(ctx) ? backlinksOf(ctx, entry.file) : [];
  const items = found.map(({ title, url }) => ({ title, url: ctx.url(url) }));
  const links = items.map(({ title, url }) => html`<li><a href="${url}">${title}</a></li>`);
  const list = html`\n<nav class="backlinks" aria-label="${words.backlinks}"><h2>${words.backlinks}</h2><ul>${links}</ul></nav>`;
  return { backlinks: items.length > 0 && showAfterPosts(ctx, list), items };
}
