import fs from "node:fs";
import { type Context, type Entry, html, type Markup } from "blosxom-ts";
import { decodeText } from "blosxom-ts/kit";
import { matching } from "../find.ts";
import { type Post, postsIn } from "../posts.ts";
import type { Editing } from "../types.ts";
import { say, wordsIn } from "../words.ts";
import { adminUrl, paged, searchForm, showPage, timeOf } from "./layout.ts";
import { mailNotice } from "./mail.ts";

function statusesIn(ctx: Context): Record<Entry["status"] | "held", string> {
  const { draft, scheduled, editorPublished, editorPage, editorHeldBack } = wordsIn(ctx);
  return { draft, scheduled, published: editorPublished, page: editorPage, held: editorHeldBack };
}

export function statusOf(ctx: Context, entry: Entry | undefined): Markup {
  const status = entry?.status ?? "held";
  return html`<span class="status ${status}">${statusesIn(ctx)[status]}</span>`;
}

function rowOf(ctx: Context, { file, entry }: Post): Markup {
  return html`<li><a href="${adminUrl(ctx, "edit", { file })}" dir="auto">${entry?.title ?? file}</a>
<p class="quiet">${statusOf(ctx, entry)} ${entry && timeOf(ctx, entry.date)}${entry?.visibleTo && ` · ${say(ctx, "For", entry.visibleTo.join(", "))}`}</p></li>\n`;
}

export async function showList({ ctx, setup }: Editing): Promise<void> {
  const [query = "", status = ""] = ["q", "status"].map((name) => ctx.request.query.get(name) ?? "");
  const blog = await setup.preview();
  const timeFor = ({ entry }: Post): number => entry?.date.getTime() ?? Number.MAX_SAFE_INTEGER;
  const chosen = postsIn(blog, setup)
    .filter(({ entry }) => !status || (entry?.status ?? "held") === status)
    .sort((a, b) => timeFor(b) - timeFor(a));
  const textOf = ({ file, name }: Post): string => {
    const path = blog.sources.get(name)?.path ?? "";
    return `${file} ${fs.existsSync(path) ? decodeText(fs.readFileSync(path), setup.settings.legacyEncoding).text : ""}`;
  };
  const found = matching(chosen, query, (post) => [post.entry?.title ?? "", () => textOf(post)]);
  const [shown, links] = paged(ctx, found);
  const content = html`${mailNotice(ctx)}${searchForm(ctx, "", "status", statusesIn(ctx))}<p class="quiet">${say(ctx, "PostCount", found.length)}</p>
<ul class="items">${shown.map((post) => rowOf(ctx, post))}</ul>${links}`;
  showPage(ctx, say(ctx, "Posts"), content);
}
