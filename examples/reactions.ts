// Buttons below each post, with their counts. They need no script. A static site shows the counts alone.
import { type Context, definePlugin, HttpError, html } from "blosxom-ts";
import { isCrossSite, isHtml, isWithinLimit, networkOf, storeOf } from "blosxom-ts/kit";

const REACTIONS = { like: "👍", love: "❤️", laugh: "😄" };
const DAY = 86_400;

const countsOf = (ctx: Context) => storeOf<Record<string, number>>(ctx, "reactions");

export default definePlugin({
  name: "reactions",
  cacheable: true,
  setup({ route, settings }) {
    route({
      match: "/react",
      methods: ["POST"],
      async answer(ctx) {
        if (isCrossSite(ctx)) throw new HttpError(403, "React on the blog itself");
        const form = await ctx.request.form();
        const name = form.get("reaction") ?? "";
        // The index has only what this visitor may see.
        const entry = ctx.index.byFile(form.get("post") ?? "");
        if (!entry || !Object.hasOwn(REACTIONS, name)) throw new HttpError(400, "There is no such reaction");
        const click = `${networkOf(ctx.request.address, 4, 4)} ${entry.file} ${name}`;
        if (isWithinLimit(settings.stateDir, "reactions", click, 1, DAY))
          await countsOf(ctx).update(entry.file, (counts = {}) => ({
            ...counts,
            [name]: (counts[name] ?? 0) + 1,
          }));
        ctx.redirect(`${entry.url}#reactions`, 303);
      },
    });
  },
  story(ctx, story) {
    if (!ctx.route.entry || !isHtml(ctx)) return;
    const counts = countsOf(ctx).get(story.entry.file) ?? {};
    const off = ctx.settings.mode === "build" && html` disabled`;
    const buttons = Object.entries(REACTIONS).map(
      ([name, emoji]) =>
        html`<button name="reaction" value="${name}"${off}>${emoji} ${counts[name] ?? 0}</button> `,
    );
    story.footer.push(html`<form id="reactions" method="post" action="${ctx.url("/react")}">
<input type="hidden" name="post" value="${story.entry.file}"><p>${buttons}</p></form>`);
  },
});
