import assert from "node:assert/strict";
import { assertAnswers, eachBody, importOf, numbered, SVG } from "../../../helpers/import.js";

const article = (header, body = "Text.") => `Date: 2020-01-02 10:00\n${header}\n\n${body}\n`;

describe("an imported Pelican site", () => {
  describe("from its root", () => {
    let site;
    before(async () => {
      site = await importOf({
        "pelicanconf.py": `import os\nSITENAME = u'Tea'\nSITEURL = ''\nTIMEZONE = os.environ["TZ"]
ARTICLE_URL = ARTICLE_SAVE_AS = ('{category}/{date:%Y}/'  # by year\n  '{slug}.html')
STATIC_PATHS = ['images', 'extra']\nEXTRA_PATH_METADATA = {'extra/robots.txt': {'path': 'robots.txt'}}
os.system("touch ran")`,
        "publishconf.py": 'SITEURL = "https://p.example"\nFEED_ALL_RSS = "rss.xml"',
        "content/Good Food/a.md": article("Title: Crème & tea: a guide\nTags: milk, Hot Cup"),
        "content/b.md": article("Title: B\nSlug: own\nCategory: News"),
        "content/b-fr.md": article("Title: Bé\nSlug: own\nLang: fr"),
        "content/c.md": article("Title: C\nStatus: draft"),
        "content/d.md": article("Title: D\nStatus: hidden"),
        "content/e.RST": "Eggs\n####\n\n:date: 2020-01-02\n:slug: e\n\nText.",
        "content/f.org": "* F",
        "content/README.md": "Read me.",
        "content/pages/about.md": "Title: About me\n\nText.",
        "content/extra/robots.txt": "Own rules",
        "content/notes.txt": "Private",
      });
    });

    it("publishes what Pelican did, where it did, and nothing else", () =>
      assert.deepEqual(site.published, [
        "page /misc/2020/d.html",
        "page /own-fr.html",
        "page /pages/about-me.html",
        "published /good-food/2020/creme-tea-a-guide.html",
        "published /misc/2020/e.html",
        "published /news/2020/own.html",
      ]));

    it("answers the old site's other addresses", () =>
      assertAnswers(site, {
        ...{ "/rss.xml": 200, "/feeds/all.atom.xml": 200, "/feeds/news.atom.xml": 200, "/notes.txt": 404 },
        "/tag/hot-cup.html": "/tags/hot-cup/",
        "/category/good-food.html": "/category/good-food/",
        "/archives.html": "/archive/",
      }));

    it("keeps the feed's ids, and a file that was moved", async () => {
      assert.match(
        (await site.request("/feeds/all.atom.xml")).text,
        /<id>tag:p\.example,2020-01-02:\/news\/2020\/own\.html</,
      );
      assert.equal((await site.request("/robots.txt")).text, "Own rules");
    });

    it("reports what it could not read", () =>
      assert.match(
        site.report,
        /pelicanconf\.py:4: only Python can work out TIMEZONE.*No format reads \.org: f\.org/s,
      ));
  });

  describe("in its bodies", () =>
    eachBody(
      [
        ["![a]({static}/images/a.svg)", /<img src="\/images\/a\.svg"/],
        [
          "[a]({filename}other.md#x) [b](|filename|/other.md)",
          '<p><a href="/other.html#x">a</a> <a href="/other.html">b</a></p>',
        ],
        ["[a]({tag}Hot) `{static}`", '<p><a href="/tags/hot/">a</a> <code>{static}</code></p>'],
        ["A\n\n    :::python\n    def a(): pass", /^<p>A<\/p> <pre(?!.*:::).*language-python.*def/],
        ['!!! note "Mind"\n    The *gap*', /Mind.*The <em>gap<\/em>/],
        ["<div>\n\n    <b>Not code</b>\n\n</div>", /^(?!.*<pre).*<b>Not code/],
        [
          "<center>\n![a](/images/a.svg)\n</center>\n\n<br>\n**Bold**",
          /<img src="\/images\/a\.svg".*<strong>Bold/,
        ],
        ["{% youtube abc %} {% if a %}", /abc.*\{% if a %\}/],
      ],
      async (bodies) => {
        const site = await importOf({
          "pelicanconf.py": "",
          "content/images/a.svg": SVG,
          "content/other.md": article("Title: Other\nTags: Hot"),
          ...numbered(
            bodies,
            (i) => `content/p${i}.md`,
            (body, i) => article(`Title: P${i}`, body),
          ),
        });
        return (i) => site.body(`/p${i}.html`);
      },
    ));
});
