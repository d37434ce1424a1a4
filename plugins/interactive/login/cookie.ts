import type { Context } from "blosxom-ts";
import { Header } from "blosxom-ts/header";
import { withoutHost } from "blosxom-ts/kit";

type Purpose = "session" | "logout" | "browser";

export const DAY_SECONDS = 86_400;

function cookieOf({ request }: Context, purpose: Purpose): { name: string; path: string; secure: boolean } {
  const secure = request.base.startsWith("https:");
  const path = withoutHost(request.base) || "/";
  // With a prefix, a browser takes the cookie only over https, and with the first only from this very host.
  const prefix = secure ? (path === "/" ? "__Host-" : "__Secure-") : "";
  return { name: `${prefix}blog_${purpose}`, path, secure };
}

export const cookieIn = (ctx: Context, purpose: Purpose): string | undefined =>
  ctx.request.headers.cookie && ctx.request.cookies[cookieOf(ctx, purpose).name];

export function setCookie(ctx: Context, purpose: Purpose, value: string, seconds: number): void {
  const cookie = cookieOf(ctx, purpose);
  const secure = cookie.secure || /^on$/i.test(ctx.request.env.HTTPS ?? "");
  new Header(ctx.header).pushCookie({
    ...cookie,
    secure,
    value,
    maxAge: seconds,
    httpOnly: true,
    sameSite: "lax",
  });
}
