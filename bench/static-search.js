// What a browser downloads for its first search of a built site, with ours and with Pagefind.
import assert from "node:assert/strict";
import { COUNT, ourBuild } from "./builds.js";
import { atMost, median, report } from "./measure.js";
import { askPagefind, withBothSearches } from "./pagefind.js";
import { queriesOf } from "./queries.js";
import { corpus, ourSite } from "./sites.js";

/** As sent, and unpacked. Each contender loads a page and the style sheet, and shows five results. */
async function kilobytesFor(browser, search) {
  // A context of its own has an empty cache.
  const page = await browser.newPage();
  const sizes = [];
  const sizeOf = async (request) => [
    (await request.sizes()).responseBodySize,
    (await (await request.response()).body()).length,
  ];
  page
    .context()
    .on("requestfinished", (request) => request.url().endsWith(".ico") || sizes.push(sizeOf(request)));
  await search(page);
  await page.waitForLoadState("networkidle");
  const all = await Promise.all(sizes);
  await page.close();
  const [sent, unpacked] = [0, 1].map((i) => all.reduce((sum, each) => sum + each[i], 0) / 1000);
  return { sent, unpacked };
}

export async function staticSearch(work) {
  const entries = corpus(work, COUNT);
  const cwd = ourSite(work, "ours", entries);
  ourBuild(cwd, COUNT)();
  const sizes = { ours: [], pagefind: [] };
  await withBothSearches(cwd, async (browser, origin) => {
    for (const query of queriesOf(entries, 21)) {
      const ours = async (page) => {
        await page.goto(`${origin}/search/?q=${query}`);
        await page.waitForSelector(".results mark");
      };
      const pagefind = async (page) => {
        await page.goto(`${origin}/404.html`);
        assert.ok((await askPagefind(page, query.replace("+", " "), 5)).length > 0, query);
      };
      sizes.ours.push(await kilobytesFor(browser, ours));
      sizes.pagefind.push(await kilobytesFor(browser, pagefind));
    }
  });
  const middle = (name, key) => median(sizes[name].map((each) => each[key]));
  const [sent, unpacked, theirs] = [
    middle("ours", "sent"),
    middle("ours", "unpacked"),
    middle("pagefind", "sent"),
  ];
  const most = Math.max(...sizes.ours.map((each) => each.sent));
  const title = "A static site's first search, the median of 21";
  report(
    `${title}, as sent`,
    sent,
    `kB; at most ${most.toFixed(0)}; Pagefind ${theirs.toFixed(0)}`,
    atMost(sent, Math.min(150, theirs)),
  );
  report(`${title}, unpacked`, unpacked, "kB", atMost(unpacked, 150));
}
