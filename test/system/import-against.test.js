import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { post } from "../helpers/blog.js";
import { assertAnswers, importOf } from "../helpers/import.js";
import { blosxom, readTree, scratch, writeFiles } from "../helpers/site.js";

const titled = (title, more = "") => post(`title: ${title}\ndate: 2020-01-02\n${more}`);
const sitemap = (...paths) =>
  `<urlset>${paths.map((each) => `<url><loc>https://tea.example${encodeURI(each)}</loc></url>`).join("")}</urlset>`;
const NEXT = {
  "next.config.js": "",
  "app/blog/[slug]/page.tsx": "<MDXRemote />",
  "posts/a.md": titled("Green Tea", "category: Hot"),
  "posts/b.md": titled("Black Tea", "category: Cold"),
  "posts/c.md": titled("新茶", "category: Hot"),
};
const importWith = (files, ...paths) => importOf({ ...files, "old.txt": sitemap(...paths) }, "", "old.txt");

describe("import --against", () => {
  it("takes the pattern and the host from the old sitemap, whatever the routes suggest", async () => {
    const site = await importWith(
      NEXT,
      "/hot/2020/green-tea.html",
      "/cold/2020/black-tea.html",
      "/hot/2020/新茶.html",
    );
    assert.deepEqual(site.published, [
      "published /cold/2020/black-tea.html",
      "published /hot/2020/green-tea.html",
      "published /hot/2020/新茶.html",
    ]);
    assert.match(site.config, /url: "https:\/\/tea.example"/);
    assert.match(site.report, /^Found Next\.js.*Every page among the 3 addresses/s);
    assert.doesNotMatch(site.config, /redirects/);
  });

  it("redirects what no pattern gives, in a built site too", async () => {
    const site = await importWith(
      {
        ...NEXT,
        "next.config.js": 'redirects: () => [{ source: "/me", destination: "/", permanent: true }]',
      },
      ...["/blog/a", "/blog/b", "/blog/xin-cha", "/2019/Green Tea/", "/shop/"],
    );
    await assertAnswers(site, { "/blog/a": 200, "/me": "/", "/shop/": 404, "/2019/Green Tea/more/": 404 });
    for (const [old, now] of Object.entries({ "/blog/xin-cha": "/blog/c", "/2019/Green Tea/": "/blog/a" })) {
      const { status, headers } = await site.request(old);
      assert.deepEqual([status, headers.get("location")], [301, `https://tea.example${now}`]);
    }
    assert.match(site.report, /^Warning: addresses will change\.\n {2}1 of the pages .* \/shop\/\./);
    assert.match(site.report, /2 old pages .* redirects in redirects\.ts/);
    assert.match(
      (await site.run("check", "--against", path.join(site.old, "old.txt"))).stdout,
      /4 of 5 answer/,
    );
    assert.equal((await site.run("build")).code, 0);
    assert.match(
      fs.readFileSync(path.join(site.out, "site/_redirects"), "utf8"),
      /^\/blog\/xin-cha \S*\/blog\/c 301/m,
    );
  });

  it("finds a built page's post by its title, and never a draft or a tag's namesake", async () => {
    const page = (title) => `<title>${title} | Tea notes</title><h1>Tea notes</h1>`;
    const site = await importOf(
      {
        "hugo.toml": 'title = "Tea notes"',
        "content/a.md": titled("Green & Gold"),
        "content/b.md": titled("Secret", "draft: true"),
        "content/c.md": titled("Tea notes"),
        "live/p/8f3a/index.html": page("Green &amp; Gold"),
        "live/p/77aa/index.html": page("Secret"),
        "live/tag/x/index.html": page("Green &amp; Gold"),
      },
      "",
      "live",
    );
    await assertAnswers(site, { "/p/8f3a/": "/a/", "/p/77aa/": 404, "/tag/x/": 404 });
  });

  it("names the posts that the old site did not have", async () => {
    const { report } = await importWith(NEXT, "/blog/a", "/2019/black-tea/");
    assert.match(
      report,
      /^Warning: these posts are published here, and the old site did not .*\n {2}c\.md\. /,
    );
  });

  it("serves a plain folder of posts too, and overwrites no file", async () => {
    const [old, out] = [scratch(), scratch()];
    writeFiles(old, { "posts/a.md": titled("Green Tea"), "old.txt": "/2020/green-tea/" });
    writeFiles(out, { "redirects.ts": "Mine" });
    await blosxom(out, ["import", path.join(old, "posts"), "--against", path.join(old, "old.txt")]);
    assert.match((await blosxom(out, ["render", "/2020/green-tea/"])).stdout, /^Location: \S*\/a\.html/m);
    assert.equal(fs.readFileSync(path.join(out, "redirects.ts"), "utf8"), "Mine");
  });

  it("writes nothing if the list cannot be read", async () => {
    const [old, out] = [scratch(), scratch()];
    writeFiles(old, NEXT);
    const { code, stderr } = await blosxom(out, ["import", old, "--against", "gone.xml"]);
    assert.equal(code, 1);
    assert.match(stderr, /Cannot read gone\.xml/);
    assert.deepEqual(readTree(out), readTree(scratch()));
  });
});

describe("import of a site that lay below a path", () => {
  const REMOTE = { ".git/config": '[remote "origin"]\n\turl = git@github.com:Ann/notes.git\n' };
  const SITES = {
    Jekyll: { "_config.yml": "baseurl: /notes", "_posts/2020-01-02-a.md": titled("A") },
    Hexo: { "_config.yml": "source_dir: source\nroot: /notes/", "source/_posts/a.md": titled("A") },
    Eleventy: { ".eleventy.js": 'return { pathPrefix: "/notes/" }', "posts/a.md": titled("A") },
    Astro: { "astro.config.mjs": 'export default { base: "notes" }', "src/content/blog/a.md": titled("A") },
    Hugo: {
      "hugo.toml": 'baseURL = "https://example.org/"',
      ".github/workflows/pages.yml": 'run: hugo --baseURL "$BASE/"',
      "content/a.md": titled("A"),
    },
  };
  for (const [engine, files] of Object.entries(SITES))
    it(`takes the host of ${engine}'s from git's remote, and otherwise warns first`, async () => {
      assert.match(
        (await importOf({ ...files, ...REMOTE })).config,
        /^ +url: "https:\/\/ann.github.io\/notes"/m,
      );
      const { report, config } = await importOf(files);
      assert.match(report, /^Warning: addresses will change\.\n.*not followed: .*url in the config/);
      assert.doesNotMatch(config, /^ +url:/m);
    });

  it("takes the host from the old sitemap, whose paths then all answer", async () => {
    const site = await importWith({ ...SITES.Astro, ...REMOTE }, "/notes/journal/a/");
    assert.deepEqual(site.published, ["published /journal/a/"]);
    assert.match(site.config, /url: "https:\/\/tea.example\/notes"/);
  });
});
