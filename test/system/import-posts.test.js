import assert from "node:assert/strict";
import { post } from "../helpers/blog.js";
import { assertAnswers, importOf, SVG } from "../helpers/import.js";

const DATED = "title: Tea\ndate: 2020-01-02";
const JEKYLL = { "_config.yml": "url: https://tea.example\npermalink: /:title/" };
const pageOf = async (site, url) => (await site.request(url)).text;

describe("an imported post", () => {
  it("has the cover that its theme showed, whatever the key is", async () => {
    const covers = {
      "splash: /img/cup.svg": "/img/cup.svg",
      "image:\n  feature: cup.svg\n  credit: Ann": "/img/cup.svg",
      "banner:\n  file: cup.svg": "/img/cup.svg",
      "thumbnailImage: /img/pot.svg\ncoverImage: /img/cup.svg": "/img/cup.svg",
      "thumbnail: /img/pot.svg\ntop_img: https://a.example/cup": "https://a.example/cup",
      "image: /img/pot.svg\nhero: /img/cup.svg": "/img/pot.svg",
      "image: ''\npic: /img/cup.svg": "/img/cup.svg",
      "author:\n  image: /img/cup.svg\nlogo: /img/pot.svg": undefined,
    };
    const site = await importOf({
      ...JEKYLL,
      ...Object.fromEntries(["cup", "pot", "small/cup"].map((name) => [`img/${name}.svg`, SVG])),
      ...Object.fromEntries(
        Object.keys(covers).map((front, i) => [`_posts/2020-01-02-p${i}.md`, post(front)]),
      ),
    });
    for (const [i, [front, expected]] of Object.entries(covers).entries()) {
      const cover = /og:image" content="(?:https:..tea.example)?(.*?(?:cup|pot).*?)"/.exec(
        await pageOf(site, `/p${i}/`),
      );
      assert.equal(cover?.[1], expected, front);
    }
  });

  it("has the pictures and the cover below its media_subpath, as in the theme Chirpy", async () => {
    const site = await importOf({
      ...JEKYLL,
      ...{ "img/a/cup.svg": SVG, "img/b/cup.svg": SVG },
      "_posts/2020-01-02-a.md": post("media_subpath: /img/a\nimage:\n  path: cup.svg", "![](cup.svg)"),
      "_posts/2020-01-02-b.md": post("img_path: img/b/", "![](/cup.svg)"),
    });
    assert.match(await pageOf(site, "/a/"), /og:image" content="[^"]*\/img\/a\/cup.svg"/);
    assert.match(await site.body("/a/"), /src="\/img\/a\/cup.svg"/);
    assert.match(await site.body("/b/"), /src="\/img\/b\/cup.svg"/);
  });

  it("keeps its own picture where a hidden post's has the same name", async () => {
    const body = "![](cup.svg)";
    const chirpy = await importOf({
      ...JEKYLL,
      ...{ "img/a/cup.svg": SVG, "img/b/cup.svg": SVG },
      "_posts/2020-01-02-a.md": post("media_subpath: '/img/a/'", body),
      "_posts/2020-01-02-b.md": post("media_subpath: /img/b\npublished: false", body),
    });
    await assertAnswers(chirpy, { "/img/a/cup.svg": 200, "/img/b/cup.svg": 404 });
    const hexo = await importOf({
      ...{ "_config.yml": "permalink: :title/\npost_asset_folder: true", "package.json": '{"hexo":{}}' },
      ...{ "source/_posts/a/cup.svg": SVG, "source/_posts/b/cup.svg": SVG },
      "source/_posts/a.md": post(DATED, body),
      "source/_posts/b.md": post(`${DATED}\npublished: false`, body),
    });
    await assertAnswers(hexo, { "/a/cup.svg": 200, "/b/cup.svg": 404 });
  });

  it("has a cover whose path leaves its folder and comes back, or that has no extension", async () => {
    const site = await importOf({
      "gatsby-config.js": "",
      "content/blog/a/index.md": post(`${DATED}\nimage: ../../blog/a/cup.svg`),
      "content/blog/a/cup.svg": SVG,
      "content/blog/b.md": post(`${DATED}\nbanner: https://photos.example/1400/cup`),
    });
    assert.match(await pageOf(site, "/a/"), /og:image" content="[^"]*\/a\/cup.svg"/);
    assert.match(await pageOf(site, "/b/"), /og:image" content="https:\/\/photos.example\/1400\/cup"/);
  });

  it("answers without the control character in its name, which the report begins with", async () => {
    const site = await importOf({ "gatsby-config.js": "", "posts/a\bb.md": post(DATED) });
    assert.equal(await site.body("/ab/"), "<p>Text.</p>");
    assert.match(site.report, /^Warning: addresses will change\.\n.*control character: a/);
  });

  it("is read with a no-break space after its front matter's last line", async () => {
    const site = await importOf({ ...JEKYLL, "_posts/2020-01-02-a.md": "---\ntitle: A\n---\u00a0\n\nTea" });
    assert.equal(await site.body("/a/"), "<p>Tea</p>");
  });

  it("has a picture with a space and brackets in its name", async () => {
    const site = await importOf({
      ...JEKYLL,
      "img/Cup (1).svg": SVG,
      "_posts/2020-01-02-a.md": post("", "![A](/img/Cup (1).svg) (see [b](/b) or c.svg)"),
    });
    assert.match(
      await site.body("/a/"),
      /<img src="\/img\/Cup%20%281%29.svg".*\(see <a href="\/b">b<\/a> or c.svg\)/,
    );
  });

  it("keeps the text of components within one that has code in its name", async () => {
    const site = await importOf({
      "next.config.js": "",
      "posts/a.mdx": post(DATED, "<CodeTour>\n\n<Stop>\n\nBoil *it*.\n\n</Stop>\n\n</CodeTour>"),
    });
    assert.match(await site.body("/a"), /^<p>Boil <em>it<\/em>\.<\/p>$/);
  });

  it("is read with a quote that opens at the end of a line", async () => {
    const site = await importOf({
      ...JEKYLL,
      "_posts/2020-01-02-a.md": post('teaser: "\nHot tea\n"\nlead: "So: this\n\n\nand that"'),
    });
    assert.deepEqual(site.published, ["published /a/"]);
    assert.equal(site.entries[0].meta.teaser.trim(), "Hot tea");
    assert.equal(site.entries[0].meta.lead, "So: this\n\nand that");
  });

  it("is read with tabs in its front matter, or with its text on the closing line", async () => {
    const site = await importOf({
      "hugo.toml": "",
      "content/a.md": `---\n${DATED}\ntags:\n\t- cup\n---\n\tcode\n`,
      "content/b.md": '+++\ntitle = "B"\ndate = 2020-01-02\n+++## Heading\n',
      "content/c.md": "---\n---\n```\n\tOne\n---two\n```\n",
    });
    assert.deepEqual(site.entries.find(({ name }) => name === "a").tags, ["cup"]);
    assert.match(await site.body("/b/"), /^<h2[^>]*>Heading/);
    assert.match(await pageOf(site, "/c/"), /\tOne\n---two/);
  });

  it("has the day that is in its path, and is named if it has no date or a time that no clock has", async () => {
    const site = await importOf({
      "next.config.js": "",
      ...{ "posts/2020/01/02/a.md": post("title: A"), "posts/20210304-b.md": post("title: B") },
      ...{ "posts/c.md": post("title: C"), "posts/d.md": post("title: D\ndate: 2019-01-02 10:00:99") },
    });
    assert.deepEqual(
      site.entries.slice(1).map(({ date }) => date.toISOString().slice(0, 10)),
      ["2021-03-04", "2020-01-02", "2019-01-02"],
    );
    assert.match(site.report, /no date that can be read, so their files' times are used: c\.md\./);
    assert.match((await site.run("check")).stdout, /d\.md:3: warning: Only "2019-01-02 10:00" of this date/);
  });

  it("is at its collection's address, in a Jekyll site that has no _posts", async () => {
    const site = await importOf({
      "_config.yml": "collections: { p: { output: true } }",
      "_p/20190828-tea/index.md": post("title: Tea\npost_time: 2019/08/29", "![](cup.svg)"),
      "_p/20190828-tea/cup.svg": SVG,
    });
    assert.deepEqual(site.published, ["published /p/20190828-tea/"]);
    assert.equal(site.entries[0].date.toISOString(), "2019-08-29T00:00:00.000Z");
    await assertAnswers(site, { "/p/20190828-tea/cup.svg": 200 });
  });

  it("is a draft by isDraft, which would be a slip in a new blog", async () => {
    const site = await importOf({
      "next.config.js": "",
      "posts/a.md": post(`${DATED}\nisDraft: false`),
      "posts/b.md": post(`${DATED}\nisDraft: true`),
    });
    assert.deepEqual(site.entries.map(({ status }) => status).sort(), ["draft", "published"]);
    assert.equal((await site.run("check")).code, 0);
  });

  it("has the macros that its site gave to TeX", async () => {
    const site = await importOf({
      ...JEKYLL,
      "_includes/mathjax.html": String.raw`<script>MathJax = { tex: { macros: {
        RR: "\\mathbb{R}", '\\nabs': ["|#1|", 1] }, tags: "ams" } };</script>
        $$ \newcommand{\half}[1]{\frac{#1}{2}} $$`,
      "_posts/2020-01-02-a.md": post(DATED, String.raw`$\RR \nabs{x} \half{y}$`),
    });
    assert.match(await site.body("/a/"), /<math.*ℝ.*\|.*x.*<mfrac><mi>y/);
    assert.doesNotMatch(site.config, /ams/);
  });

  it("has the pictures that lay in its Hugo theme, which gives nothing else", async () => {
    const files = {
      "hugo.toml": 'theme = "mine"',
      "content/a.md": post(DATED, "![](/img/cup.svg) ![](/img/pot.svg)"),
      ...{ "static/img/pot.svg": SVG, "themes/mine/static/img/pot.svg": "Old" },
      ...{ "themes/mine/static/img/cup.svg": SVG, "themes/mine/static/site.css": "" },
    };
    const site = await importOf(files);
    await assertAnswers(site, { "/img/cup.svg": 200, "/site.css": 404 });
    assert.equal(await pageOf(site, "/img/pot.svg"), SVG);
    assert.equal((await site.run("check")).code, 0);
    assert.doesNotMatch((await importOf({ ...files, "content/a.md": post(DATED) })).config, /themes/);
  });

  it("shows its day though it is on no list, as a page in the menu does not", async () => {
    const site = await importOf({
      ...JEKYLL,
      "_posts/2020-01-02-a.md": post(`${DATED}\nhidden: true`),
      "about.md": post(`${DATED}\npermalink: /about/`),
    });
    const dayAt = async (url) => /<time datetime="(.{10})/.exec(await site.page(url))?.[1];
    assert.deepEqual([await dayAt("/a/"), await dayAt("/about/")], ["2020-01-02", undefined]);
  });

  it("has its date with a year of two digits", async () => {
    const { entries } = await importOf({
      "next.config.js": "",
      "posts/a.md": post("title: A\ndate: 09/23/21"),
      "posts/b.md": post("title: B\nupdated: 2022-05-06\nuploaded: 2020-03-04"),
    });
    assert.deepEqual(
      entries.map(({ date }) => date.toISOString().slice(0, 10)),
      ["2021-09-23", "2020-03-04"],
    );
  });

  it("is below its language, where jekyll-polyglot put it", async () => {
    const { published } = await importOf({
      "_config.yml": "permalink: /:title/\nplugins: [jekyll-polyglot]\nlanguages: [en, ja]",
      "_posts/en/2020-01-02-a.md": post("lang: en"),
      "_posts/ja/2020-01-02-a.md": post("lang: ja"),
    });
    assert.deepEqual(published, ["published /a/", "published /ja/a/"]);
  });

  it("is warned of first, if Jekyll had it below a path of an unknown host", async () => {
    const site = await importOf({ "_config.yml": "baseurl: /blog", "_posts/2020-01-02-a.md": post(DATED) });
    assert.match(
      site.report,
      /^Warning: addresses will change\.\n.*the path \/blog, until you set url .* \/blog\./,
    );
    await assertAnswers(site, { "/blog/2020/01/02/a.html": "/2020/01/02/a.html" });
  });
});
