import assert from "node:assert/strict";
import axe from "axe-core";
import { chromium as playwright } from "playwright-core";
import { post } from "../helpers/blog.js";
import { defer } from "../helpers/cleanup.js";
import { eventually, makeSite } from "../helpers/site.js";
import { chromium } from "./packages.js";
import { deployFile, startNginx } from "./servers.js";

const FILES = {
  ...Object.fromEntries(
    Array.from({ length: 12 }, (_, n) => [
      `tea${n}.md`,
      post(`title: Tea ${n}\ndate: 2020-01-${10 + n}`, "A cup."),
    ]),
  ),
  "house.md": post("title: Houses\ndate: 2020-02-01", "Of brick."),
  "house.de.md": post("title: Von Häusern\ndate: 2020-02-01", "Aus Ziegeln."),
};

for (const theme of ["default", "cards"])
  describe(`the search page of the ${theme} theme, on a phone`, () => {
    const origins = {};
    let browser;
    before(async () => {
      const config = { numEntries: 3, languages: { en: {}, de: {} }, ...(theme === "cards" && { theme }) };
      const site = makeSite(FILES, config);
      assert.equal((await site.run(["build"])).code, 0);
      const host = await startNginx((port) =>
        deployFile("nginx-static.conf", site, { "listen 80": `listen 127.0.0.1:${port}` }),
      );
      Object.assign(origins, { built: host.origin, served: (await site.serve()).origin });
      browser = await playwright.launch({ executablePath: chromium() });
      defer(() => browser.close());
    });
    const newPage = (options) => browser.newPage({ viewport: { width: 390, height: 700 }, ...options });
    const says = (page, text) =>
      eventually(async () => assert.equal(await page.getByRole("status").innerText(), text));
    const focused = (page) =>
      page.evaluate(() => document.activeElement.textContent || document.activeElement.value);

    for (const kind of ["built", "served"]) {
      it(`${kind}: follows the typing, and works from the keyboard`, async () => {
        const page = await newPage();
        await page.goto(origins[kind]);
        await page.getByRole("banner").getByRole("link", { name: "Search" }).click();
        await page.getByRole("searchbox").pressSequentially("hou");
        await says(page, "Results for “hou”: 1");
        assert.deepEqual(await page.locator(".results mark").allInnerTexts(), ["Houses"]);
        await page.getByRole("searchbox").fill("cup");
        await says(page, "Results for “cup”: 12");
        assert.equal(new URL(page.url()).search, "?q=cup");
        await page.evaluate(axe.source);
        assert.deepEqual((await page.evaluate(() => axe.run())).violations, []);

        for (const [key, text] of [
          ["ArrowDown", "Tea 11"],
          ["ArrowDown", "Tea 10"],
          ["ArrowUp", "Tea 11"],
          ["Escape", "cup"],
        ]) {
          await page.keyboard.press(key);
          assert.equal(await focused(page), text);
        }
        await eventually(async () => {
          await page.keyboard.press("ArrowDown");
          assert.equal(await focused(page), "Tea 0");
        });
        await page.keyboard.press("Enter");
        await page.waitForURL(/tea0/);
        await page.goBack();
        await says(page, "Results for “cup”: 12");
        if (kind === "built") await page.getByRole("link", { name: "Tea 0" }).waitFor();
        await page.getByRole("searchbox").fill("brick");
        await says(page, "Results for “brick”: 1");
        assert.equal(await page.locator("nav.pager").count(), 0);
      });

      it(`${kind}: loads a stemmer only for its language`, async () => {
        const page = await newPage();
        const urls = [];
        page.on("request", (request) => urls.push(request.url()));
        await page.goto(`${origins[kind]}/search/?q=brick`);
        await says(page, "Results for “brick”: 1");
        assert.doesNotMatch(urls.join(), /stemmer/);
        await page.goto(`${origins[kind]}/de/search/`);
        await page.getByRole("searchbox").fill('"Haus"');
        assert.equal(await page.locator(".results mark").innerText(), "Häusern");
      });

      it(`${kind}: says when a download fails, and recovers`, async () => {
        const page = await newPage();
        await page.goto(`${origins[kind]}/search/`);
        await page.route(/\.json/, (route) => route.fulfill({ status: 404, body: "[]" }));
        await page.getByRole("searchbox").fill("brick");
        await page.getByRole("alert").getByRole("link", { name: "Archive" }).waitFor();
        await page.unroute(/\.json/);
        await page.keyboard.press("Enter");
        await says(page, "Results for “brick”: 1");
        assert.equal(await page.getByRole("alert").count(), 0);
      });
    }

    it("built: leads to the archive if scripts are off, or the script does not come", async () => {
      for (const javaScriptEnabled of [false, true]) {
        const page = await newPage({ javaScriptEnabled });
        await page.route(/client\.js/, (route) => route.abort());
        await page.goto(`${origins.built}/search/?q=tea`);
        await page.getByText("Search could not load").getByRole("link", { name: "Archive" }).click();
        await page.waitForURL(/archive/);
      }
    });
  });
