import assert from "node:assert/strict";
import { defaultPlugins, eleventy, hexo, hugo, jekyll } from "blosxom-ts/plugins";
import { blogOf, post } from "../helpers/blog.js";
import { assertAnswers, importOf } from "../helpers/import.js";
import { readTree } from "../helpers/site.js";

const POST = post('title: A\ndate: 2020-01-02\ncategories: ["What\'s on"]\nseries: [Salt]\ntags: [tea]');
const hugoSite = (config, more) =>
  importOf({
    "hugo.toml": `baseURL = "https://example.org/"\n${config}`,
    "content/posts/a.md": POST,
    ...more,
  });
const sitemap = (...paths) =>
  `<urlset>${paths.map((path) => `<url><loc>https://example.org${path}</loc></url>`).join("")}</urlset>`;

describe("the import's report", () => {
  it("begins with the settings for addresses that it does not follow", async () => {
    const { report } = await hugoSite(
      '[permalinks.page]\nposts = "/:newtoken/"\n[permalinks.section]\nposts = "/all/"',
    );
    assert.match(
      report,
      /^Warning: addresses will change\.\n.*the token :newtoken.*\n.*the section posts.*\n.*again with --against/,
    );
    const hexo = await importOf({
      "_config.yml": "source_dir: source\npermalink_pinyin: {enable: true}",
      "source/_posts/a.md": POST,
    });
    assert.match(
      hexo.report,
      /^Warning: addresses will change\.\n {2}This is not followed: permalink_pinyin\./,
    );
  });

  it("begins with a config that it cannot read, and reads a list that closes at the margin", async () => {
    const { report } = await hugoSite("[permalinks");
    assert.match(report, /^Warning: addresses will change\.\n.*all settings in \S*hugo\.toml:2\. /);
    const { config } = await importOf({
      "_config.yml": 'title: Tea\nfriends: [\n  {\n    name: "A"\n  }\n]\n',
      "_posts/2020-01-02-a.md": POST,
    });
    assert.match(config, /title: "Tea"/);
  });

  it("begins with a post that lost its address to another, and names the drafts that the engine served", async () => {
    const { report } = await importOf({
      "_config.yml": "permalink: /:title/",
      ...{ "_posts/2020-01-02-a.md": post("title: A"), "_posts/2021-01-02-a.md": post("title: A") },
      "_posts/2020-01-02-b.md": post("draft: true"),
    });
    assert.match(
      report,
      /^Warning: addresses will change\.\n.*another post has the same address: 2021-01-02-a\.md/,
    );
    assert.match(report, /marked as drafts, so their addresses do not answer: 2020-01-02-b\.md\./);
  });

  it("begins with the posts that are held back, or that are not read if they are most", async () => {
    const reportOf = async (posts) =>
      (await importOf({ "_config.yml": "", "_posts/2020-01-02-a.md": POST, ...posts })).report;
    assert.match(
      await reportOf({ "_posts/2020-01-02-b.md": post("tags: [a") }),
      /^Warning: addresses will change\.\n.*held back.*: 2020-01-02-b\.md\./,
    );
    assert.match(await reportOf({ "_posts/b.md": POST }), /^Found/);
    assert.match(
      await reportOf({ "_posts/b.md": POST, "_posts/c.md": POST }),
      /^Warning: addresses will change\.\n.*not read: b\.md, c\.md\./,
    );
  });

  it("begins with the pages of the old built site or sitemap that are lost", async () => {
    const built = {
      "public/index.html": "",
      "public/index.xml": "",
      "public/posts/a/index.html": "",
      "public/old/index.html": "",
    };
    for (const files of [built, { "static/sitemap.xml": sitemap("/posts/a/", "/old/") }])
      assert.match(
        (await hugoSite("", files)).report,
        /^Warning: addresses will change\.\n {2}1 of the pages in .* no longer answer: \/old\/\./,
      );
    const { report } = await hugoSite("", { "public/sitemap.xml": sitemap("/", "/posts/a/", "/tags/tea/") });
    assert.match(report, /^Found Hugo.*Every page among the 3 addresses/s);
  });
});

describe("addresses that only the links between posts show", () => {
  const NAMES = ["Tea", "Cake", "Jam", "Toast"];
  const postsIn = (folder, linkTo) =>
    Object.fromEntries(
      NAMES.map((name, i) => [
        `${folder}/2020-01-0${i + 1}-p${i}.md`,
        post(
          `title: ${name}\ndate: 2020-01-0${i + 1}`,
          linkTo ? `[It](${linkTo(name.toLowerCase(), i)})` : "Text",
        ),
      ]),
    );
  const COMPUTED = `module.exports = { eleventyComputed: { permalink: (data) => {
    if (!data.date) return \`\${data.page.filePathStem}/\`;
    return \`/log/\${monthOf(data.date)}/\${slugOf(data)}/\`;
  } } };`;
  const eleventySite = (linkTo, more = { "blog/blog.11tydata.js": COMPUTED }) =>
    importOf({ ".eleventy.js": "", ...postsIn("blog", linkTo), ...more });

  it("are warned of in any engine, unless they answer", async () => {
    const lost = await hugoSite(
      "",
      postsIn("content/posts", (name) => `https://example.org/by-plugin/${name}/`),
    );
    assert.match(
      lost.report,
      /^Warning: addresses will change\.\n {2}Most links .* such as \/by-plugin\/tea\//,
    );
    const kept = await hugoSite(
      "",
      postsIn("content/posts", (_, i) => `/posts/2020-01-0${i + 1}-p${i}/`),
    );
    assert.match(kept.report, /^Found Hugo/);
  });

  it("are proposed where Eleventy's code computed them", async () => {
    const site = await eleventySite((name) => `/log/2020/01/${name}/`);
    assert.match(site.report, /^Warning: the old site's code decided.*\n.*going by the links to 4 posts/);
    await assertAnswers(site, { "/log/2020/01/tea/": 200, "/log/2020/01/toast/": 200 });
  });

  it("are not taken from such code's special case, and with no links the report says so", async () => {
    assert.match(
      (await eleventySite()).report,
      /^Warning: addresses will change\.\n.*the permalink that .*blog\.11tydata\.js computes/,
    );
    for (const more of [
      { "_data/eleventyComputed.js": "export default { permalink: (data) => urlOf(data) }" },
      { ".eleventy.js": "export default (config) => config.addUrlTransform(({ url }) => url + '.html')" },
    ])
      assert.match(
        (await eleventySite(undefined, more)).report,
        /^Warning: addresses will change\.\n.*computes/,
      );
  });
});

describe("an imported post's date", () => {
  it("has its day first in Jekyll, unless the dates show otherwise", async () => {
    const { published } = await importOf({
      "_config.yml": "",
      "_posts/2020-01-02-a.md": post("date: 05/03/2020"),
    });
    assert.deepEqual(published, ["published /2020/03/05/a.html"]);
  });

  const LATER = post("title: A\ndate: 2200-01-02");
  for (const [status, files] of [
    ["published", { "_config.yml": "future: true", "_posts/2200-01-02-a.md": LATER }],
    ["scheduled", { "_config.yml": "", "_posts/2200-01-02-a.md": LATER }],
    ["published", { "hugo.toml": "buildFuture = true", "content/posts/a.md": LATER }],
    ["scheduled", { "hugo.toml": "", "content/posts/a.md": LATER }],
    ["published", { "_config.yml": "source_dir: source", "source/_posts/a.md": LATER }],
    ["scheduled", { "_config.yml": "source_dir: source\nfuture: false", "source/_posts/a.md": LATER }],
  ])
    it(`leaves it ${status} if it is to come, with ${JSON.stringify(Object.entries(files)[0])}`, async () => {
      const { entries, report } = await importOf(files);
      assert.deepEqual(
        entries.map((entry) => entry.status),
        [status],
      );
      assert.equal(report.includes("showFutureEntries is on"), status === "published");
    });

  it("is the typed day, in the odd forms that the old engines read", async () => {
    const dates = {
      "2020-07-18-T14:01:27-05:00": "2020-07-18T19:01:27",
      "2017-07-24T14:58:50+50:00": "2017-07-24T14:58:50",
      "Tue Mar 01 2022 10:00:00 GMT+0900 (Japan Standard Time)": "2022-03-01T01:00:00",
      "08 / 28 / 2022": "2022-08-28T00:00:00",
      "04 / 03 / 2024": "2024-04-03T00:00:00",
      "2021-06-31 10:00": "2021-07-01T10:00:00",
      "2024/4/31": "2024-05-01T00:00:00",
      "2020-02-29": "2020-02-29T00:00:00",
      "2021-02-29": "2021-03-01T00:00:00",
      "2021-01-07 22:01:82": "2021-01-07T22:01:00",
      "2021-01-08 25:00": "2021-01-08T00:00:00",
      "2023-03-08T08Z": "2023-03-08T00:00:00",
      "2023-03-09T10:20:305": "2023-03-09T10:20:30",
      "2022-09-017 01:00:00": "2022-09-17T01:00:00",
      "3 de marzo de 2020": "2020-03-03T00:00:00",
      "4. Mai 2020": "2020-05-04T00:00:00",
      "5 января 2020": "2020-01-05T00:00:00",
      1577923200000: "2020-01-02T00:00:00",
      "05 марта 2021 г.": "2021-03-05T00:00:00",
      202103061030: "2021-03-06T10:30:00",
      "2021_03_07": "2021-03-07T00:00:00",
      "2021 3 8": "2021-03-08T00:00:00",
      "Mar 9, '21": "2021-03-09T00:00:00",
      "March 10, 21": "2021-03-10T00:00:00",
      "2021년 3월 11일 목요일": "2021-03-11T00:00:00",
      "2021. 03. 12. 오후 3:00": "2021-03-12T00:00:00",
      "2019-05": "2019-05-01T00:00:00",
      "May 2018": "2018-05-01T00:00:00",
    };
    const { entries } = await importOf({
      "_config.yml": "title: Old",
      ...Object.fromEntries(
        Object.keys(dates).map((date, i) => [`_posts/2020-07-19-p${i}.md`, post(`date: "${date}"`)]),
      ),
    });
    assert.deepEqual(
      Object.fromEntries(entries.map(({ meta, date }) => [meta.date, date.toISOString().slice(0, 19)])),
      dates,
    );
  });
});

describe("an imported blog's taxonomies", () => {
  it("stay what they were in Hugo, with a section's own text", async () => {
    const site = await hugoSite(
      '[taxonomies]\ntag = "tags"\ncategory = "categories"\nseries = "series"\n[permalinks.term]\nseries = "/courses/:slug/"',
      {
        "content/posts/_index.md": post("title: Writing", "All of it."),
      },
    );
    assert.deepEqual(site.entries[0].tags, ["tea"]);
    await assertAnswers(site, {
      ...{ "/categories/": 200, "/courses/salt/": 200, "/courses/salt/index.xml": 200, "/tags/salt/": 404 },
      ...{ "/categories/whats-on/": "/categories/what%27s-on/", "/categories/whats-on/index.xml": 200 },
    });
    assert.match((await site.request("/posts/")).text, /<h1>Writing<.*All of it/s);
  });

  it("answer where Hugo had a term with a slash, on a built site too", async () => {
    const site = await hugoSite("", { "content/posts/b.md": post("date: 2020-01-02\ntags: [Dev/Ops, Ops]") });
    const now = await site.answer("/tags/dev/ops/");
    assert.match((await site.request(now)).text, /<h1>[^<]*Dev\/Ops/);
    await site.run("build");
    assert.match(readTree(site.out)["site/_redirects"].toString(), /^\/tags\/dev\/ops\/ /m);
    assert.match(readTree(site.out)["site/tags/dev/ops/index.xml"].toString(), /<item>/);
  });

  for (const [engine, files, old, now] of [
    [
      "Jekyll",
      { "_config.yml": "title: T", "_posts/2020-01-02-a.md": post("categories: birds bees") },
      "/category/bees/",
      "/categories/bees/",
    ],
    [
      "Hexo",
      {
        "_config.yml": "source_dir: source\ncategory_dir: kinds",
        "source/_posts/a.md": post("date: 2020-01-02\ncategories: [Birds, Sea Birds]"),
      },
      "/kinds/Birds/Sea-Birds/",
      "/kinds/sea-birds/",
    ],
    [
      "Pelican",
      {
        "pelicanconf.py": "SITENAME = 'T'",
        "content/a.md": "Title: A\nDate: 2020-01-02\nCategory: Sea Birds\n\nText",
      },
      "/category/sea-birds.html",
      "/category/sea-birds/",
    ],
    [
      "Zola",
      {
        "config.toml": 'base_url = "https://example.org"\ntaxonomies = [{ name = "moods" }]',
        "content/a.md": '+++\ndate = 2020-01-02\n[taxonomies]\nmoods = ["Très calme"]\n+++\n',
      },
      "/moods/tres-calme/",
      "/moods/tr%C3%A8s-calme/",
    ],
  ])
    it(`stay what they were in ${engine}`, async () => {
      const site = await importOf(files);
      assert.deepEqual(site.entries[0].tags, []);
      await assertAnswers(site, { [old]: now, [decodeURI(now)]: 200 });
    });
});

describe("an imported Hugo site", () => {
  const files = {
    "hugo.toml": 'baseURL = "https://example.org"\n[taxonomies]\nseries = "series"\ntag = "tags"',
    "content/posts/a.md": post(
      "title: Green\ndate: 2020-01-02\nseries: Basics\ntags: [tea]",
      "A<!-- note --> `<!-- b -->`",
    ),
    "content/series/basics/_index.md": post("title: First steps", "Start here."),
    "content/tags/tea/_index.md": post("title: All tea", "Start here."),
  };

  it("has a term's own text above its posts", async () => {
    const site = await importOf(files);
    for (const url of ["/series/basics/", "/tags/tea/"])
      assert.match((await site.request(url)).text, /Start here\..*<!--body--><p>A/s);
  });

  it("keeps a section's other addresses and the size of a page, and has check name each text that is not shown", async () => {
    const site = await hugoSite("[pagination]\npagerSize = 1", {
      "content/posts/_index.md": post("url: /writing/\naliases: [/blog, /all.html]"),
      "content/My Notes/b.md": post("date: 2020-01-03\ncategories: [Food & Drink]"),
      "content/categories/food-drink/_index.md": post("title: Food", "Eat."),
      ...{ "content/docs/_index.md": post("title: Docs", "Read."), "content/docs/c.md": post("title: C") },
    });
    await assertAnswers(site, {
      "/writing/": "/posts/",
      "/blog/": "/posts/",
      "/all.html": "/posts/",
      "/page/2/": 200,
    });
    const { stdout } = await site.run("check");
    assert.match(
      stdout,
      /food-drink\/_index\.md: warning: .* Rename the folder to categories\/food-&-drink\./,
    );
    assert.match(stdout, /docs\/_index\.md: warning: No list is at \/docs\//);
    await site.run("build");
    assert.match(readTree(site.out)["site/_redirects"].toString(), /^\/my-notes\/ \S*\/My%20Notes\//m);
  });

  it("has check name a post that a carried redirect hides", async () => {
    const site = await hugoSite("", {
      "content/posts/_index.md": post("aliases: [/about/]"),
      "content/about.md": post("title: About"),
    });
    assert.match(
      (await site.run("check")).stdout,
      /about\.md: warning: The rule for \/about\/ redirects \/about\//,
    );
    assert.match(site.report, /^Warning: addresses will change\.\n.*a redirect .* covers them: about\.md\./);
  });

  it("publishes HTML's comments only if Hugo did", async () => {
    assert.equal(await (await importOf(files)).body("/posts/a/"), "<p>A <code>&lt;!-- b --&gt;</code></p>");
    const unsafe = `${files["hugo.toml"]}\n[markup.goldmark.renderer]\nunsafe = true`;
    assert.match(
      await (await importOf({ ...files, "hugo.toml": unsafe })).body("/posts/a/"),
      /<!-- note -->/,
    );
  });
});

describe("a blog whose config has no exactAddresses", () => {
  for (const [plugin, files, url] of [
    [
      jekyll({ root: "old" }),
      {
        "../old/_config.yml": "permalink: none",
        "../old/_posts/2020-01-02-a.md": post("category: one\ncategories: two"),
      },
      "/one/two/a.html",
    ],
    [
      hexo({ root: "old" }),
      { "../old/_config.yml": "permalink: :post_title/", "a.md": post("title: Мой Straße") },
      "/мои-straße/",
    ],
    [
      eleventy({ root: "entries" }),
      { "a.md": post("title: Größe\npermalink: /{{ title | slugify }}/") },
      "/grosse/",
    ],
  ])
    it(`keeps ${url}, from ${plugin.name}`, async () => {
      const { all } = await (await blogOf(files, { plugins: [defaultPlugins(), plugin] })).blog.index();
      assert.deepEqual(
        all.map((entry) => decodeURIComponent(entry.url)),
        [url],
      );
    });

  it("keeps the addresses and the tags that it has from hugo", async () => {
    const files = {
      "posts/Docker - Part 1.md": POST,
      "notes/a.md": post("title: Learning C++ today\ndate: 2020-01-02"),
    };
    const site = await blogOf(files, {
      plugins: [defaultPlugins(), hugo({ permalinks: { notes: "/:title/" } })],
    });
    const { all } = await site.blog.index();
    assert.deepEqual(
      all.map(({ url }) => decodeURIComponent(url)),
      ["/learning-c++-today/", "/posts/docker--part-1/"],
    );
    assert.equal((await site.request("/categories/salt/")).status, 404);
    assert.equal(
      (await site.request("/categories/whats-on/")).headers.get("location"),
      "http://localhost/tags/what%27s-on/",
    );
  });
});

describe("import of a Hugo site that is run with --config", () => {
  const configOf = (start) =>
    `baseURL = "https://tea.example/"\n[permalinks]\nposts = "/${start}/:filename/"`;
  const FILES = {
    "config-dark.toml": configOf("dark"),
    "config-light.toml": configOf("light"),
    "content/posts/a.md": '---\ndate : 2020-01-02\ntags : [\n    "tea"\n]\ntitle : "Green\ntea"\n---\nText.',
  };

  it("reads the config that its README names", async () => {
    const site = await importOf({ ...FILES, "README.md": "`hugo server --config config-light.toml`" });
    assert.deepEqual(site.published, ["published /light/a/"]);
    assert.deepEqual([site.entries[0].title, site.entries[0].tags], ["Green tea", ["tea"]]);
  });

  it("asks which, if nothing names one", () =>
    assert.rejects(importOf(FILES), /several configs: config-dark.toml, config-light.toml. Copy the one/));
});

describe("import of a site whose plugins decide its addresses", () => {
  it("warns first, and names them", async () => {
    const text = "---\ntitle: A\n---\nText.";
    const jekyll = await importOf({
      "_config.yml": "gems: [jekyll-feed, jekyll-polyglot]",
      "_posts/2020-01-02-a.en.md": text,
    });
    assert.match(
      jekyll.report,
      /^Warning: addresses will change.\n.*the plugin jekyll-polyglot\.\n {2}To keep/,
    );
    const hexo = await importOf({
      "_config.yml": "title: A",
      "package.json": '{ "hexo": {}, "dependencies": { "hexo-permalink-pinyin": "1" } }',
      "source/_posts/a.md": text,
    });
    assert.match(hexo.report, /^Warning: addresses will change.\n.*the plugin hexo-permalink-pinyin/);
  });
});

describe("an import's choice of engine and host", () => {
  for (const [engine, files] of [
    ["Jekyll", { "config.yml": "baseurl: /", "_posts/2020-01-02-a.md": POST }],
    [
      "Next.js",
      { "config.json": '{ "site_title": "T" }', "next.config.js": "", "content/posts/a.mdx": POST },
    ],
    ["Hugo", { "config.json": '{ "baseURL": "https://tea.example" }', "content/posts/a.md": POST }],
  ])
    it(`finds ${engine} beside a ${Object.keys(files)[0]}`, async () =>
      assert.match((await importOf(files)).report, new RegExp(`^Found ${engine}, with 1 post`, "m")));

  const CLONE = { ".git/config": '[remote "origin"]\n\turl = https://github.com/tea/notes.git' };

  it("warns that GitHub Pages may have had a Jekyll site below its name", async () => {
    const reportOf = async (config) =>
      (await importOf({ ...CLONE, "_config.yml": config, "_posts/2020-01-02-a.md": POST })).report;
    assert.match(await reportOf("title: T"), /^Warning: addresses will change\.\n.*the path \/notes, if/);
    assert.match(await reportOf("url: https://tea.example"), /^Found/);
  });

  it("takes the address of GitHub Pages where a workflow replaced Hugo's local one", async () => {
    const { config } = await importOf({
      ...CLONE,
      "hugo.toml": 'baseURL = "https://desk.local/1315"',
      ".github/workflows/pages.yml": "run: hugo --baseURL $URL",
      "content/posts/a.md": POST,
    });
    assert.match(config, /url: "https:\/\/tea.github.io\/notes"/);
  });
});
