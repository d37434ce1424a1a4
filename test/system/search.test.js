import assert from "node:assert/strict";
import { chromium as playwright } from "playwright-core";
import { cgi } from "../helpers/adapters.js";
import { matches, post } from "../helpers/blog.js";
import { defer } from "../helpers/cleanup.js";
import { eventually, makeSite } from "../helpers/site.js";
import { chromium } from "./packages.js";
import { deployFile, startNginx } from "./servers.js";

/** More than one segment of the index holds. */
const COUNT = 1200;
const bodyOf = (n) =>
  `Tea w${n}. ${n % 50 === 0 ? "quince ".repeat(1 + (n % 7)) : ""}${n % 100 === 0 ? "緑茶" : ""} ${"Filler. ".repeat(200)}`;

describe("search over many posts", () => {
  it("gives the same results on a server, under CGI and on a static host, which sends little for each", async () => {
    const files = Array.from({ length: COUNT }, (_, n) => [
      `p${n}.md`,
      post(`title: P${n}\ndate: ${new Date(1e12 + n * 1e8).toISOString()}`, bodyOf(n)),
    ]);
    const site = makeSite(Object.fromEntries(files), { build: { dateArchives: false } });
    assert.equal((await site.run(["build"])).code, 0);
    assert.equal((await site.run(["warm"])).code, 0);
    const host = await startNginx((port) =>
      deployFile("nginx-static.conf", site, { "listen 80": `listen 127.0.0.1:${port}` }),
    );
    const server = await site.serve();
    await eventually(async () =>
      assert.ok(!(await fetch(`${server.origin}/search/?q=tea`)).headers.has("retry-after")),
    );
    const browser = await playwright.launch({ executablePath: chromium() });
    defer(() => browser.close());
    const postsIn = (markup) => matches(markup, /<h2><a href="[^"]*\/p(\d+)\.html"/g).map(Number);

    for (const [query, holds] of Object.entries({
      quince: (n) => n % 50 === 0,
      "緑茶 quinces": (n) => n % 100 === 0,
      "tea w1199": (n) => n === 1199,
      '"w100 quince"': (n) => n === 100,
      "w50 qunice": (n) => n === 50,
      w0: (n) => n === 0,
    })) {
      const url = `/search/?q=${encodeURIComponent(query)}`;
      const expected = postsIn(await (await fetch(server.origin + url)).text());
      assert.deepEqual(
        expected.toSorted((a, b) => a - b),
        [...files.keys()].filter(holds),
      );
      assert.deepEqual(postsIn((await cgi(site).request(url)).text), expected);

      const page = await browser.newPage({ viewport: { width: 375, height: 600 } });
      const bodies = [];
      page.on("response", (response) => response.url().endsWith(".json") && bodies.push(response.body()));
      await page.goto(host.origin + url, { waitUntil: "networkidle" });
      assert.ok(Buffer.concat(await Promise.all(bodies)).length < 50_000, query);
      const results = page.locator(".results li");
      for (let shown = await results.count(); shown < expected.length; shown = await results.count()) {
        await results.nth(shown - 1).scrollIntoViewIfNeeded();
        await results.nth(shown).waitFor();
      }
      assert.deepEqual(postsIn(await page.content()), expected);
    }
  });
});
