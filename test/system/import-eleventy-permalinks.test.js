import assert from "node:assert/strict";
import { post } from "../helpers/blog.js";
import { assertAnswers, importOf } from "../helpers/import.js";

const TEA = "title: Green Tea\ndate: 2020-01-02";
/** `#{` stands for the start of an expression in a template. */
const script = (text) => text.replaceAll("#{", "${");
const siteOf = (files) => importOf({ ".eleventy.js": "", "posts/tea.md": post(TEA), ...files });
const json = (permalink) => ({ "posts/posts.json": JSON.stringify({ permalink }) });

describe("import of Eleventy's permalinks", () => {
  for (const [source, files, expected] of [
    [
      "a layout's layout",
      {
        "posts/posts.json": '{ "layout": "post" }',
        "_includes/post.njk": post("layout: layouts/base.njk"),
        "_includes/layouts/base.njk": post("permalink: /a/{{ title | slugify }}/"),
      },
      "/a/green-tea/",
    ],
    [
      "the folder's data and not its layout",
      {
        "posts/posts.json": '{ "layout": "post", "permalink": "/b/{{ page.fileSlug }}/" }',
        "_includes/post.njk": post("permalink: /a/{{ title | slugify }}/"),
      },
      "/b/tea/",
    ],
    [
      "the site's own filter for dates",
      {
        ...json("/{{ page.date | slugDate }}/{{ page.fileSlug }}/"),
        ".eleventy.js": 'config.addFilter("slugDate", (date) => DateTime.fromJSDate(date).toFormat("y/MM"));',
      },
      "/2020/01/tea/",
    ],
    [
      "a function with constants, in a module that the data file passes on",
      {
        "posts/posts.11tydata.js": 'import data from "../lib/data.js"; export default data;',
        "lib/data.js": script(`export default { permalink(data) {
          const year = data.date.getFullYear();
          const titleSlug = slugify(data.title);
          return \`/#{year}/#{titleSlug}/\`;
        } };`),
      },
      "/2020/green-tea/",
    ],
    [
      "a constant that is made of the title",
      {
        "posts/tea.md": post("title: Node.js, why\ndate: 2020-01-02"),
        "posts/posts.11tydata.js": script(`export default { permalink: (data) => {
          const slug = data.title
            .toLowerCase().replace(/ /g, "-").replace(/[^a-z-]/g, "");
          return \`/log/#{slug}/\`;
        } };`),
      },
      "/log/nodejs-why/",
    ],
    [
      "a function that takes the folder off",
      {
        "posts/posts.11tydata.js":
          "export default { permalink: (data) => data.page.filePathStem.replace('/posts/', '/') + '.html' };",
      },
      "/tea.html",
    ],
    [
      "a filter that takes the date off",
      { ...json("/{{ name | removeDate }}/"), "posts/tea.md": post(`${TEA}\nname: 20200102-cup`) },
      "/cup/",
    ],
    [
      "the slugify of Eleventy 2",
      {
        ...json("/{{ title | slugify }}/"),
        "package.json": '{ "devDependencies": { "@11ty/eleventy": "^2.0.1" } }',
        "posts/tea.md": post("title: It's a cat's\ndate: 2020-01-02"),
      },
      "/it-s-a-cat-s/",
    ],
    [
      "the site's own slug, which drops punctuation",
      {
        ...json("/{{ title | slug }}/"),
        "lib/filters.js":
          "module.exports = { slug: (text) => slugify(text, { lower: true, strict: true }) };",
        "posts/tea.md": post("title: 'Tea: why?'\ndate: 2020-01-02"),
      },
      "/tea-why/",
    ],
    ["a date as it was typed", json("/{{ date }}-{{ page.fileSlug }}/"), "/2020-01-02-tea/"],
  ])
    it(`follows ${source}`, async () =>
      assert.deepEqual((await siteOf(files)).published, [`published ${expected}`]));

  for (const [permalink, expected] of [
    ["{{ page | addressOf }}", "/posts/tea/"],
    ["/{{ site.language }}/cup/", "/cup/"],
    ["/{{ site.blogPath }}/{{ page.fileSlug }}/", "/tea/"],
    ["/{{ page.fileSlug | withoutNumber }}/", "/tea/"],
  ])
    it(`warns first of ${permalink}, which needs the site's code`, async () => {
      const site = await siteOf(json(permalink));
      assert.deepEqual(site.published, [`published ${expected}`]);
      assert.match(site.report, /^Warning: addresses will change\.\n.*not followed: .*permalink/);
    });

  it("warns first if the site has its own filter in place of slug", async () => {
    const files = json("/{{ title | slug }}/");
    assert.match((await siteOf(files)).report, /^Found/);
    const { report } = await siteOf({ ...files, ".eleventy.js": 'config.addFilter("slug", mine);' });
    assert.match(report, /^Warning: addresses will change\.\n.*the filter slug/);
  });

  it("finds the input folder after a plugin's folders, or by its includes", async () => {
    for (const config of [
      'use({ dir: { input: "." } }); return { dir: { input: "src" } };',
      "return theme;",
    ]) {
      const files = { ".eleventy.js": config, "src/_includes/a.njk": "", "src/posts/tea.md": post(TEA) };
      assert.deepEqual((await importOf(files)).published, ["published /posts/tea/"], config);
    }
  });

  it("shows the day in the zone that the site's filters name", async () => {
    const { config } = await siteOf({
      "lib/dates.js":
        'const TIMEZONE = "America/Sao_Paulo"; export default (config) => config.addFilter("day", day);',
    });
    assert.match(config, /timezone: "America\/Sao_Paulo"/);
  });

  it("publishes other kinds of Markdown only if the site did", async () => {
    const files = {
      "posts/cake.mdx": post(TEA, 'import A from "a"\n\nText.'),
      "posts/old.markdown": post(TEA),
    };
    const site = await siteOf({ ...files, ".eleventy.js": 'config.addExtension("mdx", {});' });
    assert.equal(await site.body("/posts/cake/"), "<p>Text.</p>");
    assert.deepEqual((await siteOf(files)).published, ["published /posts/tea/"]);
  });

  it("publishes a post in Nunjucks, and no list", async () => {
    const site = await siteOf({
      "posts/cake.njk": post(
        TEA,
        '{% set n = 2 %}{% set all = n + " c+" ~ "ups" %}{% if (n) %}<b>{{ "in " + all }}</b>{% endif %}',
      ),
      "posts/all.njk": post(TEA, "{% for post in collections.all %}{% endfor %}"),
    });
    assert.deepEqual(site.published, ["published /posts/cake/", "published /posts/tea/"]);
    assert.equal(await site.body("/posts/cake/"), "<b>in 2 c+ups</b>");
  });

  it("leaves out what git ignores, as Eleventy does unless it is told not to", async () => {
    const files = { ".gitignore": "node_modules/\n/personal/", "personal/p.md": post(TEA) };
    assert.deepEqual((await siteOf(files)).published, ["published /posts/tea/"]);
    const { published } = await siteOf({ ...files, ".eleventy.js": "config.setUseGitIgnore(false);" });
    assert.deepEqual(published, ["published /personal/p/", "published /posts/tea/"]);
  });

  it("publishes no sources, though the posts' folder was copied for its pictures", async () => {
    const site = await siteOf({
      ".eleventy.js": `const files = "static";
        config.addPassthroughCopy({ [files]: "/" });
        config.addPassthroughCopy("posts", { filter: ["**/*.png"] });`,
      "static/a.txt": "A",
      "posts/secret.md": post(`${TEA}\ndraft: true`),
    });
    await assertAnswers(site, { "/posts/tea/": 200, "/a.txt": 200, "/posts/secret.md": 404 });
  });
});

describe("import of an Eleventy site", () => {
  for (const config of [
    'const input = "content"; export default () => ({ dir: { input } });',
    'const IN = "content"; export default () => ({ dir: { input: IN } });',
    'const PATHS = { from: "content" }; export default () => ({ dir: { input: PATHS.from } });',
  ])
    it(`finds the input folder in ${config}`, async () => {
      const site = await importOf({ ".eleventy.js": config, "content/posts/a.md": post(TEA) });
      assert.deepEqual(site.published, ["published /posts/a/"]);
    });

  it("keeps back a post that is tagged as a draft, and finds a date under another key", async () => {
    const site = await siteOf({
      "posts/b.md": post(`${TEA}\ntags: [tea, draft]`),
      "posts/c.md": post("date:\ncreatedTime: 2021-03-04T05:06:07Z"),
    });
    assert.deepEqual(site.published, ["published /posts/c/", "published /posts/tea/"]);
    assert.match(site.report, /These are drafts, in case .*: posts\/b\.md\./);
    assert.equal(
      site.entries.find(({ name }) => name === "c").date.toISOString(),
      "2021-03-04T05:06:07.000Z",
    );
  });

  it("reads a folder's data in YAML", async () => {
    const site = await siteOf({
      "posts/posts.yml": 'permalink: "/b/{{ page.fileSlug }}/"',
      "posts/later/later.yaml": "permalink: false",
      "posts/later/c.md": post(TEA),
    });
    assert.deepEqual(site.published, ["published /b/tea/"]);
  });

  for (const [files, cause] of [
    [json("/{{ page.date.getDay() }}/"), /the permalink of posts\/tea\.md/],
    [{ ".eleventy.js": "export default () => ({ dir: { input: find() } });" }, /the input folder/],
  ])
    it(`begins its report with ${cause.source}`, async () => {
      const { report, published } = await siteOf(files);
      assert.deepEqual(published, ["published /posts/tea/"]);
      assert.match(report.split("\n").slice(0, 2).join(), cause);
    });

  it("names the posts that wait for their dates, and code that left files out", async () => {
    const { report } = await siteOf({
      ".eleventy.js": "for (const each of hidden) config.ignores.add(each);",
      "posts/later.md": post("date: 2200-01-02"),
    });
    assert.match(report, /These wait for their dates: posts\/later\.md\./);
    assert.match(report, /code leaves some files out/);
  });
});
