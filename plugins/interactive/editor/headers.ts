import { createHash, randomBytes } from "node:crypto";
import type { Context } from "blosxom-ts";
import { Header } from "blosxom-ts/header";
import STYLE from "./editor.css";

const STYLE_HASH = createHash("sha256").update(STYLE).digest("base64");
const POST =
  "default-src 'none'; style-src * 'unsafe-inline'; img-src * data:; font-src * data:; media-src *; form-action 'none'";

/** A sandbox has no scripts or forms, so a post's HTML, or a drawing, cannot act as the author. */
const POLICIES = {
  preview: `sandbox; ${POST}`,
  // The editor's script fills it, and so must share its origin.
  frame: `sandbox allow-same-origin; ${POST}`,
  file: "sandbox; default-src 'none'; style-src 'unsafe-inline'",
};

const kinds = new WeakMap<Context, keyof typeof POLICIES>();
const nonces = new WeakMap<Context, string>();

export const markAs = (ctx: Context, kind: keyof typeof POLICIES): unknown => kinds.set(ctx, kind);

/** CodeMirror adds its styles to the page itself. */
export function styleNonce(ctx: Context): string {
  nonces.set(ctx, nonces.get(ctx) ?? randomBytes(16).toString("base64"));
  return nonces.get(ctx) ?? "";
}

export function protect(ctx: Context): void {
  const [kind, nonce] = [kinds.get(ctx), nonces.get(ctx)];
  const own = `default-src 'none'; script-src 'self'; style-src 'sha256-${STYLE_HASH}'${nonce ? ` 'nonce-${nonce}'` : ""}; img-src 'self' data:; media-src 'self'; frame-src 'self'; connect-src 'self'; form-action 'self'`;
  // A page is not compressed, since the length would tell of its token. The script is large, and has no secret.
  const isScript = ctx.request.path === "/admin/editor.js";
  new Header(ctx.header)
    .set("cache-control", isScript ? "no-cache" : "no-store, no-transform")
    .set(
      "content-security-policy",
      `${kind ? POLICIES[kind] : own}; base-uri 'none'; frame-ancestors '${kind === "frame" ? "self" : "none"}'`,
    )
    .set("x-frame-options", kind === "frame" ? "SAMEORIGIN" : "DENY")
    .set("x-content-type-options", "nosniff")
    .set("referrer-policy", "same-origin")
    .set("x-robots-tag", "noindex");
}
