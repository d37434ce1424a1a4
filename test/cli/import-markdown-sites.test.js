import assert from "node:assert/strict";
import { defaultPlugins, markdownSite } from "blosxom-ts/plugins";
import { blogOf, post } from "../helpers/blog.js";
import { assertAnswers, eachBody, importOf, numbered, SVG } from "../helpers/import.js";
import { blosxom, scratch, writeFiles } from "../helpers/site.js";

const dated = (more = "", body = undefined) => post(`title: Tea\ndate: 2020-01-02\n${more}`, body);
const ASTRO = {
  "astro.config.mjs": 'throw new Error("run"); export default { site: "https://tea.example" };',
  "src/pages/blog/[...slug].astro": 'const posts = await getCollection("blog"); await render(post);',
  "src/pages/tags/[tag].astro": 'const posts = await getCollection("blog"); posts.map((post) => post);',
};

describe("import of a site whose code makes its pages", () => {
  it("follows Astro's routes, and publishes no folder without one", async () => {
    const site = await importOf({
      ...ASTRO,
      "src/consts.ts": 'export const SITE_TITLE = "Tea notes";',
      "src/content/blog/2020/C++ & Tea.md": post(
        "title: A\npubDatetime: 2020-03-04T05:06:07Z",
        "![](../../../assets/a.svg)",
      ),
      "src/content/blog/b/index.mdx": dated("slug: own"),
      "src/content/blog/b/Chart.astro": "SECRET",
      "src/content/blog/c.md": dated("draft: true"),
      "src/content/blog/_d.md": dated(),
      "src/content/blog/_wip/index.md": dated(),
      "src/content/blog/drafts/e.md": dated(),
      "src/content/notes/f.md": dated(),
      "src/content/diary/g.md": dated(),
      "src/pages/notes/[id].astro": 'await render((await getCollection("notes"))[0]);',
      "src/pages/about.md": post("title: About\nlayout: ../layouts/Page.astro"),
      "src/pages/rss.xml.js": "",
      "src/assets/a.svg": SVG,
      "public/robots.txt": "User-agent: *",
    });
    assert.deepEqual(site.published, [
      "page /about/",
      "published /blog/2020/c--tea/",
      "published /blog/own/",
      "published /notes/f/",
    ]);
    assert.equal(
      site.entries.find(({ title }) => title === "A").date.toISOString(),
      "2020-03-04T05:06:07.000Z",
    );
    assert.match(site.config, /title: "Tea notes"[\s\S]*url: "https:\/\/tea.example"/);
    assert.match(await site.body("/blog/2020/c--tea/"), /src="\/assets\/a.svg"/);
    await assertAnswers(site, {
      "/rss.xml": 200,
      "/robots.txt": 200,
      "/assets/a.svg": 200,
      "/b/Chart.astro": 404,
    });
    assert.match(site.report, /^Warning: .* proposed:\n {2}\/blog\/:id\/ for .*going by src\/pages\/blog\//);
    assert.match(site.report, /for the _ in their paths: \S*_d.md, \S*_wip\/index.md\./);
    assert.match(site.report, /so they are not: \S*diary\./);
  });

  it("finds Next.js's posts as NAME/index.md among its static files, without a draft's", async () => {
    const site = await importOf({
      "package.json": '{ "dependencies": { "next": "15", "next-mdx-remote": "5" } }',
      "app/(main)/[slug]/page.tsx": "<MDXRemote />",
      "public/green/index.md": dated("", "<Note>\n\nHot.\n\n</Note>\n\n![](./cup.svg)"),
      "public/green/cup.svg": SVG,
      "public/black/index.md": dated("draft: true"),
      "public/black/pot.svg": SVG,
    });
    assert.deepEqual(site.published, ["published /green"]);
    assert.match(await site.body("/green"), /^<p>Hot.<\/p> <p><img src="\/green\/cup.svg"/);
    await assertAnswers(site, { "/green/cup.svg": 200, "/black/pot.svg": 404, "/black/index.md": 404 });
  });

  it("finds the site around its folder of posts, and lets no single link outweigh its usual pattern", async () => {
    const files = {
      "astro.config.mjs": "",
      "src/content/blog/Green Tea.md": dated("", "[Black](/blog/black/)"),
      "src/content/blog/black.mdx": dated(),
    };
    const { published } = await importOf(files, "src/content/blog");
    assert.deepEqual(published, ["published /blog/black/", "published /blog/green-tea/"]);
  });

  it("keeps to a route though most posts have a slug, and a link is stale", async () => {
    const { published } = await importOf({
      ...ASTRO,
      "src/content/blog/2019/a.md": dated("", "[Stale](/blog/a) [Right](/blog/one)"),
      "src/content/blog/2020/b.md": dated("slug: one"),
      "src/content/blog/2020/c.md": dated("slug: two"),
    });
    assert.deepEqual(published, ["published /blog/2019/a/", "published /blog/one/", "published /blog/two/"]);
  });

  it("reads a Next.js page.mdx with the fields that it exports", async () => {
    const site = await importOf({
      "next.config.mjs": "export default { trailingSlash: true };",
      "app/blog/green/page.mdx": `export const metadata = {\n  title: 'It\\'s green',\n\n  date: "2020-01-02",\n  og: { title: "No" },\n};\n\nText.`,
    });
    assert.deepEqual(
      site.entries.map(({ url, title, date }) => [url, title, date.toISOString()]),
      [["/blog/green/", "It's green", "2020-01-02T00:00:00.000Z"]],
    );
    assert.equal(await site.body("/blog/green/"), "<p>Text.</p>");
  });

  it("takes Gatsby's pattern from the links between its posts, and a post's own path first", async () => {
    const site = await importOf({
      "gatsby-config.js": 'module.exports = { siteMetadata: { siteUrl: "https://tea.example" } };',
      "content/posts/2020-01-02-green.md": dated("", "[Black](https://tea.example/2020/01/black/)"),
      "content/posts/2020-01-02-black.md": dated(),
      "content/posts/white.md": dated("path: /pale"),
    });
    assert.deepEqual(site.published, [
      "published /2020/01/black/",
      "published /2020/01/green/",
      "published /pale",
    ]);
    assert.match(site.report, /\/:year\/:month\/:undated\/ for .*going by the links to 1 post\./);
  });

  it("reads the escapes in a title, and doubts a starter's address", async () => {
    const data = String.raw`module.exports = {
      title: 'Ann\'s "caf\u00e9"',
      description: "On \"tea\"",
      siteUrl: "https://example.com",
    };`.replace(/^ +/gm, "  ");
    for (const files of [{ "gatsby-config.js": data }, { ".eleventy.js": "", "_data/site.js": data }]) {
      const { config, report } = await importOf({ ...files, "posts/a.md": dated() });
      assert.ok(config.includes(String.raw`title: "Ann's \"café\""`), config);
      assert.ok(config.includes(String.raw`description: "On \"tea\""`), config);
      assert.match(report, /only https:\/\/example.com as the address\. Set url/);
    }
  });

  it("takes Next.js's title from its root layout", async () => {
    const { config } = await importOf({
      "next.config.js": "",
      "app/layout.tsx": 'export const metadata = { title: { template: "%s | Tea", default: "Tea" } };',
      "posts/a.md": dated(),
    });
    assert.match(config, /title: "Tea",/);
  });

  it("finds the posts in any other repository, and says that their addresses are a guess", async () => {
    const site = await importOf({ "package.json": "{}", "README.md": "Mine.", "src/posts/a.md": dated() });
    assert.deepEqual(site.published, ["published /a/"]);
    assert.match(site.report, /\/:path\/ for .*which is only a guess\./);
  });

  it("carries the redirects that are plain paths, and warns first of any others", async () => {
    const astro = await importOf({
      ...ASTRO,
      "astro.config.mjs": `export default { redirects: {
        "/old": "/blog/a/", "/p/[...slug]": "/blog/[...slug]", "/x/": { status: 302, destination: "https://x.example/" } } };`,
      "src/content/blog/a.md": dated(),
    });
    await assertAnswers(astro, {
      "/old": "/blog/a/",
      "/p/a/": "/blog/a/",
      "/x/": "https://x.example/",
      "/x/y": 404,
    });
    assert.doesNotMatch(astro.report, /addresses will change/);
    const next = await importOf({
      "next.config.js": `module.exports = {
        redirects: async () => [
          { source: "/:year/p/:slug", destination: "/:slug", permanent: true },
          { source: "/n/:id(\\\\d+)", destination: "/a", permanent: true },
        ],
        rewrites: async () => [{ source: "/stats.js", destination: "https://stats.example/a.js" }],
      };`,
      "posts/a.md": dated(),
    });
    await assertAnswers(next, { "/2020/p/a": "/a", "/stats.js": 404 });
    assert.match(next.report, /^Warning: addresses will change.\n.*the redirects in \S*next.config.js/);
  });

  it("takes only a page of Next.js for a route, and the pattern and the host from its sitemap", async () => {
    const site = await importOf({
      "next.config.js": "",
      "src/app/posts/[slug]/error.tsx": "post blogs",
      "src/app/posts/[slug]/page.tsx": "<MDXRemote />",
      "contents/blogs/books/a.md": dated(),
      "contents/blogs/tea/b.md": dated(),
      "public/sitemap-0.xml": "<loc>https://tea.example/posts/a</loc><loc>https://tea.example/posts/b</loc>",
    });
    assert.deepEqual(site.published, ["published /posts/a", "published /posts/b"]);
    assert.match(site.config, /url: "https:\/\/tea.example"/);
  });

  it("passes over a route that only redirects, and one stale link among many posts", async () => {
    const next = await importOf({
      "next.config.js": "",
      "app/blog/[...slug]/page.tsx": "const post: Promise<Post> = find(); permanentRedirect(post.path)",
      "app/[year]/[month]/[day]/[slug]/page.tsx": "<MDXRemote />",
      "data/blog/2020-01-02-a.md": dated(),
    });
    assert.deepEqual(next.published, ["published /2020/01/02/a"]);
    const gatsby = await importOf({
      "gatsby-config.js": "",
      ...numbered(
        Array(12).fill("[Stale](/2020/01/p1/)"),
        (i) => `content/posts/p${i}.md`,
        (body) => dated("", body),
      ),
    });
    assert.equal(gatsby.published[0], "published /p0/");
  });

  it("takes a README for a post only if it has front matter", async () => {
    const { entries } = await importOf({
      ...ASTRO,
      "src/content/blog/a.md": dated(),
      "src/content/blog/README.md": "How to write here.",
      "src/content/blog/b/README.md": dated(),
    });
    assert.deepEqual(entries.map(({ url }) => url).sort(), ["/blog/a/", "/blog/b/readme/"]);
  });

  it("finds a cover that is named by its file alone, but not among another post's files", async () => {
    const site = await importOf({
      ...ASTRO,
      "public/images/cup.svg": SVG,
      "src/content/blog/a.md": dated("image: cup.svg"),
      "src/content/blog/b.md": dated("image: pot.svg"),
      "src/content/blog/c/index.md": dated("image: cup.svg"),
      "src/content/blog/c/cup.svg": SVG,
      "src/content/blog/secret/index.md": dated("draft: true"),
      "src/content/blog/secret/pot.svg": SVG,
    });
    const coverOf = async (name) =>
      /og:image" content=".*?example(.*?)"/.exec((await site.request(`/blog/${name}/`)).text)[1];
    assert.deepEqual([await coverOf("a"), await coverOf("c")], ["/images/cup.svg", "/c/cup.svg"]);
    assert.doesNotMatch(await coverOf("b"), /secret/);
  });

  it("finds a cover by any of its usual keys, and in a list", async () => {
    const keys = [
      "heroImage: /c.svg",
      "imageUrl: /c.svg",
      "header-img: /c.svg",
      "banner: /c.svg",
      "images: [x/c.svg]",
    ];
    const others = ["url: https://example.org/c", "authorImage: /c.svg", "banner: Sale. Now"];
    const site = await importOf({
      ...ASTRO,
      "public/c.svg": SVG,
      ...Object.fromEntries(
        [...keys, ...others].map((line, i) => [`src/content/blog/p${i}.md`, dated(line)]),
      ),
    });
    for (const [i, line] of [...keys, ...others].entries()) {
      const cover = /og:image" content="https?:..[^/]*(.*?)"/.exec(
        (await site.request(`/blog/p${i}/`)).text,
      )?.[1];
      assert.equal(/^\/c(\.svg)?$|Sale/.test(cover), keys.includes(line), line);
    }
  });

  it("keeps a feed Atom that its code made so", async () => {
    const site = await importOf({
      ...ASTRO,
      "src/content/blog/a.md": dated(),
      "src/pages/feed.xml.ts": "export const GET = () => atom({});",
    });
    assert.match((await site.request("/feed.xml")).text, /<feed /);
  });

  it("says why a file beside a post is not published", async () => {
    const site = await importOf({
      ...ASTRO,
      "src/content/blog/a/index.md": dated("", "[Data](./data.py) [Gone](./gone.py)"),
      "src/content/blog/a/data.py": "1",
    });
    const { stdout, stderr } = await site.run("check");
    assert.match(stdout + stderr, /data\.py.* The file is there, but is not published from beside a post/);
    assert.match(stdout + stderr, /gone\.py.* Correct it/);
  });

  it("publishes nothing from a plain folder's drafts", async () => {
    const site = await importOf({ "a.md": dated(), "drafts/b.md": dated(), "tea/Draft/c.md": dated() });
    assert.deepEqual(site.published, ["published /a.html"]);
    assert.match(site.report, /The posts in drafts, tea\/Draft are drafts/);
  });

  it("refuses a site whose posts are not there", async () => {
    const [old, out] = [scratch(), scratch()];
    writeFiles(old, { "package.json": '{ "dependencies": { "gatsby": "5" } }', "README.md": "Mine." });
    const { code, stderr } = await blosxom(out, ["import", old]);
    assert.equal(code, 1);
    assert.match(stderr, /has no post that can be read, so name their folder with --entries/);
  });

  it("refuses a pattern that it cannot follow", async () => {
    await assert.rejects(
      blogOf({}, { plugins: [defaultPlugins(), markdownSite({ permalink: "/:slugg/" })] }),
      /cannot follow the pattern "\/:slugg\/"/,
    );
  });
});

describe("MDX", () => {
  eachBody(
    [
      ['import A from "./a";\nimport {\n  B,\n\n  C } from "b"\n\nText.', "<p>Text.</p>"],
      ['```\na\n```\nimport A from "./a"\n\nText.', /<\/pre>(?!.*import).*<p>Text/],
      ["export const a = {\n  b: 1,\n\n};\n\nText.", "<p>Text.</p>"],
      [
        "import duties rose {/* a note */}and <b>so</b>{' '}did we",
        "<p>import duties rose and <b>so</b> did we</p>",
      ],
      ['```js\n\nimport A from "a"\n<A b={c} />\n```\n\n`<A />`', /import.*&lt;.*<code>&lt;A \/&gt;<\/code>/],
      [
        'import cup from "./cup.svg"\n\n<Image\n  src={cup}\n  alt="A > B"\n  width={20}\n/>',
        /<img src="\/cup.svg" alt="A (>|&gt;) B" width="20"/,
      ],
      [
        '<div className="a" style={{ top: 1 }}>\n    Some *words*\n</div>',
        '<div class="a"> <p>Some <em>words</em></p> </div>',
      ],
      ['<iframe src="/a" />\n\nAfter.', '<iframe src="/a"></iframe> <p>After.</p>'],
      [
        "<Tabs client:load>\n  <Tabs.Item>\n    One *a*\n\n    ```sh\n    </Tabs.Item>\n    ```\n  </Tabs.Item>\n</Tabs>",
        /^<p>One <em>a<\/em><\/p> .*<pre.*Tabs.Item/,
      ],
      ['See <Link to="/a/">this</Link>.', '<p>See <a href="/a/">this</a>.</p>'],
      ['<YouTube id="abc" />', /youtube.com\/watch\?v=abc/],
      ['<YouTube videoId="def" />', /youtube.com\/watch\?v=def/],
      ['<Vimeo url="https://vimeo.com/12" />', /data-player="https:..player.vimeo.com\/video\/12/],
      ["A List<Item> has {count} of {", "<p>A List&lt;Item&gt; has {count} of {</p>"],
      ["<div>  \n  Some *words*  \n</div>", "<div> <p>Some <em>words</em></p> </div>"],
      [
        "<figcaption>By [me](/me/)</figcaption>",
        '<figcaption> <p>By <a href="/me/">me</a></p> </figcaption>',
      ],
      ["<hr />\n*Below*", "<hr> <p><em>Below</em></p>"],
      ["{false && <p>Off</p>}\n\nOn.", "<p>On.</p>"],
      ['<Code code={`a\nb`} lang="text" />', /<pre.*a b/],
      ['<Book title="Tea life" rating={4} columns={2} />', "<span>Tea life</span> <span>4</span>"],
      ["Run:\n```js:src/app.js {1}\na\n```", /^<p>Run:<\/p> <p><code>src\/app.js<\/code><\/p> <pre/],
      ['- A\n\n  ```js {1} title="my app.js"\n  a\n  ```', /<code>my app.js<\/code><\/p> <pre.*<\/li>/],
      ["```js:title=app.js\na\n```", /^<p><code>app.js<\/code><\/p> <pre/],
      ["````md\n```js:app.js\n```\n````", /^<pre/],
      ["<pre>{`a < b`}</pre>", "<pre>a &lt; b</pre>"],
    ],
    async (bodies) => {
      const site = await importOf({
        ...ASTRO,
        "src/content/blog/cup.svg": SVG,
        ...numbered(
          bodies,
          (i) => `src/content/blog/p${i}.mdx`,
          (body) => dated("", body),
        ),
      });
      return (i) => site.body(`/blog/p${i}/`);
    },
  );

  it("keeps what a new component encloses, and names its line", async () => {
    const files = { "a.mdx": dated("", "<Note>Hot.</Note>") };
    const site = await blogOf(files, { plugins: [defaultPlugins(), markdownSite()] });
    assert.match(await site.text("/a/"), /<p>Hot.<\/p>/);
    const old = await importOf({ ...ASTRO, "src/content/blog/b.md": dated() });
    writeFiles(old.old, { "src/content/blog/a.mdx": files["a.mdx"] });
    const { stdout, stderr } = await old.run("check");
    assert.match(stdout + stderr, /a\.mdx:6: warning: <Note> has no shortcode.*shortcodes\/note\.liquid/);
  });

  it("has the lines of its code named by check", async () => {
    const site = await importOf({
      ...ASTRO,
      "src/content/blog/a.mdx": dated("", "One $a_{b}$.\n\n<Chart data={rows} />\n\nIn {year}."),
    });
    const { stdout, stderr } = await site.run("check");
    assert.deepEqual((stdout + stderr).match(/a\.mdx:\d+: warning: .{20}/g), [
      "a.mdx:8: warning: data of <Chart> is c",
      "a.mdx:10: warning: This expression is n",
    ]);
  });
});
