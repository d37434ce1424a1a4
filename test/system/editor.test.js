import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import axeCore from "axe-core";
import { chromium as playwright } from "playwright-core";
import { addUser, configWith, editorSite, fieldsIn, PASSWORD, visitor } from "../helpers/accounts.js";
import { koa, serve } from "../helpers/adapters.js";
import { post } from "../helpers/blog.js";
import { defer } from "../helpers/cleanup.js";
import { httpRequest } from "../helpers/http.js";
import { canvas, located } from "../helpers/pictures.js";
import { CLI, eventually, makeSite, run } from "../helpers/site.js";
import { chromium } from "./packages.js";
import { copyForApache, deployFile, startApache, startHttpsProxy } from "./servers.js";

const TEA = post("title: Tea\ndate: 2020-01-02\ntags: [green]");
const WIDE = { viewport: { width: 1280, height: 800 }, hasTouch: false };
const boxOf = (page) => page.getByRole("textbox", { name: /^(Text|The whole file)$/ });
const typedIn = (page) => page.locator("#text").inputValue();
const ready = (page) => page.getByRole("group", { name: "Formatting" }).waitFor();

const HOSTS = {
  Koa: async (site) => (await koa(site)).base,
  async "Apache's CGI"(site) {
    site.write({
      "../www/blog/blosxom.cgi": {
        text: deployFile("blosxom.cgi", site, await copyForApache()),
        mode: 0o755,
      },
      "../www/blog/.htaccess": deployFile("apache-cgi.htaccess", site),
    });
    if (process.getuid() === 0) await run("chown", ["-R", "www-data", site.dir]);
    return `${(await startApache(path.join(site.dir, "www"))).origin}/blog`;
  },
  "nginx with https": async (site) => startHttpsProxy(site, (await serve(site)).base),
};

describe("the editor in a browser", () => {
  let [browser, photo] = [];
  before(async () => {
    browser = await playwright.launch({ executablePath: chromium() });
    defer(() => browser.close());
    photo = {
      name: "IMG_1.JPG",
      mimeType: "image/jpeg",
      buffer: await located(canvas(1600, 1200)).jpeg().toBuffer(),
    };
  });

  async function logIn(page) {
    await page.getByLabel("Name").fill("ann");
    await page.getByLabel("Password").fill(PASSWORD);
    await page.getByRole("button", { name: "Log in" }).click();
  }

  async function open(host, options) {
    const site = makeSite(
      { "tea.md": TEA },
      configWith(
        "",
        "trustProxy: true,",
        'bundled.comments(), bundled.podcast({ folder: "radio", artwork: "https://example.org/a.jpg", category: "Science" })',
      ),
    );
    await addUser(site, "ann", "--author");
    const base = await host(site);
    const context = await browser.newContext({
      viewport: { width: 375, height: 667 },
      hasTouch: true,
      ignoreHTTPSErrors: true,
      ...options,
    });
    const [page, errors] = [await context.newPage(), []];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => /Content Security/.test(message.text()) && errors.push(message.text()));
    await page.goto(`${base}/admin/`);
    await logIn(page);
    await page.getByRole("link", { name: "Write" }).click();
    if (options?.javaScriptEnabled !== false) await ready(page);
    const [text, press] = [boxOf(page), (name) => page.getByRole("button", { name, exact: true }).click()];
    return { site, base, context, page, errors, text, press };
  }

  for (const [name, host, javaScriptEnabled] of [
    ...Object.entries(HOSTS).map((each) => [...each, true]),
    ["Koa, with scripts off", HOSTS.Koa, false],
  ])
    it(`logs in, writes a post with a photo, previews it, publishes it and finds it in the feed, under ${name}`, async () => {
      const { base, context, page, errors, text, press } = await open(host, { javaScriptEnabled });
      await page.getByLabel("Title").fill("The river");
      await text.fill('Thé by the water. <script>document.title = "ran"</script>');
      await page.getByLabel("Pictures").setInputFiles(photo);
      if (!javaScriptEnabled) await press("Add");
      await page.getByText(/Describe (it|each)/).waitFor();

      const [tab] = await Promise.all([javaScriptEnabled || context.waitForEvent("page"), press("Preview")]);
      const preview = javaScriptEnabled ? page.frameLocator("iframe") : tab;
      await preview.locator("main img").waitFor();
      assert.match(await preview.locator("main").innerText(), /The river.*Thé by the water/s);
      assert.ok(
        await preview.locator("main img").evaluate((img) => img.decode().then(() => img.naturalWidth > 0)),
      );
      assert.doesNotMatch(await preview.locator("html").evaluate(() => document.title), /ran/);
      await (javaScriptEnabled ? press("Edit") : tab.close());

      await press("Publish");
      await page.getByRole("link", { name: "View the post" }).waitFor();
      const [{ httpOnly, secure }] = await context.cookies();
      assert.deepEqual([httpOnly, secure], [true, base.startsWith("https")]);
      await context.clearCookies();
      const [item] = (await (await context.request.get(`${base}/index.json`)).json()).items;
      assert.deepEqual([item.title, item.url], ["The river", `${base}/the-river/`]);
      const picture = await context.request.get(
        /Thé by the water.*<img src="(.*?)"/s.exec(item.content_html)[1],
      );
      assert.deepEqual([picture.status(), (await picture.body()).includes("MARK"), errors], [200, false, []]);
    });

  it("formats text, and takes a pasted and a dropped picture", async () => {
    const { page, text, press, errors } = await open(HOSTS.Koa);
    await text.fill("Loud");
    await text.press("Control+a");
    await press("Bold");
    await text.press("End");
    for (const kind of ["paste", "drop"]) {
      await text.evaluate(
        (field, [kind, bytes]) => {
          const data = new DataTransfer();
          data.items.add(
            new File([Uint8Array.from(atob(bytes), (mark) => mark.charCodeAt(0))], `${kind}.jpg`),
          );
          field.dispatchEvent(
            kind === "paste"
              ? new ClipboardEvent(kind, { clipboardData: data, bubbles: true })
              : new DragEvent(kind, { dataTransfer: data, bubbles: true }),
          );
        },
        [kind, photo.buffer.toString("base64")],
      );
    }
    await text.getByText("drop-").waitFor();
    assert.match(
      await typedIn(page),
      /^\*\*Loud\*\*\n\n!\[\]\(paste-\w+\.jpg\)\n\n!\[\]\(drop-\w+\.jpg\)\n\n$/,
    );
    assert.deepEqual(errors, []);
  });

  it("keeps unsaved text through a reload, a dropped connection and an ended session, and then forgets it", async () => {
    const { site, base, context, page, text, press } = await open(HOSTS.Koa);
    await text.fill("Precious");
    await page.reload();
    await page.getByText("your unsaved text").waitFor();
    await context.setOffline(true);
    await press("Save draft");
    await page.getByText("nothing was changed").waitFor();
    await context.setOffline(false);
    await page.goto(`${base}/admin/new`);
    await ready(page);
    assert.equal(await typedIn(page), "Precious");
    fs.rmSync(path.join(site.dir, "state/tokens"), { recursive: true });
    await page.reload();
    await logIn(page);
    await page.getByText("your unsaved text").waitFor();
    await press("Save draft");
    await page.getByText("Saved.", { exact: true }).waitFor();
    assert.match(site.read("entries/untitled/index.md"), /Precious/);
    await page.goto(`${base}/admin/new`);
    await ready(page);
    assert.equal(await typedIn(page), "");
  });

  it("keeps each tab's text, and offers that of a file that has moved", async () => {
    const { site, base, context, page, text, press } = await open(HOSTS.Koa);
    const other = await context.newPage();
    for (const url of ["new", "edit?file=tea.md"]) {
      for (const tab of [page, other]) await tab.goto(`${base}/admin/${url}`).then(() => ready(tab));
      await text.fill("Mine");
      await boxOf(other).fill("Theirs");
      await other.getByRole("button", { name: /^Save/ }).click();
      await other.getByText("Saved.", { exact: true }).waitFor();
      await page.reload().then(() => ready(page));
      assert.equal(await typedIn(page), "Mine");
    }
    await press("Discard it");
    await text.fill("Moved");
    fs.renameSync(path.join(site.entries, "tea.md"), path.join(site.entries, "brew.md"));
    await eventually(() =>
      page.reload().then(() => page.getByText("There is no such post").first().waitFor({ timeout: 300 })),
    );
    await ready(page);
    await press("Save");
    await page
      .getByText("now brew.md")
      .waitFor()
      .then(() => ready(page));
    await press("Save");
    await page.getByText("Saved.", { exact: true }).waitFor();
    assert.match(site.read("entries/brew.md"), /Moved/);
  });

  it("loses no text or picture when the session ends, and saves at the first try after a login", async () => {
    const { site, base, context, page, text, press } = await open(HOSTS.Koa);
    await text.fill("First.");
    fs.rmSync(path.join(site.dir, "state/tokens"), { recursive: true });
    await page.getByLabel("Pictures").setInputFiles(photo);
    await press("Save draft");
    await page.getByRole("link", { name: "Log in" }).waitFor();
    await text.fill("First. Second.");
    const other = await context.newPage();
    await other.goto(`${base}/admin/`).then(() => logIn(other));
    await other.getByRole("link", { name: "Write" }).waitFor();
    await press("Save draft");
    await page.getByText("Saved.", { exact: true }).waitFor();
    assert.match(site.read("entries/untitled/index.md"), /First. Second.\n\n!\[\]\(img-1-/);
  });

  it("schedules by the writer's clock, and leaves an untouched date alone", async () => {
    const { site, base, page, press } = await open(HOSTS.Koa, { timezoneId: "America/Los_Angeles" });
    await page.getByLabel("Title").fill("Later");
    const soon = new Date(Date.now() + 7_200_000).toLocaleString("sv", { timeZone: "America/Los_Angeles" });
    await page.getByLabel("Date").fill(soon.slice(0, 16).replace(" ", "T"));
    await press("Schedule");
    await page.getByText("Scheduled", { exact: true }).first().waitFor();
    await page.goto(`${base}/admin/edit?file=tea.md`).then(() => ready(page));
    assert.equal(await page.getByLabel("Date").inputValue(), "2020-01-01T16:00");
    await press("Save");
    await page.getByText("Saved.", { exact: true }).waitFor();
    assert.equal(site.read("entries/tea.md"), TEA);
  });

  it("publishes an episode once, on a slow line", async () => {
    const { site, base, context, page } = await open(HOSTS.Koa);
    const line = { offline: false, latency: 200, downloadThroughput: 2 ** 20, uploadThroughput: 2 ** 20 };
    await (await context.newCDPSession(page)).send("Network.emulateNetworkConditions", line);
    await page.getByLabel("Title").fill("One");
    await page.getByLabel("Folder").fill("radio");
    const sound = Buffer.concat([Buffer.from("fffb9064", "hex"), Buffer.alloc(1_200_000)]);
    await page
      .getByLabel("file for Sound")
      .setInputFiles({ name: "one.mp3", mimeType: "audio/mpeg", buffer: sound });
    await page.getByRole("button", { name: "Publish" }).dblclick();
    await page.getByRole("link", { name: "View the post" }).waitFor();
    const feed = await (await context.request.get(`${base}/radio/index.rss`)).text();
    assert.equal(feed.match(/<enclosure[^>]*length="1200004"/g).length, 1);
    assert.deepEqual(fs.readdirSync(path.join(site.entries, "radio")), ["one"]);
  });

  it("pastes a word processor's text as Markdown, completes links and tags, and previews and checks as one types", async () => {
    const { page, text, errors } = await open(HOSTS.Koa, WIDE);
    await text.evaluate((field, markup) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "Plain");
      clipboardData.setData("text/html", markup);
      field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, '<b style="font-weight:normal"><h2>Top</h2><p><span style="font-weight:700">Loud </span><a href="gone.md">link</a></p><ul><li>One</li></ul></b>');
    assert.equal(await typedIn(page), "## Top\n\n**Loud** [link](gone.md)\n\n- One");
    await page.frameLocator("iframe").getByRole("heading", { name: "Top" }).waitFor();
    assert.equal(
      (await page.locator(".cm-lintRange-error").allInnerTexts()).join(""),
      "**Loud** [link](gone.md)",
    );
    await text.press("Control+End");
    await page.keyboard.type(" [t](Te");
    await page.getByRole("option", { name: /Tea/ }).click();
    assert.match(await typedIn(page), /\[t\]\(\/tea.html\)$/);
    await page.getByLabel("Tags").fill("a, gr");
    assert.equal(await page.locator("#tags-offers option").getAttribute("value"), "a, green");
    assert.deepEqual(errors, []);
  });

  it("pastes text as text, and formatting that Markdown reads", async () => {
    const { page, text } = await open(HOSTS.Koa, WIDE);
    for (const [markup, expected] of [
      ["<p>&lt;script&gt; &amp;lt; a &lt; b <code>&lt;i&gt;</code></p>", "\\<script> \\&lt; a < b `<i>`"],
      ['<p><b>Bo</b><span style="font-weight:700">ld</span> <b>Note:</b>text</p>', "**Bold** **Note**:text"],
      ["<p>10<sup>6</sup> <b><i>both</i></b></p>", "10<sup>6</sup> ***both***"],
      ['<p style="mso-list:l0 level1">· a</p><p style="mso-list:l0 level2">o b</p>', "- a\n    - b"],
    ]) {
      await text.press("Control+a");
      await text.evaluate((field, markup) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/html", markup);
        field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
      }, markup);
      assert.equal(await typedIn(page), expected);
    }
  });

  it("keeps what is typed while it saves, and ends a list at an empty item", async () => {
    const { site, page, text, errors } = await open(HOSTS.Koa, WIDE);
    const saved = () => site.read("entries/untitled/index.md");
    /** Holds the save back until the typing is done. */
    async function saveAndType(words) {
      const request = new Promise((resolve) =>
        page.route(/admin\/save$/, (route) =>
          /"action"\s+save/.test(route.request().postData()) ? resolve(route) : route.continue(),
        ),
      );
      await page.keyboard.press("Control+s");
      const route = await request;
      await page.keyboard.type(words);
      await route.continue();
      await page.unroute(/admin\/save$/);
    }
    await text.click();
    await page.keyboard.type("- a\nb\n\nafter");
    await page.keyboard.press("Control+s");
    await page.waitForURL(/edit/);
    await ready(page);
    assert.match(saved(), /\n- a\n- b\n\nafter\n$/);
    await page.keyboard.type("one");
    await saveAndType(" two");
    await eventually(() => assert.match(saved(), /one\n$/));
    await page.locator("#notices").getByText("Saved.").waitFor();
    await page.keyboard.type(" three");
    await page.keyboard.press("Control+s");
    await eventually(() => assert.match(saved(), /one two three.?$/s));
    assert.deepEqual(errors, []);
  });

  it("writes HTML into an HTML entry, and inserts a file from the library", async () => {
    const { site, base, page, text, press } = await open(HOSTS.Koa, WIDE);
    site.write({ "old.txt": "Old\nLoud", "p.jpg": photo.buffer });
    await eventually(async () =>
      assert.equal((await page.goto(`${base}/admin/edit?file=old.txt`)).status(), 200),
    );
    await ready(page);
    await text.press("Control+a");
    await text.press("Control+b");
    await text.press("Control+End");
    await press("Library");
    await press("p.jpg");
    assert.equal(await typedIn(page), '<strong>Loud</strong>\n\n<img src="/p.jpg" alt="">\n\n');
  });

  for (const [colorScheme, width] of [
    ["light", 375],
    ["dark", 375],
    ["light", 1280],
    ["dark", 1280],
  ])
    it(`has no screen that is too wide, or in which axe finds a violation, in ${colorScheme} at ${width}`, async () => {
      const { site, base, page, context, text, press } = await open(HOSTS.Koa, {
        colorScheme,
        viewport: { width, height: 800 },
      });
      site.write({ "p.jpg": photo.buffer });
      await context.request.post(`${base}/tea.html`, { form: { name: "Bo", comment: "w".repeat(200) } });
      await page.goto(`${base}/admin/edit?file=tea.md`).then(() => ready(page));
      await text.fill("[broken](gone.html)");
      await press("Save");
      await page.getByText("Saved.", { exact: true }).waitFor();
      await page.goto(`${base}/admin/history`);
      const version = await page.getByRole("link", { name: "Tea" }).getAttribute("href");
      const pages = [
        "",
        "new",
        "edit?file=tea.md",
        "edit?file=tea.md&mode=source",
        "comments",
        "media",
        "history",
        "nothing",
      ];
      for (const url of [
        ...pages.map((name) => `${base}/admin/${name}`),
        version,
        `${base}/login`,
        `${base}/login?next=/`,
      ]) {
        await page.goto(url);
        if (/new|edit\?/.test(url)) await ready(page);
        await page.evaluate(axeCore.source);
        const { violations } = await page.evaluate(() => axe.run({ iframes: false }));
        assert.deepEqual(
          violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          [],
          url,
        );
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, url);
      }
    });
});

describe("a save in the editor", () => {
  it("leaves the old file or the new, whole, when its process is killed", async () => {
    const textOf = (n) => `${`Version ${n}. `.repeat(2000)}\n`.repeat(40);
    const site = await editorSite({ "a.txt": `A\n${textOf(0)}` });
    const fields = await site.ann.open("a.txt");
    const outcomes = new Set();
    for (let n = 1; n <= 8; n++) {
      const before = site.read("entries/a.txt");
      const server = await site.serve();
      const ann = visitor(
        { base: server.origin, request: (url, options) => httpRequest(server.origin, url, options) },
        site.ann.cookie,
      );
      const { version } = await ann.open("a.txt");
      // At the first sign of the new file, or a moment after it.
      const watcher = fs.watch(site.entries, () =>
        n % 2 ? server.child.kill("SIGKILL") : sleep(n * 5).then(() => server.child.kill("SIGKILL")),
      );
      await ann.send({ ...fields, version, text: textOf(n) }).catch(() => undefined);
      await server.exited;
      watcher.close();
      const after = site.read("entries/a.txt");
      assert.ok(after === before || after === `A\n${textOf(n)}`, `round ${n}`);
      outcomes.add(after === before);
      // The lock of a killed process holds for some seconds, which one round is enough to wait for.
      if (n > 1) fs.rmSync(path.join(site.dir, "state/run/editor"), { recursive: true });
    }
    assert.ok(outcomes.has(false));
    assert.deepEqual(
      JSON.parse((await site.run(["list", "--json"])).stdout).map(({ file }) => file),
      ["a.txt"],
    );
  });

  it("says that the disk is full, and keeps the text and the file", async () => {
    const site = await editorSite({ "a.md": TEA });
    const form = new URLSearchParams({ ...(await site.ann.open("a.md")), text: "long ".repeat(900) });
    // The limit on a file's size fails a write halfway, as a full disk does.
    const script = 'trap "" XFSZ; ulimit -f 1; exec "$0" "$1" render /admin/save -H "Cookie: $2" -d "$3"';
    const { stdout } = await run("sh", ["-c", script, process.execPath, CLI, site.ann.cookie, String(form)], {
      cwd: site.dir,
    });
    assert.match(stdout, /^Status: 507.*disk is full/s);
    assert.equal(fieldsIn(stdout, "/save").text, "long ".repeat(900));
    assert.deepEqual([site.files(), site.read("entries/a.md")], [["a.md"], TEA]);
  });
});
