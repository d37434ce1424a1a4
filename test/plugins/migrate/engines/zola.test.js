import assert from "node:assert/strict";
import { assertAnswers, eachBody, importOf, numbered, SVG } from "../../../helpers/import.js";

const page = (front, body = "Text.") => `+++\n${front}\n+++\n${body}\n`;

describe("an imported Zola site", () => {
  describe("from its root", () => {
    let site;
    before(async () => {
      site = await importOf({
        "config.toml": `base_url = "https://z.example"\ndefault_language = "fr"\nfeed_filenames = ["rss.xml"]
ignored_content = ["*.skip.md"]\ntaxonomies = [{ name = "series" }]\n[languages.en]\ntitle = "English"`,
        "content/blog/_index.md": page('title = "Blog"', ""),
        "content/blog/2021-03-04_Café crème.md": page('[taxonomies]\nseries = ["Été"]'),
        "content/blog/2021-03-04_Café crème.en.md": page('slug = "coffee"'),
        "content/blog/moved.md": page('path = "2019/05/06/moved"\naliases = ["first/place.html"]'),
        "content/blog/trip/index.md": page("date = 2020-01-01T23:00:00-08:00"),
        "content/blog/trip/map.svg": SVG,
        "content/blog/a.skip.md": page("date = 2020-01-01"),
        "content/about.md": page('title = "About"'),
        "static/a.svg": SVG,
        "templates/index.html": "Old",
      });
    });

    it("publishes what Zola did, where it did, and nothing else", () =>
      assert.deepEqual(site.published, [
        "page /about/",
        "published /2019/05/06/moved/",
        "published /blog/cafe-creme/",
        "published /blog/trip/",
        "published /en/blog/coffee/",
      ]));

    it("keeps each post's day", async () => {
      const rows = JSON.parse((await site.run("list", "--json")).stdout);
      const dayOf = (url) => rows.find((row) => row.url === url).date.slice(0, 10);
      assert.deepEqual(["/2019/05/06/moved/", "/blog/trip/"].map(dayOf), ["2019-05-06", "2020-01-01"]);
    });

    it("answers the old site's other addresses", () =>
      assertAnswers(site, {
        ...{ "/a.svg": 200, "/blog/trip/map.svg": 200, "/rss.xml": 200, "/blog/rss.xml": 200 },
        "/first/place.html": "/2019/05/06/moved/",
        "/series/ete/": "/series/%C3%A9t%C3%A9/",
      }));
  });

  describe("in its bodies", () =>
    eachBody(
      [
        [
          "[a](@/blog/2020-01-01-other.md#x) [b](@/blog/_index.md)",
          '<p><a href="/blog/other/#x">a</a> <a href="/blog/">b</a></p>',
        ],
        ["{{ badge(text='New', n=2) }}", "<b>New 2</b>"],
        [
          '{% quote(by="Ann") %}\nWise *words*\n{% end %}',
          /<blockquote>.*Wise <em>words<\/em>.*Ann<\/blockquote>/,
        ],
        ['{{ youtube(id="abc") }}', /abc/],
        ["`{{/* badge(text='a') */}}`", "<p><code>{{ badge(text='a') }}</code></p>"],
        ["```\n[a](@/a.md)\n```", /\[a\]\(@\/a\.md\)/],
      ],
      async (bodies) => {
        const site = await importOf({
          "config.toml": 'base_url = "https://z.example"',
          "templates/shortcodes/badge.html": "<b>{{ text }} {{ n }}</b>",
          "templates/shortcodes/quote.html": "<blockquote>{{ body | markdown | safe }}{{ by }}</blockquote>",
          "content/blog/2020-01-01-other.md": page(""),
          ...numbered(
            bodies,
            (i) => `content/blog/p${i}.md`,
            (body) => page("date = 2020-01-01", body),
          ),
        });
        return (i) => site.body(`/blog/p${i}/`);
      },
    ));
});
