import type { Context, Printable } from "../core/plugin/api.ts";
import { html } from "../core/util/escape.ts";

/**
 * Shows markup after the posts, unless a template uses the variable that this gives.
 * @example foot: (ctx) => ({ thanks: showAfterPosts(ctx, html`<p>Thanks for reading.</p>`) })
 */
export function showAfterPosts({ page }: Context, markup: Printable): () => Printable {
  const text = String(html`${markup}`);
  let shown = page.after.push(text) > 0;
  return () => {
    if (shown && page.after.includes(text)) page.after.splice(page.after.lastIndexOf(text), 1);
    shown = false;
    return markup;
  };
}

/**
 * Adds markup at the end of a finished page's content, which may be a whole document of the owner's.
 * @example last: (ctx) => ctx.error && appendToPage(ctx, html`<p>Try the <a href="/archive/">archive</a>.</p>`)
 */
export function appendToPage(ctx: Context, markup: Printable): void {
  const { output } = ctx;
  if (typeof output !== "string") return;
  const end = [/<\/main>/i, /<\/body>/i, /<\/html>/i].find((tag) => tag.test(output)) ?? /$/;
  ctx.output = output.replace(end, (tag) => `${html`${markup}`}${tag}`);
}
