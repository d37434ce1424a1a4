import { escapePath, html, type Markup } from "blosxom-ts";
import { mediaTypeOf } from "blosxom-ts/kit";
import { matching } from "../find.ts";
import { descriptionsIn, type MediaFile, mediaIn, usersIn } from "../media.ts";
import type { Editing } from "../types.ts";
import { markupOf, megabytes } from "../uploads.ts";
import { say } from "../words.ts";
import { adminUrl, hiddenFields, paged, searchForm, showJson, showPage, wantsJson } from "./layout.ts";

export async function showMedia({ ctx, setup }: Editing): Promise<void> {
  const [q = "", page = "", post = ""] = ["q", "page", "post"].map(
    (name) => ctx.request.query.get(name) ?? "",
  );
  const blog = await setup.preview();
  const descriptions = descriptionsIn(setup);
  const all = matching(mediaIn(blog, setup), q, ({ file }) => [file, () => descriptions.get(file) ?? ""]);
  const [shown, links] = paged(ctx, all);
  const describe = ({
    file,
    name,
  }: MediaFile): Record<"file" | "url" | "description" | "markup", string> & { isPicture: boolean } => ({
    ...{ file, url: adminUrl(ctx, "file", { name }), description: descriptions.get(file) ?? "" },
    markup: markupOf(escapePath(`/${name}`), post, descriptions.get(file)),
    isPicture: mediaTypeOf(file).startsWith("image/"),
  });
  if (wantsJson(ctx)) return showJson(ctx, shown.map(describe));

  const usersOf = usersIn(blog, setup);
  const rowOf = (media: MediaFile, i: number): Markup => {
    const { file, url, description, markup, isPicture } = describe(media);
    const users = usersOf(media).map(
      (user, n) =>
        html`${n > 0 && ", "}<a href="${adminUrl(ctx, "edit", { file: user.file })}" dir="auto">${user.entry?.title ?? user.file}</a>`,
    );
    return html`<li>${isPicture && html`<img src="${url}" alt="${description}" loading="lazy">`}<a href="${url}" dir="auto">${file}</a>
<p class="quiet">${megabytes(media.size)} · ${users.length > 0 ? html`${say(ctx, "UsedBy")} ${users}` : say(ctx, "Unused")}</p><p class="quiet"><code>${markup}</code></p>
<form method="post" action="${adminUrl(ctx, "media")}">${hiddenFields(ctx, { file, q, page })}<label for="description-${i}">${say(ctx, "Description")}</label>
<p class="row"><input id="description-${i}" name="description" value="${description}" dir="auto"><button>${say(ctx, "Save")}</button>${users.length === 0 && html`<button name="action" value="remove">${say(ctx, "Remove")}</button>`}</p></form></li>\n`;
  };
  const list =
    all.length > 0
      ? html`<ul class="items media">${shown.map(rowOf)}</ul>${links}`
      : html`<p>${say(ctx, "NoMedia")}</p>`;
  showPage(ctx, say(ctx, "Media"), [searchForm(ctx, "media"), list]);
}
