// One suite for every bundled look: what a plugin adds to a page, each of them shows.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import * as bundled from "blosxom-ts/plugins";
import { blogOf, matches, post, withoutThemeScript } from "../helpers/blog.js";
import { jpeg } from "../helpers/pictures.js";
import { makeSite, ROOT } from "../helpers/site.js";

const THEMES = [undefined, ...fs.readdirSync(path.join(ROOT, "themes")).filter((name) => name !== "shared")];
const LONG = `Opening.\n\n<!--more-->\n\n## One\n\n## Two\n\n## Three\n\n${"word ".repeat(1000)}`;
const FILES = {
  "x/a.md": post("title: Alpha\ndate: 2020-01-01\ntags: [tea]\nseries: Course"),
  "x/b.md": post(
    "title: Beta\ndate: 2020-01-02\ntags: [tea]\nseries: Course\ncategories: Drinks\nauthor: Ann",
    LONG,
  ),
  "x/c.md": post("title: Gamma\ndate: 2020-01-03"),
  "pages/about.md": post("title: About"),
};
const PLUGINS = { ...bundled };
const POST = "/x/b.html";
const text = (body, front = "") => ({ "x/b.md": post(`title: Beta\ndate: 2020-01-02\n${front}`, body) });
const mail = { send() {} };

/** For each plugin that shows readers something: an address, what is there, and what the blog needs for it. */
const SHOWN = {
  markdown: [POST, /temml\.css.*<math/s, { files: text("$x$", "math: true") }],
  htmlEntries: [
    "/d.html",
    /<h1[^>]*>.*Delta.*<b>Bold<\/b>/s,
    { files: { "d.html": post("title: Delta", "<b>Bold</b>") } },
  ],
  headerLines: ["/d.html", /rel="tag"[^>]*>cake/, { files: { "d.txt": "Delta\n#tags cake\n\nText" } }],
  shortcodes: [POST, /video\.js.*<\/head>.*Watch on Vimeo/s, { files: text("{{< vimeo 1 >}}") }],
  pages: [POST, /<nav aria-label="Site">.*about\.html">About/],
  errorPages: ["/nothing", /<main.*<h1>Lost<\/h1>.*<\/main>/s, { files: { "404.md": "# Lost" } }],
  pictures: [
    POST,
    /gallery\.css.*class="gallery".*srcset=/s,
    { files: { ...text("{{< gallery p >}}"), "x/p/a.jpg": await jpeg(900, 600) } },
  ],
  theme: [POST, /_theme\/script\.js.*class="mode".*5 min read.*class="contents".*class="related".*Alpha/s],
  seo: [POST, /rel="canonical".*og:description" content="Opening\.".*twitter:card/s],
  feeds: ["/tags/tea/", /rel="alternate"[^>]*tags\/tea\/index\.atom.*<footer.*>Feed</s],
  tags: [POST, /<nav aria-label="Site">[^\n]*>Tags<.*rel="tag"[^>]*>tea</s],
  taxonomies: [
    POST,
    /<nav aria-label="Site">[^\n]*>Series<.*rel="author"[^>]*>Ann<.*part 2 of 2.*categories\/drinks\/">Drinks<.*class="series".*Alpha.*<\/article>/s,
    { options: { taxonomies: ["series", "categories", "authors"] } },
  ],
  archives: ["/archive/", /aria-current="page">Archive<.*<h1>Archive<\/h1>.*class="dated"/s],
  search: ["/search/?q=opening", /aria-current="page">Search<.*<h1>Search<\/h1>.*class="results".*Beta/s],
  pagination: ["/page/2/", /Beta.*Newer posts.*Page 2 of 3.*Older posts/s, { config: { numEntries: 1 } }],
  navigation: [POST, /class="breadcrumbs".*<\/article>.*rel="prev".*Alpha.*rel="next".*Gamma/s],
  translations: [
    POST,
    /<header.*class="languages".*Français.*<main/s,
    { config: { languages: ["en", "fr"] } },
  ],
  excerpts: ["/", /Opening\.<\/p>\s*<p class="more">/, { options: { theme: { lists: "whole" } } }],
  links: [POST, /href="http:\/\/localhost\/x\/a\.html">back/, { files: text("[back](a.md)") }],
  rules: [
    POST,
    /<main.*Before.*Opening.*After.*<\/main>/s,
    { options: { rules: [{ path: "/x/", add: { before: "Before", after: "After" } }] } },
  ],
  liquid: [
    POST,
    /<kbd>K<\/kbd>/,
    { files: { ...text("{{< key >}}"), "../flavours/shortcodes/key.liquid": "<kbd>K</kbd>" } },
  ],
  comments: [POST, /<\/article>.*Leave a comment.*<\/main>/s, { own: {} }],
  contact: [
    "/contact/",
    /<nav aria-label="Site">[^\n]*>Contact<.*<h1>Contact<\/h1>.*<textarea/s,
    { own: { mail } },
  ],
  login: [
    "/login",
    /<nav aria-label="Site">[^\n]*>Account<.*<h1>Account<\/h1>.*type="password"/s,
    { own: {} },
  ],
  podcast: [
    POST,
    /<audio/,
    {
      own: { artwork: "https://example.org/a.png", category: "Arts" },
      files: { ...text("Hear", "audio: a.mp3"), "x/a.mp3": "x" },
    },
  ],
  mathjax: [POST, /temml\.css.*<math/s, { own: {}, files: text("\\(x\\)") }],
  mermaid: [
    POST,
    /<figure class="diagram"><img/,
    { own: {}, files: text("```mermaid\ngraph LR\nA --> B\n```") },
  ],
  restructuredText: [
    "/d.html",
    /<em>Leaning<\/em>/,
    { own: {}, files: { "d.rst": "Delta\n=====\n\n*Leaning*" } },
  ],
  obsidian: [
    "/d.html",
    /<\/article>.*class="backlinks".*e\.html.*<\/main>/s,
    { own: {}, files: { "d.md": post("publish: true"), "e.md": post("publish: true", "[[d]]") } },
  ],
  wordpress: [POST, /wordpress\.css/, { own: {}, files: text('<div class="wp-block-columns">A</div>') }],
};

/** These work on files, headers or addresses, have pages of their own, or give variables to a blog's own templates. */
const UNSEEN =
  `accessLog alerts assets blogroll calendar cgiScripts classicEntries classicTemplates closeTags compress conditionalGet
  createMailer dateFullname defaultPlugins drafts editor eleventy entryResponse fileVariables health hexo hugo jekyll markdownSite
  aliasList guessAddresses pelican permalinks
  postVariables recentEntries securityHeaders sitemap stableDates zola`.split(/\s+/);

describe("the suite of the looks", () => {
  it("knows every bundled plugin", () => {
    assert.deepEqual([...Object.keys(SHOWN), ...UNSEEN].sort(), Object.keys(PLUGINS).sort());
  });
});

for (const theme of THEMES)
  describe(`the look ${theme ?? "by default"}`, () => {
    const open = (plugins, files, config) =>
      blogOf({ ...FILES, ...files }, { title: "Notes", theme, plugins, ...config });
    const withPlugin = (plugin, options) =>
      open([bundled.defaultPlugins(options), { name: "own", ...plugin }]);

    for (const [name, [url, pattern, { options, own, files, config } = {}]] of Object.entries(SHOWN))
      it(`shows what ${name} adds`, async () => {
        const site = await open(
          [bundled.defaultPlugins(options), own ? PLUGINS[name](own) : []],
          files,
          config,
        );
        const page = await site.text(url);
        assert.match(page, pattern);
        assert.equal(matches(page, /(<h1)/g).length, 1);
      });

    it("has each slot of a page once, in its place, on every kind of page", async () => {
      const site = await withPlugin({
        setup: ({ route }) =>
          route({ match: "/own", answer: (ctx) => void Object.assign(ctx.page, { content: "Own" }) }),
        head({ page }) {
          for (const slot of ["head", "menu", "before", "after", "footer"]) page[slot].push(`<i>${slot}</i>`);
          page.bodyAttributes["data-own"] = "1";
        },
      });
      for (const url of ["/", "/x/", POST, "/pages/about.html", "/tags/tea/", "/2020/", "/own", "/nothing"])
        assert.equal(
          matches(
            await site.text(url),
            /(<i>\w+|<\/head>|data-own|<\/header>(?=.*<main)|<\/?main|<footer)/gs,
          ).join(" "),
          "<i>head </head> data-own <i>menu </header> <main <i>before <i>after </main <footer <i>footer",
          url,
        );
    });

    it("has each slot of a story once", async () => {
      const story = (_, story) => {
        if (story.entry.name !== "b" && story.entry.name !== "about") return;
        story.title += "<i>title</i>";
        story.body += "<i>body</i>";
        for (const slot of ["byline", "footer"]) story[slot].push(`<i>${slot}</i>`);
      };
      for (const [lists, url, slots] of [
        [undefined, POST, "title byline body footer"],
        [undefined, "/pages/about.html", "title byline body footer"],
        ["whole", "/", "title byline body footer"],
      ])
        assert.equal(
          matches(await (await withPlugin({ story }, { theme: { lists } })).text(url), /<i>(\w+)/g).join(" "),
          slots,
        );
      assert.match(
        await (await withPlugin({ story }, { theme: { lists: "summaries" } })).text("/"),
        /<i>title.*<i>byline/s,
      );
    });

    it("lets a hook make a link post, whose date leads to its own page", async () => {
      const site = await withPlugin({
        story(_, story) {
          if (story.entry.name === "b") story.url = 'https://example.org/?a="1"';
        },
      });
      for (const url of ["/", POST])
        assert.match(
          await site.text(url),
          /href="https:\/\/example\.org\/\?a=&quot;1&quot;">Beta<.*?href="http:\/\/localhost\/x\/b\.html"><time/s,
        );
    });

    it("heads a route's page with its title, whatever its <title> is", async () => {
      const answer = (ctx) => void Object.assign(ctx.page, { content: "Own", title: "Other" });
      const site = await withPlugin({
        setup: ({ route }) => route({ match: "/own", title: "A <map>", answer }),
      });
      assert.match(await site.text("/own"), /<title>Other<.*<h1>A &lt;map&gt;<\/h1>.*Own/s);
    });

    it("stays the same when init copies it for editing", async () => {
      const site = makeSite(FILES, { theme });
      const pages = async () =>
        (await Promise.all(["/", POST, "/theme.css"].map((url) => site.run(["render", url])))).map(
          ({ stdout }) => stdout,
        );
      const before = await pages();
      assert.match((await site.run(["init", "--theme"])).stdout, /Made flavours\/theme\.css/);
      assert.deepEqual(await pages(), before);
    });

    it("marks a draft in the preview", async () => {
      const { origin } = await makeSite({ "a.md": post("draft: true") }, { theme }).serve(["--dev"]);
      for (const url of ["/", "/a.html"])
        assert.match(await (await fetch(origin + url)).text(), /class="status">Draft/);
    });

    it("gives Liquid the home page's title", async () => {
      const site = await open(undefined, { "../flavours/layouts/home.liquid": "[{{ page.title }}]" });
      assert.match(await site.text("/"), /\[Notes\]/);
    });

    it("has the logo, the introduction and the social links", async () => {
      const options = {
        logo: "/logo.svg",
        intro: "Read [this](x/a.md).",
        social: { "A&B": "https://example.org/me" },
      };
      const site = await open(
        bundled.defaultPlugins({ theme: options }),
        { "logo.svg": '<svg viewBox="0 0 1 1"/>' },
        { numEntries: 2 },
      );
      assert.match(
        await site.text("/"),
        /class="logo".*localhost\/x\/a\.html">this<.*<footer.*rel="me" href="https:\/\/example\.org\/me">A&amp;B/s,
      );
      assert.doesNotMatch(await site.text("/page/2/"), /Read <a/);
    });

    it("shows summaries or whole posts in lists, and whole posts in feeds", async () => {
      for (const lists of ["whole", "summaries"]) {
        const site = await open(bundled.defaultPlugins({ theme: { lists } }), text("Opening.\n\n- Listed"));
        const [page, feed] = [await site.text("/"), await site.text("/index.rss")];
        assert.deepEqual(
          [/Opening/.test(page), /Listed/.test(page), /Listed/.test(feed)],
          [true, lists === "whole", true],
        );
      }
    });

    it("leaves out what is switched off", async () => {
      const off = { readingTime: false, contents: false, related: false, script: false };
      const pageWith = async (options) => (await open(bundled.defaultPlugins({ theme: options }))).text(POST);
      assert.doesNotMatch(await pageWith(off), /min read|class="(contents|related|mode)"|<script/);
      assert.doesNotMatch(withoutThemeScript(await pageWith({})), /<script|<style| style=|\$\w/);
    });
  });
