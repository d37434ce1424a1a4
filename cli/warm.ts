import type { Blog } from "../core/request/blog.ts";
import { BLOG_FLAGS, openFromFlags } from "./blog-flags.ts";
import { defineCommand } from "./command.ts";

/** Each try does about a second of work. */
const MAX_TRIES = 3600;

/** A page that is not whole yet says `Retry-After`, and asking again goes on with the work. */
async function askUntilWhole(blog: Blog, url: string): Promise<boolean> {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const response = await blog.handle({ url, method: "GET", headers: {} });
    await response.end();
    if (!response.fields.some(([name]) => name.toLowerCase() === "retry-after")) return response.status < 500;
  }
  return false;
}

export const command = defineCommand({
  flags: BLOG_FLAGS,
  async run(values) {
    const blog = await openFromFlags(values);
    const roots = new Set(["", ...blog.settings.languages.map(({ path }) => path)]);
    for (const url of [...roots].flatMap((root) => [`${root}/`, `${root}/search/?q=blog`])) {
      if (await askUntilWhole(blog, url)) continue;
      console.error(`${url} failed. blosxom check names the problem.`);
      return 1;
    }
    console.log("The cache is ready.");
    return 0;
  },
});
