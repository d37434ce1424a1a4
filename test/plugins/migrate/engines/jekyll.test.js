import assert from "node:assert/strict";
import { post } from "../../../helpers/blog.js";
import { assertAnswers, eachBody, importOf, numbered, SVG } from "../../../helpers/import.js";

describe("an imported Jekyll site", () => {
  describe("from its root", () => {
    let site;
    before(async () => {
      site = await importOf({
        "_config.yml": `title: Tea\nurl: https://tea.example\nlang: de\ntimezone: Asia/Tokyo\nexclude: [\n'notes'\n]\ndisqus: x
collections: { recipes: { output: true }, people: {} }
defaults:\n  - { scope: { path: _posts/own }, values: { published: false } }`,
        "_posts/2020-01-02-Green tea.md": post("categories: Drinks hot\ntags: leaf cup"),
        "_posts/2020-01-03-late.md": post("date: 2020-01-03 23:30:00 -0800"),
        "_posts/2020-01-04-own.markdown": post("permalink: /:year/mine/\nredirect_from: /was/"),
        "_posts/2020-01-05-quiet.md": post("hidden: true"),
        "_posts/2020-01-06-secret.md": post("hidden: true\npublished: false"),
        "_posts/own/2020-01-06-diary.md": post("title: Diary"),
        "_posts/undated.md": post("title: No date"),
        "news/_posts/2020-02-01-plain.html": "<p>No front matter.</p>",
        "_drafts/idea.md": post("title: Idea"),
        "_recipes/chai.md": post("title: Chai"),
        "_people/ann.md": post("title: Ann"),
        "about.md": post("title: About\npermalink: /about/"),
        "archive.html": post("title: All", "{% for post in site.posts %}{{ post.title }}{% endfor %}"),
        "index.html": post("layout: home", ""),
        "notes/private.md": post("title: Private"),
        "README.md": "Read me.",
        Gemfile: "source",
        "assets/cup.svg": SVG,
        "assets/main.scss": "---\n---\n",
        "_plugins/own.rb": "",
      });
    });

    it("publishes what Jekyll did, where it did, and nothing else", () =>
      assert.deepEqual(site.published, [
        "page /2020/01/05/quiet.html",
        "page /about/",
        "page /archive.html",
        "page /recipes/chai.html",
        "published /2020/01/04/late.html",
        "published /2020/mine/",
        "published /drinks/hot/2020/01/02/Green-tea.html",
        "published /news/2020/02/01/plain.html",
      ]));

    it("answers the old site's other addresses", () =>
      assertAnswers(site, {
        "/assets/cup.svg": 200,
        "/2020/01/03/late.html": "/2020/01/04/late.html",
        "/2020/01/04/late": "/2020/01/04/late.html",
        "/was/": "/2020/mine/",
        "/category/drinks/": "/categories/drinks/",
        "/tag/cup/": "/tags/cup/",
        "/archive.html": "/archive/",
        ...{ "/Gemfile": 404, "/README.md": 404, "/_config.yml": 404, "/assets/main.scss": 404 },
        ...{ "/notes/private.md": 404, "/_plugins/own.rb": 404, "/_drafts/idea.md": 404 },
      }));

    it("keeps the feed's address and its ids", async () => {
      const { text, headers } = await site.request("/feed.xml");
      assert.match(headers.get("content-type"), /atom/);
      assert.match(text, /<id>https:\/\/tea\.example\/2020\/01\/04\/late<\/id>/);
    });

    it("writes a short config, and reports what it left", () => {
      assert.match(
        site.config,
        /language: "de".*timezone: "Asia\/Tokyo".*jekyll\(\{ root: "[^"]+", exactAddresses: true \}\)/s,
      );
      for (const words of ["_drafts", "own.rb", "_posts/undated.md", "disqus", "old theme"])
        assert.ok(site.report.includes(words), words);
    });
  });

  it("has no warning for the tags that a post shows on purpose", async () => {
    const site = await importOf({
      "_posts/2020-01-02-a.md": "{% raw %}\n```\n{% if a %}\n```\n{% endraw %}",
    });
    assert.match((await site.run("check")).stdout, /0 errors, 0 warnings/);
  });

  it("is known by its _posts alone, one folder down", async () => {
    const site = await importOf({ "README.md": "A", "docs/_posts/2020-01-02-a.md": "Text" });
    assert.deepEqual(site.published, ["published /2020/01/02/a.html"]);
  });

  describe("in its bodies", () =>
    eachBody(
      [
        ["[a]({% post_url 2019-5-6-other %})", '<p><a href="/other/">a</a></p>'],
        [
          "[a]({{ site.baseurl }}{% link _posts/2019-05-06-other.md %}#x)",
          '<p><a href="/other/#x">a</a></p>',
        ],
        ["![a]({{ '/img/a.svg' | relative_url }})", /<img src="\/img\/a\.svg"/],
        ["![a]({{ site.url }}/img/a.svg)", /<img src="\/img\/a\.svg"/],
        [
          "{{ page.title }} by {{ site.data.people.ann }} of {{ site.title }}",
          "<p>Tea by Ann Lee of Notes</p>",
        ],
        ["{% raw %}`{{ page.title }}`{% endraw %}", "<p><code>{{ page.title }}</code></p>"],
        [
          "{% highlight js linenos %}\nlet a = '<b>';\n{% endhighlight %}",
          /^<pre.*language-js.*let<\/span>.*&lt;b&gt;/,
        ],
        ['{% include note.html text="Mind" %}', "<aside>Mind, Tea</aside>"],
        ["{% for post in site.tags.x %}{{ post.title }}{% endfor %}", "<p>Other</p>"],
        ["A{% comment %} private{% endcomment %}{::comment}too{:/comment}", "<p>A</p>"],
        [
          "{% assign a = 'b\\c' | replace: '\\', '-' | %}{{ a }} {{ 'd\\ne' | remove: '\\' }}",
          "<p>b-c dne</p>",
        ],
        ["`{{ .A | printf '\\n' }}`", "<p><code>{{ .A | printf '\\n' }}</code></p>"],
        ["Wide\n{: .wide #w}", '<p class="wide" id="w">Wide</p>'],
        [
          '[a](https://a.example){:target="_blank"}',
          '<p><a href="https://a.example" target="_blank">a</a></p>',
        ],
        ["`{: .code}`", "<p><code>{: .code}</code></p>"],
        ["* list\n{:toc}\n\n## One", /class="toc".*href="#one".*<h2 id="one"/],
        ['<div markdown="1">*a*\n</div>', "<div> <p><em>a</em></p> </div>"],
        [
          '{% include gallery id="cups" caption="Cups" %}',
          '<figure><img src="/img/a.svg" alt="A"></figure> <p>Cups</p>',
        ],
        ["[a](https://a.example/b c.pdf?d=1)", '<p><a href="https://a.example/b%20c.pdf?d=1">a</a></p>'],
        ["##Tight", /^<h2 id="tight">Tight/],
        ["{% img left /img/a.svg 30 Cup %}", /<img src="\/img\/a\.svg" alt="Cup" class="left" width="30"/],
        ["{% gist ann/12ab %}", /<a href="https:\/\/gist\.github\.com\/ann\/12ab">/],
        ["{% aside %}Own *words*{% endaside %}", /Own <em>words<\/em>/],
        ["{% include ../_config.yml %}", ""],
        ['`{{ "{{" }} a }}` {{ page.title }}', "<p><code>{{ a }}</code> Tea</p>"],
        ["{% ... %} {{ page.title }} {% raw %}{{ a }}", "<p>{% ... %} Tea {{ a }}</p>"],
        ["````\n```\n<p>[a](b.html)</p>\n````", /\[a\]\(b\.html\)/],
        ["```a```\n\n<div>\n\n    <b>b</b>\n\n</div>", /<div>.*<b>b<\/b>.*<\/div>/],
        ["{% if a %}Open", "<p>{% if a %}Open</p>"],
      ],
      async (bodies) => {
        const site = await importOf({
          "_config.yml": "title: Notes\nurl: https://a.example.org\npermalink: /:title/",
          "_data/people.yml": "ann: Ann Lee",
          "_includes/note.html": "<aside>{{ include.text }}, {{ page.title }}</aside>",
          "_posts/2019-05-06-other.md": post("title: Other\ntags: x"),
          "img/a.svg": SVG,
          ...numbered(
            bodies,
            (i) => `_posts/2020-01-01-p${i}.md`,
            (body) => post("title: Tea\ncups: [{ image_path: img/a.svg, alt: A }]", body),
          ),
        });
        return (i) => site.body(`/p${i}/`);
      },
    ));
});

describe("a date in the text of a Jekyll post", () => {
  it("has no bearing on the post's own", async () => {
    const { entries } = await importOf({
      "_config.yml": "timezone: Asia/Tokyo",
      "_posts/2020-01-02-a.md": post('date: "2020-01-02 09:00:00"', "```\ndate: 2019-01-01 10:00:00\n```"),
    });
    assert.equal(entries[0].date.toISOString(), "2020-01-02T00:00:00.000Z");
  });
});
