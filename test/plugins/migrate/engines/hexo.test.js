import assert from "node:assert/strict";
import { post } from "../../../helpers/blog.js";
import { assertAnswers, eachBody, importOf, numbered, SVG } from "../../../helpers/import.js";

const DATED = "title: Tea\ndate: 2020-01-02 10:00:00";

describe("an imported Hexo site", () => {
  describe("from its root", () => {
    let site;
    before(async () => {
      site = await importOf({
        "package.json": '{ "dependencies": { "hexo": "^7.0.0" } }',
        "_config.yml":
          "url: https://x.example\nlanguage: zh-CN\npermalink: :category/:year/:title/\nskip_render: demo/**",
        "source/_posts/绿茶.md": post(`${DATED}\ncategories: [Drinks, Hot Ones]\ntags: 茶`),
        "source/_posts/绿茶/cup.svg": SVG,
        "source/_posts/bare.md": `${DATED}\n---\nNo opening line.`,
        "source/_posts/own.md": post(`${DATED}\npermalink: mine.html`),
        "source/_posts/locked.md": post(`${DATED}\npassword: abc`),
        "source/_posts/locked/plan.svg": SVG,
        "source/_drafts/idea.md": post(DATED),
        "source/about/index.md": post(DATED),
        "source/tags/index.md": post("title: Tags\ntype: tags", ""),
        "source/demo/a.html": post(DATED),
        "scaffolds/post.md": post(DATED),
        "themes/landscape/source/README.md": "Read me.",
        "themes/landscape/source/me.svg": SVG,
      });
    });

    it("publishes what Hexo did, where it did, and nothing else", () =>
      assert.deepEqual(site.published, [
        "page /about/",
        "published /Drinks/Hot-Ones/2020/绿茶/",
        "published /mine.html",
        "published /uncategorized/2020/bare/",
      ]));

    it("answers the old site's other addresses", () =>
      assertAnswers(site, {
        ...{
          "/Drinks/Hot-Ones/2020/绿茶/cup.svg": 200,
          "/atom.xml": 200,
          "/demo/a.html": 200,
          "/tags/": 200,
        },
        ...{ "/uncategorized/2020/locked/plan.svg": 404, "/locked/plan.svg": 404 },
        "/categories/Drinks/Hot-Ones/": "/categories/hot-ones/",
        "/me.svg": 200,
        "/archives/": "/archive/",
        "/archives/2020/01/": "/2020/01/",
      }));

    it("keeps the language", async () => assert.match((await site.request("/")).text, /<html lang="zh-CN"/));
  });

  it("finds posts that the site's build copied into place", async () => {
    const site = await importOf({
      "_config.yml": "",
      "scaffolds/post.md": post(DATED),
      "articles/a.md": post(DATED),
    });
    assert.deepEqual(site.published, ["published /2020/01/02/a/"]);
    assert.match(site.report, /taken from articles/);
  });

  it("answers at the day that a build server in UTC gave, and reads a config with Hexo's own types", async () => {
    const site = await importOf({
      "_config.yml":
        "timezone: Asia/Taipei\nnew_post_name: :year-:month-:day-:title.md\nminify: [ !!js/regexp /^more/]\ntitle: 'Tea'# A remark",
      "source/_posts/2020-01-02-a.md": post(
        "title: A\ndate: 2020-01-02 01:00:00",
        '![](/cup.svg) {% asset_img "cup.svg " %}',
      ),
      "source/_posts/2020-01-02-a/cup.svg": SVG,
      "source/_posts/2020-3-4-b.md": post("title: B\ndate: 2020-03-04 12:00:00"),
      "source/cup/cup.svg": SVG,
    });
    await assertAnswers(site, {
      "/2020/01/02/a/": 200,
      "/2020/01/01/a/": "/2020/01/02/a/",
      "/2020/03/04/2020-3-4-b/": 200,
    });
    assert.equal((await site.body("/2020/01/02/a/")).match(/src="\/2020-01-02-a\/cup.svg"/g).length, 2);
  });

  it("takes a repository that is only the source folder, without its other files", async () => {
    const site = await importOf({
      "_posts/a.md": post(DATED),
      "_drafts/b.md": post(DATED),
      "img/cup.svg": SVG,
      "verify.html": "Key",
      "deploy.sh": "SECRET",
      "notes.md": "SECRET",
    });
    assert.deepEqual(site.published, ["published /2020/01/02/a/"]);
    await assertAnswers(site, {
      "/img/cup.svg": 200,
      "/verify.html": 200,
      "/deploy.sh": 404,
      "/notes.md": 404,
    });
    assert.match(site.report, /^Warning: addresses will change\.\n.*permalink, since there is no/);
  });

  describe("in its bodies", () =>
    eachBody(
      [
        ["{% asset_img cup.svg A cup %}", /<img src="\/p0\/cup\.svg" alt="A cup"/],
        [
          "{% post_link other %} {% post_link other 'Its <name>' %}",
          '<p><a href="/other/">Other</a> <a href="/other/">Its &lt;name&gt;</a></p>',
        ],
        [
          "{% blockquote Ann https://a.example Source %}\nWise\n{% endblockquote %}",
          /<p>Wise<\/p> <footer>Ann <a href="https:\/\/a\.example">Source/,
        ],
        ["{% codeblock lang:js %}\nlet a; {% b %}\n{% endcodeblock %}", /language-js.*\{% b %\}/],
        [
          "{% codeblock %}\n{% raw %}{{ a }}{% endraw %}\nb\n{% endcodeblock %}",
          /^<pre(?!.*raw).*\{\{ a \}\}.*b.*<\/pre>$/,
        ],
        ["{% include_code lang:js from:2 a.js %}", /^(?!.*first).*second/],
        ["{% raw %}{% kept %}{% endraw %} `{% code %}`", "<p>{% kept %} <code>{% code %}</code></p>"],
        ["{% note info %}\nA theme's *tag*\n{% endnote %}", /A theme's <em>tag<\/em>/],
        ["One\ntwo", "<p>One<br> two</p>"],
      ],
      async (bodies) => {
        const site = await importOf({
          "_config.yml": "source_dir: source\npermalink: :title/",
          "source/_posts/other.md": post("title: Other\ndate: 2019-01-01"),
          "source/_posts/p0/cup.svg": SVG,
          "source/downloads/code/a.js": "first;\nsecond;\n",
          ...numbered(
            bodies,
            (i) => `source/_posts/p${i}.md`,
            (body) => post(DATED, body),
          ),
        });
        return (i) => site.body(`/p${i}/`);
      },
    ));
});
