// What rules do to the header and the body.
import { isUtf8 } from "node:buffer";
import { type Context, escapeHtml, HttpError } from "blosxom-ts";
import { Header, isTextualType } from "blosxom-ts/header";
import { fieldOf, isHtml } from "blosxom-ts/kit";
import type { Compiled } from "./compile.ts";
import type { RuleAdditions, RuleSettings } from "./types.ts";

/** Meant for the response that was expected. A year's caching must not land on a passing 404 or 500. */
const NOT_FOR_ERRORS =
  /^-*((.+[-_])?cache[-_]control|expires|status|(content[-_])?type|attachment|content[-_]disposition|location|etag)$/i;

/** The page that a rule asks for, as against a failure of the request. */
export class RuleError extends HttpError {}

export function setFields(ctx: Context, given: RuleSettings): void {
  const header = new Header(ctx.header);
  const failed = ctx.error !== undefined && !(ctx.error instanceof RuleError);
  const attachment =
    given.attachment === true
      ? ctx.request.path.replace(/.*\//, "")
      : given.attachment === false
        ? []
        : given.attachment;
  const fields = {
    ...given.headers,
    ...(given.target && { target: given.target }),
    ...(attachment && { attachment }),
  };
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined && !(failed && NOT_FOR_ERRORS.test(name))) header.set(name, value);
  }
  if (given.type !== undefined && !ctx.error) header.type(given.type);
}

/** One cookie for each name: a rule's replaces a plugin's namesake, and leaves the others. */
export function setCookies(ctx: Context, { cookies }: RuleSettings, winner: "rule" | "plugin"): void {
  if (cookies === undefined) return;
  const header = new Header(ctx.header);
  const [ours, theirs] = [[cookies].flat(), header.getAll("cookie")];
  const nameOf = (cookie: unknown): string | undefined =>
    typeof cookie === "string" ? cookie.split("=")[0] : (cookie as { name?: string }).name;
  const [losing, winning] = winner === "rule" ? [theirs, ours] : [ours, theirs];
  header.cookie([...losing.filter((cookie) => !winning.map(nameOf).includes(nameOf(cookie))), ...winning]);
}

function setBody(ctx: Context, body: string | Uint8Array): void {
  const header = new Header(ctx.header);
  for (const name of ["etag", "last-modified", "content-length"]) header.delete(name);
  ctx.output = body;
}

/** Gives the whole response, if the settings hold one. */
export function answer(ctx: Context, { redirect, body, status, message, type }: RuleSettings): boolean {
  const header = new Header(ctx.header);
  if (redirect !== undefined) {
    const query = ctx.request.env.QUERY_STRING;
    ctx.redirect(query && !/[?#]/.test(redirect) ? `${redirect}?${query}` : redirect, status ?? 301);
  } else if (body !== undefined) {
    header
      .handler("header")
      .status(status ?? 200)
      .delete("location");
    header.type(type ?? (typeof body === "string" ? "text/html" : "application/octet-stream"));
    setBody(ctx, body);
  } else if (status !== undefined && status >= 400) {
    throw new RuleError(status, undefined, { help: message });
  }
  return redirect !== undefined || body !== undefined;
}

function textOfBody(ctx: Context): string | undefined {
  const { output } = ctx;
  if (typeof output === "string") return output;
  const readable =
    output instanceof Uint8Array &&
    isTextualType(fieldOf(ctx, "type")) &&
    !fieldOf(ctx, "content-encoding") &&
    isUtf8(output);
  return readable ? Buffer.from(output).toString() : undefined;
}

function rewrite(ctx: Context, change: (text: string) => string): void {
  const text = textOfBody(ctx);
  const changed = text === undefined ? text : change(text);
  if (changed !== undefined && changed !== text)
    setBody(ctx, typeof ctx.output === "string" ? changed : Buffer.from(changed));
}

export function addTo(ctx: Context, { headers, cookies, body, title }: RuleAdditions, first: boolean): void {
  const header = new Header(ctx.header);
  const ordered = <Part>(present: Part, added: Part): Part[] => (first ? [added, present] : [present, added]);
  for (const [name, value] of Object.entries({ ...headers, ...(cookies && { cookies }) })) {
    if (value === undefined || (ctx.error && !(ctx.error instanceof RuleError) && NOT_FOR_ERRORS.test(name)))
      continue;
    header.set(name, ordered(header.getAll(name), [value].flat()).flat());
  }
  // On the finished page, since the title may come from a template.
  if (title !== undefined && isHtml(ctx)) {
    rewrite(ctx, (text) =>
      text.replace(/(?<=<title\b[^>]{0,200}>)[^<]*/i, (present) =>
        ordered(present, escapeHtml(title)).join(""),
      ),
    );
  }
  if (typeof body === "string") rewrite(ctx, (text) => ordered(text, body).join(""));
  const bytes = body instanceof Uint8Array ? ctx.bytes() : undefined;
  if (bytes && body instanceof Uint8Array) setBody(ctx, Buffer.concat(ordered<Uint8Array>(bytes, body)));
}

export function replaceIn(ctx: Context, pairs: Compiled["replace"]): void {
  const replace = (text: string, [search, replacement]: Compiled["replace"][number]): string =>
    typeof search === "string"
      ? text.replaceAll(search, () => replacement)
      : text.replace(search, replacement);
  if (pairs.length > 0) rewrite(ctx, (text) => pairs.reduce(replace, text));
}
