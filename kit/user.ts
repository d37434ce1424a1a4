// Who is logged in. One plugin says so, and any other can ask.
import type { Context } from "../core/plugin/api.ts";

export interface User {
  name: string;
  /** Whether they may write posts. */
  isAuthor: boolean;
  /** A secret of this session. Each form that changes something has it in a field named `token`. */
  formToken: string;
}

const users = new WeakMap<Context, User>();

/**
 * For a plugin that knows who the visitor is. Call it in the `audiences` hook.
 * @example setUser(ctx, { name: "ann", isAuthor: true, formToken: String(ctx.appState.csrf) })
 */
export function setUser(ctx: Context, user: User): void {
  users.set(ctx, user);
}

/** @example if (!userOf(ctx)?.isAuthor) throw new HttpError(403) */
export const userOf = (ctx: Context): User | undefined => users.get(ctx);

/**
 * Whether a form has the token of the user's session, which no other site can know.
 * @example if (!hasFormToken(ctx, await ctx.request.form())) throw new HttpError(403)
 */
export function hasFormToken(ctx: Context, form: URLSearchParams): boolean {
  const [own, given] = [Buffer.from(userOf(ctx)?.formToken ?? ""), Buffer.from(form.get("token") ?? "")];
  return (
    own.length > 0 &&
    own.length === given.length &&
    process.getBuiltinModule("node:crypto").timingSafeEqual(own, given)
  );
}
