// /login, /logout and /login/feed.
import { type Context, html } from "blosxom-ts";
import { type User, userOf } from "blosxom-ts/kit";
import { attempt, refuseAttempt } from "./attempts.ts";
import { finishClearing, startClearing } from "./browser-data.ts";
import { cookieIn, setCookie } from "./cookie.ts";
import { accountPage, loginForm, notice, renewalIn, urlOf } from "./forms.ts";
import { derivedFrom } from "./tokens.ts";
import { senderOf, startSession, type Visit } from "./visit.ts";

/** A path below the blog's root, and nothing else. */
function returnPath({ request: { base } }: Context, next: string | null): string {
  if (!next || !/^\/(?![/\\])[^\\\p{Cc}]*$/u.test(next)) return "";
  const { href } = new URL(base + next);
  const root = new URL(`${base}/`).href;
  const path = href.slice(root.length - 1);
  return href.startsWith(root) && !path.startsWith("//") ? path : "";
}

function showAccount({ ctx, words, tokens }: Visit, user: User, address?: string): void {
  const page = accountPage(ctx, words, user, address ?? tokens.has(user.name, "feed"));
  ctx.page.content = String(
    html`${ctx.request.query.has("changed") && notice(words.passwordChanged)}${page}`,
  );
}

export function showLogin(visit: Visit): void {
  const { ctx, words } = visit;
  const [user, next] = [userOf(ctx), returnPath(ctx, ctx.request.query.get("next"))];
  // With `next`, the user was sent here for lack of a right, and may want another account.
  if (user && !next) showAccount(visit, user);
  else ctx.page.content = String(loginForm(ctx, words, next));
}

export function showLoggedOut(visit: Visit): void {
  const { ctx, words } = visit;
  if (userOf(ctx)) showLogin(visit);
  else
    ctx.page.content = String(
      html`${notice(words.loggedOut)}${loginForm(ctx, words, "")}${finishClearing(ctx)}`,
    );
}

export async function logIn(visit: Visit, form: URLSearchParams): Promise<void> {
  const { ctx, words, options } = visit;
  const name = form.get("name")?.slice(0, 200) ?? "";
  const next = returnPath(ctx, form.get("next") ?? ctx.request.query.get("next"));
  const outcome = await attempt(ctx, name, form.get("password") ?? "", options);
  if (typeof outcome === "string") {
    const reason = refuseAttempt(ctx, words, outcome, words.wrongLogin);
    // The name goes back, as typed, into the form that it came from. A program gets the same bytes for any name.
    ctx.page.content = String(loginForm(ctx, words, next, { reason, name: form.has("next") ? name : "" }));
    return;
  }
  startSession(visit, outcome);
  ctx.redirect(next || urlOf(ctx, "/login"), 303);
}

export function logOut({ ctx, tokens }: Visit): void {
  tokens.revoke(cookieIn(ctx, "session") ?? "");
  setCookie(ctx, "session", "", 0);
  startClearing(ctx);
  ctx.redirect(urlOf(ctx, "/logout"), 303);
}

export function changeFeed(visit: Visit, form: URLSearchParams): void {
  const { ctx, tokens } = visit;
  const user = senderOf(visit, form);
  const account = tokens.holderOf(cookieIn(ctx, "session"), "session");
  if (form.get("action") === "revoke" || !account) {
    for (const kind of ["feed", "files"] as const) tokens.revokeAll(user.name, kind);
    ctx.redirect(urlOf(ctx, "/login"), 303);
    return;
  }
  const token = tokens.renew("feed", account, renewalIn(ctx, form));
  const forFiles = token && derivedFrom(token, "files");
  if (forFiles && !tokens.holderOf(forFiles, "files")) {
    tokens.revokeAll(user.name, "files");
    tokens.issue("files", account, forFiles);
  }
  showAccount(visit, user, token && urlOf(ctx, `/index.atom?access_token=${token}`));
}
