import { listOf, textOf } from "../core/content/files/front-matter/values.ts";
import type { Entry, Meta } from "../core/plugin/api.ts";

/**
 * The status and redirect that an entry's front matter asks for. Other engines keep words such as `publish` under `status`.
 * @example responseIn(entry.meta).redirect
 */
export function responseIn(meta: Meta): { status: string | undefined; redirect: string | undefined } {
  const status = textOf(meta.status);
  return {
    status: /^\d/.test(status ?? "") ? status : undefined,
    redirect: textOf(meta.redirect) ?? listOf(meta.redirect_to)[0],
  };
}

/**
 * Whether an entry's address shows the entry, as a sitemap and a search need.
 * @example index.all.filter(isDestination)
 */
export function isDestination({ meta, errorStatus }: Entry): boolean {
  const { status = "200", redirect } = responseIn(meta);
  return !errorStatus && !redirect && status.startsWith("2");
}

/**
 * The home page's text, a Hugo section's, and Jekyll's own folders hold no posts.
 * @example isNoPost("birds/_index.md") // true
 */
export function isNoPost(file: string): boolean {
  return /^index\.\w+$|(^|\/)(_index(\.[\w-]+)+$|_(data|includes|layouts|sass|site)\/)/i.test(file);
}
