// How often the post that a reader has in mind comes first, with our search and with Pagefind on the same built site.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { atLeast, CLI, report, timed, write } from "./measure.js";
import { askPagefind, withBothSearches } from "./pagefind.js";

const MAX_POSTS = 150;

/** Each makes a query from a post by rule, so no one judges what is relevant. */
const KINDS = {
  "its title": ({ title }) => title,
  "its title, less the last two letters": ({ title }) => /\p{L}{5}$/u.test(title) && title.slice(0, -2),
  "its title, with two letters swapped": ({ title }) =>
    /[a-z]{7}/.test(title) && title.replace(/([a-z]{3})([a-z])([a-z])(?=[a-z]{2})/, "$1$3$2"),
  "four words of its text": ({ text }, all) =>
    [...text.slice(text.length >> 1).matchAll(/(?<= )\p{L}+( \p{L}+){3}(?= )|[\u3041-\u9fff]{8}/gu)]
      .map(([words]) => words)
      .find((words) => all.filter((post) => post.text.includes(words)).length === 1),
};

function buildBlog(work, spec) {
  const [folder, language = "en"] = spec.split("=");
  const cwd = path.join(work, `quality-${path.basename(folder)}`);
  write(cwd, {
    "blosxom.config.ts": `export default ${JSON.stringify({ url: "https://example.org", entries: path.resolve(folder), language })};`,
  });
  timed(process.execPath, [CLI, "build"], { cwd });
  const files = fs.readdirSync(path.join(cwd, "site/search")).filter((name) => name.startsWith("part-"));
  const posts = files
    .sort()
    .flatMap((name) => JSON.parse(fs.readFileSync(path.join(cwd, "site/search", name), "utf8")));
  return { cwd, posts, name: path.basename(folder) };
}

async function askOurs(page, query) {
  await page.locator(".found").evaluate((status) => status.replaceChildren());
  await page.getByRole("searchbox").fill(query);
  await page.keyboard.press("Enter");
  await page.waitForSelector(".found:not(:empty)");
  return page.evaluate(() => document.querySelector(".results a")?.pathname);
}

/** BLOGS names folders of real posts, each with its language if that is not English: `news:nachrichten=de`. */
export async function searchQuality(work) {
  assert.ok(process.env.BLOGS, "Set BLOGS to one or more folders of real posts.");
  for (const spec of process.env.BLOGS.split(path.delimiter)) {
    const { cwd, posts, name } = buildBlog(work, spec);
    const sample = posts.filter((_, i) => i % Math.ceil(posts.length / MAX_POSTS) === 0);
    // Of two posts with one title, either will do.
    const titleAt = new Map(posts.map(({ url, title }) => [decodeURI(url), title]));
    await withBothSearches(cwd, async (browser, origin) => {
      const page = await browser.newPage();
      await page.goto(`${origin}/search/`);
      for (const [kind, queryOf] of Object.entries(KINDS)) {
        const asked = sample.map((post) => [post, queryOf(post, posts)]).filter(([, query]) => query);
        if (asked.length < 20) continue;
        let [ours, theirs] = [0, 0];
        for (const [{ title }, query] of asked) {
          if (titleAt.get(decodeURI(await askOurs(page, query))) === title) ours++;
          if (titleAt.get(decodeURI((await askPagefind(page, query, 1))[0])) === title) theirs++;
        }
        const [share, pagefind] = [ours, theirs].map((count) => (100 * count) / asked.length);
        const detail = `% of ${asked.length}; Pagefind ${pagefind.toFixed(0)}%`;
        report(
          `${name}, ${posts.length} posts: first for ${kind}`,
          share,
          detail,
          kind === "its title" && atLeast(share, 98),
        );
      }
    });
  }
}
