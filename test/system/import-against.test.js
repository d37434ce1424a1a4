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
    assert.match(site.report, /The pattern \/:category\/:year\/:title\.html for/);
    assert.doesNotMatch(site.config, /aliasList/);
    const dated = await importWith(
      NEXT,
      ...["green-tea", "black-tea", "新茶"].map((name) => `/p/2020-01-02-${name}`),
    );
    assert.match(dated.config, /permalink: "\/p\/:year-:month-:day-:title"/);
  });

  it("redirects what no pattern gives, in a built site too", async () => {
    const site = await importWith(
      {
        ...NEXT,
        "next.config.js": 'redirects: () => [{ source: "/me", destination: "/", permanent: true }]',
      },
      ...["/blog/b", "/blog/xin-cha", "/2020/Green Tea/", "/shop/"],
    );
    await assertAnswers(site, { "/blog/a": 200, "/me": "/", "/shop/": 404, "/2020/Green Tea/more/": 404 });
    for (const [old, now] of Object.entries({ "/blog/xin-cha": "/blog/c", "/2020/Green Tea/": "/blog/a" })) {
      const { status, headers } = await site.request(old);
      assert.deepEqual([status, headers.get("location")], [301, `https://tea.example${now}`]);
    }
    assert.match(site.report, /^Warning: addresses will change\.\n {2}1 of the pages .* \/shop\/\./);
    assert.match(site.report, /2 old pages .* aliases in aliases\.txt/);
    assert.match(
      (await site.run("check", "--against", path.join(site.old, "old.txt"))).stdout,
      /3 of 4 answer/,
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

  it("leads no page to a post that has another old address, another year or a hidden namesake", async () => {
    const site = await importWith(
      {
        "hugo.toml": "",
        ...{ "content/a.md": titled("Learning C++"), "content/b.md": titled("Docker") },
        ...{
          "content/c.md": titled("Review"),
          "content/d.md": titled("Jam"),
          "content/e.md": titled("Toast"),
        },
        "content/f.md": post("title: Jam\ndate: 2019-01-02\ndraft: true"),
        "content/g.md": titled("G", "draft: true"),
      },
      ...[
        "/2020/learning-c/",
        "/2020/learning-c++/",
        "/b/",
        "/topics/docker/",
        "/2018/review/",
        "/2019/jam/",
      ],
      ...["/2020/jam/", "/shop/toast/", "/2020/toast/", "/review/index.xml", "/g/"],
    );
    assert.deepEqual(
      fs.readFileSync(path.join(site.out, "aliases.txt"), "utf8").split("\n").slice(1, -1).sort(),
      ["/2020/jam/ d.md", "/2020/learning-c++/ a.md", "/2020/toast/ e.md"],
    );
    assert.match(site.report, /5 of the pages .* no longer answer/);
    assert.match(site.report, /since their posts are hidden here: \/g\/, \/2019\/jam\/\./);
    const { stdout } = await site.run("check", "--all", "--against", path.join(site.old, "old.txt"));
    assert.match(stdout, /\/g\/ no longer answers \(404\)\. Its post, g\.md, is hidden here/);
  });

  it("takes no pattern that would give translations one address", async () => {
    const files = Object.fromEntries(
      ["en/a", "ko/a", "en/b", "ko/b"].map((name) => [`posts/x/${name}.md`, titled(name)]),
    );
    const site = await importWith(
      { "astro.config.mjs": "", ...files },
      ...["/en/p/a", "/ko/p/a", "/en/p/b", "/ko/p/b"],
    );
    await assertAnswers(site, { "/ko/p/a": "/x/ko/a/", "/en/p/a": "/x/en/a/" });
  });

  it("keeps the languages that the old addresses started with, and a date that was all of one", async () => {
    const site = await importWith(
      {
        "next.config.js": "",
        "app/[locale]/blog/[slug]/page.tsx": "<MDXRemote />",
        "i18n.ts": 'export const defaultLocale = "en";',
        ...Object.fromEntries([..."abc"].map((name) => [`posts/${name}.md`, titled(name, "language: zh")])),
        "posts/2020-01-02.md": titled("D", "language: en"),
      },
      ...["/zh/notes/a", "/zh/notes/b", "/zh/notes/c", "/en/notes/2020/01/02/"],
    );
    await assertAnswers(site, { "/zh/notes/a": 200, "/en/notes/2020/01/02/": "/zh/notes/2020-01-02" });
  });

  it("names the posts that the old site did not have, or says that the list is another blog's", async () => {
    const members = { "posts/d.md": titled("D", "visibleTo: members") };
    const { report } = await importWith({ ...NEXT, ...members }, "/blog/a", "/2020/black-tea/");
    assert.match(report, /^Warning: these posts are published here, .*\n {2}c\.md\n {2}Write `draft: true`/);
    assert.match((await importWith(NEXT, "/cars/")).report, /^Warning: .*\n {2}No post fits any address in/);
  });

  it("serves a plain folder of posts too, and keeps the aliases that are there", async () => {
    const [old, out] = [scratch(), scratch()];
    writeFiles(old, { "posts/a.md": titled("Green Tea"), "old.txt": "/2020/green-tea/" });
    writeFiles(out, { "aliases.txt": "/mine/ a.md" });
    for (let i = 0; i < 2; i++) {
      fs.rmSync(path.join(out, "blosxom.config.ts"), { force: true });
      await blosxom(out, ["import", path.join(old, "posts"), "--against", path.join(old, "old.txt")]);
    }
    for (const url of ["/2020/green-tea/", "/mine/"])
      assert.match((await blosxom(out, ["render", url])).stdout, /^Location: \S*\/a\.html/m);
    assert.equal(
      fs.readFileSync(path.join(out, "aliases.txt"), "utf8"),
      "/mine/ a.md\n/2020/green-tea/ a.md\n",
    );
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
