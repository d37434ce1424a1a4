import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { chromium as playwright } from "playwright-core";
import { post } from "../helpers/blog.js";
import { defer } from "../helpers/cleanup.js";
import { eventually, makeSite, ROOT } from "../helpers/site.js";
import { chromium } from "./packages.js";
import { deployFile, startNginx } from "./servers.js";

/** The sample blog, three posts to a page. */
function sample(plugins = "bundled.defaultPlugins()") {
  const site = makeSite(
    { "pages/more/deep.md": post("title: Deep"), "../plugins/_none.ts": "" },
    `{ numEntries: 3, pluginDir: "plugins", description: "A tour", plugins: [${plugins}] }`,
  );
  fs.cpSync(path.join(ROOT, "entries"), site.entries, { recursive: true });
  return site;
}

describe("in Chromium", () => {
  let browser;
  before(async () => {
    browser = await playwright.launch({ executablePath: chromium() });
    defer(() => browser.close());
  });

  async function open(url, options) {
    const page = await browser.newPage(options);
    defer(() => page.close());
    const [requests, errors] = [[], []];
    page.on("request", (request) => requests.push(request.url()));
    page.on(
      "console",
      (message) =>
        message.type() === "error" &&
        !message.location().url.endsWith("favicon.ico") &&
        errors.push(message.text()),
    );
    await page.goto(url);
    return Object.assign(page, { seen: { requests, errors } });
  }

  async function search(page, query) {
    await page.getByRole("link", { name: "Search", exact: true }).click();
    await page.getByRole("searchbox").fill(query);
    await page.getByRole("button", { name: "Search" }).click();
    await page.getByRole("status").waitFor();
    return page.locator(".results li").allInnerTexts();
  }

  it("a reader with no scripts reads, pages and searches, under the strict policy and with no other host", async () => {
    const { origin } = await sample('bundled.defaultPlugins({ securityHeaders: { csp: "strict" } })').serve();
    const page = await open(origin, { javaScriptEnabled: false });
    await page.getByRole("link", { name: "Older posts" }).click();
    assert.deepEqual(await page.locator("h2.title").allInnerTexts(), [
      "Your first plugin",
      "A classic entry",
    ]);
    await page.getByRole("link", { name: "Newer posts" }).click();
    await page.getByRole("link", { name: "Continue reading" }).first().click();
    assert.equal(await page.title(), "What Markdown can do here · My blog");
    await page.getByText("more", { exact: true }).first().click();
    await page.getByRole("link", { name: "Deep" }).click();
    assert.match((await search(page, "footnote")).join(), /^What Markdown can do here/);
    assert.deepEqual(
      [page.seen.requests.filter((url) => !url.startsWith(origin)), page.seen.errors],
      [[], []],
    );
  });

  it("the default policy lets a post's own script and style run", async () => {
    const { origin } = await makeSite({
      "a.txt":
        'A\n<p id="x" style="color: rgb(1, 2, 3)"></p><script>x.textContent = getComputedStyle(x).color</script>',
    }).serve();
    assert.equal(await (await open(origin)).locator("#x").innerText(), "rgb(1, 2, 3)");
  });

  it("a writer sees each save of an entry, template, plugin and config, and each mistake", async () => {
    const site = sample();
    const page = await open((await site.serve(["--dev"])).origin);
    const shows = (text) => page.getByText(text).first().waitFor();
    const plugin = (word) =>
      `export default { name: "own", head: (ctx) => void ctx.page.before.push("${word}") };`;
    for (const [files, text] of [
      [{ "new.md": post("title: Quince\ndraft: true") }, "Quince"],
      [{ "../flavours/foot.html": "New foot" }, "New foot"],
      [{ "../plugins/own.ts": plugin("Added") }, "Added"],
      [{ "../plugins/own.ts": "\nexport default {{" }, "own.ts:2"],
      [{ "../plugins/own.ts": plugin("Mended") }, "Mended"],
      [{ "new.md": post("title: Quince\ndate: never") }, "new.md:3"],
      [{ "../blosxom.config.ts": 'export default { title: "Renamed" };' }, "Renamed"],
    ]) {
      site.write(files);
      await shows(text);
    }
  });

  it("a reader comments, and the owner approves", async () => {
    const site = sample("bundled.defaultPlugins(), bundled.comments()");
    const url = `${(await site.serve()).origin}/welcome.html`;
    const page = await open(url, { javaScriptEnabled: false });
    await page.getByLabel("Name", { exact: true }).fill("Zoë");
    await page.getByLabel("Comment", { exact: true }).fill("<b>Lovely</b>");
    await page.getByLabel("Remember my name").check();
    await page.getByRole("button", { name: "Post the comment" }).click();
    assert.match(await page.getByRole("status").innerText(), /once it is approved/);
    const [{ id }] = JSON.parse((await site.run(["comments", "list", "--json"])).stdout);
    await site.run(["comments", "approve", id]);
    await page.goto(url);
    assert.match(await page.locator(".comment").innerText(), /Zoë.*<b>Lovely<\/b>/s);
    assert.equal(await page.getByLabel("Name", { exact: true }).inputValue(), "Zoë");
  });

  it("a video asks its host for nothing until it is clicked, on a static host with the strict policy", async () => {
    const site = sample('bundled.defaultPlugins({ securityHeaders: { csp: "strict" } })');
    site.write({ "film.md": "{{< youtube a_b >}}" });
    await site.run(["build"]);
    const host = await startNginx((port) =>
      deployFile("nginx-static.conf", site, { "listen 80": `listen 127.0.0.1:${port}` }),
    );
    const page = await open("about:blank");
    // The test answers for every other host, so that nothing leaves this machine.
    await page.route(
      (url) => url.origin !== host.origin,
      (route) => route.fulfill({ contentType: "text/html", body: "<p>Playing</p>" }),
    );
    const response = await page.goto(`${host.origin}/film.html`);
    assert.match(response.headers()["content-security-policy"], /^default-src 'self'.*youtube-nocookie/);
    const elsewhere = () => page.seen.requests.filter((url) => !url.startsWith(host.origin));
    assert.deepEqual(elsewhere(), []);
    await page.getByRole("link", { name: "Watch on YouTube" }).click();
    await page.frameLocator("iframe").getByText("Playing").waitFor();
    assert.deepEqual(
      [elsewhere(), page.seen.errors],
      [["https://www.youtube-nocookie.com/embed/a_b?autoplay=1"], []],
    );
    assert.doesNotMatch(
      (await page.goto(`${host.origin}/welcome.html`)).headers()["content-security-policy"],
      /youtube/,
    );
  });

  it("the built site searches as the server does, and loads its index only then", async () => {
    const site = sample();
    await site.run(["build"]);
    const host = await startNginx((port) =>
      deployFile("nginx-static.conf", site, { "listen 80": `listen 127.0.0.1:${port}` }),
    );
    const [built, served] = [await open(host.origin), await open((await site.serve()).origin)];
    await built.goto(`${host.origin}/search/`);
    assert.deepEqual(
      built.seen.requests.filter((url) => url.includes("part-")),
      [],
    );
    for (const query of ["plugins", "front matter"]) {
      const expected = await search(served, query);
      assert.ok(expected.length > 0);
      await eventually(async () => assert.deepEqual(await search(built, query), expected));
    }
  });
});
