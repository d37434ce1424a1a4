import { type Context, escapePath, html } from "blosxom-ts";
import { appendToPage, type Words } from "blosxom-ts/kit";
import { urlOf } from "./forms.ts";

/** Adds a link to log in and come back. It is made from the request alone, so it tells nobody whether there is a post. */
export function offerLogin(ctx: Context, words: Words): void {
  const { request } = ctx;
  const next = escapePath(request.path) + (request.query.size > 0 ? `?${request.query}` : "");
  const link = urlOf(ctx, `/login?${new URLSearchParams({ next })}`);
  // The page may hold what the visitor has typed.
  const target = request.method === "POST" && html` target="_blank"`;
  appendToPage(
    ctx,
    html`<p class="notice login">${words.membersOnly} <a href="${link}" rel="nofollow"${target}>${words.logIn}</a></p>\n`,
  );
}
