import assert from "node:assert/strict";
import { post } from "../../../helpers/blog.js";
import { assertAnswers, eachBody, importOf, numbered, SVG } from "../../../helpers/import.js";

const DATED = "title: A Fine Day!\ndate: 2020-03-04";

describe("an imported Hugo site", () => {
  describe("from its root", () => {
    let site;
    before(async () => {
      site = await importOf({
        "config/_default/hugo.yml": "baseURL: https://h.example/\ntitle: H\ntimeZone: Europe/Berlin",
        "config/_default/permalinks.toml": '[page]\nposts = "/:year/:month/:day/:slugorfilename/"',
        "config/_default/languages.toml": "[en]\nweight = 1\n[fr]\nweight = 2",
        "content/posts/late.md": post(
          "date: 2020-01-01T22:00:00-08:00\ncategories: [Good Food]\naliases: [/old]",
        ),
        "content/posts/late.fr.md": post("date: 2020-01-01T22:00:00-08:00\nslug: tard"),
        "content/posts/own.fr.md": post("date: 2020-01-01\nurl: /propre/", "{{< hello >}}"),
        "layouts/shortcodes/hello.html": '<b>{{ i18n "post.hello" }}</b>',
        "i18n/en.yaml": "post: { hello: Hello }",
        "i18n/fr.toml": '["post.hello"]\nother = "Salut"',
        "content/slides.html": "<p>As it is.</p>",
        "content/posts/Trip/index.md": post(DATED, "![Map](map.svg)"),
        "content/posts/Trip/map.svg": SVG,
        "content/posts/Trip/part.md": post(DATED),
        "content/posts/wip/index.md": post(`${DATED}\ndraft: true`),
        "content/posts/wip/plan.svg": SVG,
        "content/posts/_index.md": post("title: Posts", ""),
        "content/projects/_index.md": post("title: Projects", "What I make."),
        "content/about.md": post(DATED.replace("A Fine Day!", "About\nmenu: main")),
        "static/img/a.svg": SVG,
        "static/robots.txt": "Own rules",
        "static/.well-known/security.txt": "Contact",
        "archetypes/default.md": post(DATED),
        "themes/t/exampleSite/content/a.md": post(DATED),
        "README.md": "Read me.",
      });
    });

    it("publishes what Hugo did, where it did, and nothing else", () =>
      assert.deepEqual(site.published, [
        "page /about/",
        "page /projects/",
        "published /2020/01/01/late/",
        "published /2020/03/04/trip/",
        "published /fr/2020/01/01/tard/",
        "published /fr/propre/",
      ]));

    it("answers the old site's other addresses", () =>
      assertAnswers(site, {
        ...{ "/img/a.svg": 200, "/2020/03/04/trip/map.svg": 200, "/posts/": 200 },
        ...{ "/index.xml": 200, "/posts/index.xml": 200, "/categories/good-food/index.xml": 200 },
        ...{ "/2020/03/04/wip/plan.svg": 404, "/posts/wip/plan.svg": 404, "/posts/Trip/part.md": 404 },
        "/old": "/2020/01/01/late/",
        "/categories/good-food/": 200,
        "/propre/": "/fr/propre/",
        "/slides/": "/slides.html",
        "/page/1/": "/",
      }));

    it("shows a bundle's picture, and a static file as it is", async () => {
      const [, src] = /src="(.*?)"/.exec(await site.body("/2020/03/04/trip/"));
      assert.equal((await site.request(src)).text, SVG);
      assert.equal((await site.request("/robots.txt")).text, "Own rules");
      assert.match(site.report, /\.well-known/);
    });

    it("gives a shortcode the site's words, in the post's language", async () =>
      assert.equal(await site.body("/fr/propre/"), "<b>Salut</b>"));

    it("builds a static site with the same addresses", async () => {
      assert.equal((await site.run("build")).code, 0);
      const { code, stdout } = await site.run("check", "--against", "site");
      assert.equal(code, 0, stdout);
      assert.match(stdout, /Old addresses: (\d+) of \1 answer/);
    });
  });

  const CONFIGS = {
    "": "/posts/sub/my-trip/",
    "uglyURLs: true\ndisablePathToLower: true": "/posts/sub/My-Trip.html",
    "permalinks: { posts: '/:section/:2006/:Jan/:title/' }": "/posts/2020/mar/a-fine-day/",
    "permalinks: { page: { posts: '/:sections[1:]/:contentbasename' } }": "/sub/my-trip/",
    "defaultContentLanguage: de\ndefaultContentLanguageInSubdir: true": "/de/posts/sub/my-trip/",
  };
  for (const [config, address] of Object.entries(CONFIGS))
    it(`has the address ${address}`, async () => {
      const site = await importOf({
        "config.yml": config,
        "content/posts/sub/_index.md": post("title: Sub", ""),
        "content/posts/sub/My Trip.md": post(DATED),
      });
      assert.deepEqual(site.published, [`published ${address}`]);
    });

  describe("in its bodies", () => {
    let site;
    eachBody(
      [
        ['[a]({{< ref "other.md" >}})', '<p><a href="/posts/other/">a</a></p>'],
        ["![a](/img/my cup.svg)", /<img src="\/img\/my%20cup\.svg"/],
        [
          "<div>[![a](/img/a.svg)](/b)</div>\n\n<div><pre>f[0](a)</pre></div>",
          '<div><a href="/b"><img src="/img/a.svg" alt="a"></a></div> <div><pre>f[0](a)</pre></div>',
        ],
        ["## Title {.wide}", /^<h2 id="title" class="wide">/],
        ['{{< tweet user="ann" id="12" >}}', /<a href="https:\/\/x\.com\/i\/status\/12">/],
        ["{{< badge new >}}", '<span class="badge">new</span>'],
        [
          '{{< card title="Kept words" href="https://a.example/" >}}Inner *text*{{< /card >}}',
          /<a href="https:\/\/a\.example\/">Kept words<\/a>.*Inner <em>text/,
        ],
        ['{{< photo src="cup.svg" >}}', /<img src="\/posts\/pictures\/cup\.svg"/],
        ["The sum $\\frac{a_1}{b_1}$ costs $5.", /^<p>The sum <math>.*<mfrac>.*<\/math> costs \$5\.<\/p>$/],
      ],
      async (bodies) => {
        site = await importOf({
          "hugo.toml": 'title = "H"',
          "layouts/shortcodes/badge.html": '<span class="badge">{{ .Get 0 }}</span>',
          "layouts/shortcodes/card.html": '\n{{ partial "card.html" . }}',
          "static/img/my cup.svg": SVG,
          "content/posts/pictures/cup.svg": SVG,
          "content/posts/other.md": post(DATED),
          ...numbered(
            bodies,
            (i) => `content/posts/p${i}.md`,
            (body) => post(DATED, body),
          ),
        });
        return (i) => site.body(`/posts/p${i}/`);
      },
    );

    it("lists the starters as work to do", () =>
      assert.match(
        site.report,
        /translated.*: badge\..*Finish the starter \S+card\.liquid.*card\.html:2: /s,
      ));
  });
});
