import { type Context, derive, escapeXml, htmlToText } from "blosxom-ts";
import { setHeader } from "blosxom-ts/header";

export const ICON = "/favicon.svg";

/** The blog's own icon, if it has one at the top of its entries. */
export const iconPath = derive(
  "icon",
  ({ index }) =>
    [ICON, "/favicon.png", "/favicon.ico"].find((path) => index.others.has(path.slice(1))) ?? ICON,
);

/** The first letter of the blog's title, in the theme's colours. */
export function sendIcon(ctx: Context, accent = "#a23c12"): void {
  const letter = /[\p{L}\p{N}]\p{M}*/u.exec(htmlToText(ctx.settings.title))?.[0] ?? "";
  setHeader(ctx.header, "type", "image/svg+xml");
  ctx.output = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="${accent}"/><text x="16" y="23.5" text-anchor="middle" font-family="Georgia, serif" font-size="22" font-weight="bold" fill="#fdfcf9">${escapeXml(letter)}</text></svg>\n`;
}
