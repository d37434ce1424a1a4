import { prefixOf } from "../request/base-url.ts";
import type { Blog } from "../request/blog.ts";
import { escapePath } from "../util/escape.ts";
import { checkOptions } from "../util/options.ts";

/** Checks an adapter's arguments, and gives its prefix encoded, with no final slash. */
export function checkedPrefix(adapter: string, blog: Blog, options: { prefix?: string }): string {
  if (typeof options === "string")
    throw new TypeError(`${adapter} takes its path as { prefix: ${JSON.stringify(options)} }.`);
  const { prefix: given = "" } = checkOptions(adapter, options, {
    prefix: [(value) => typeof value === "string" && /^(\/|$)/.test(value), 'a path such as "/blog"'],
  });
  if (typeof blog?.handle !== "function")
    throw new TypeError(`${adapter} needs a blog: pass it \`await createBlog(config)\`.`);
  const prefix = escapePath(decodeURIComponent(given)).replace(/\/+$/, "");
  // A proxy or the app may have taken off the start of the url's path.
  if (blog.settings?.url && prefix !== "" && !prefixOf(blog.settings.url).endsWith(prefix))
    blog.log.warn(
      `${adapter} has the prefix ${prefix}, but links follow the config's url, ${blog.settings.url}. End that with ${prefix}, or change the prefix.`,
    );
  return prefix;
}
