import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { html } from "blosxom-ts";
import { setHeader } from "blosxom-ts/header";
import { defaultPlugins } from "blosxom-ts/plugins";
import { bare, blogOf, post } from "../../helpers/blog.js";
import { httpRequest } from "../../helpers/http.js";
import { itOnPosix } from "../../helpers/platform.js";
import { makeSite } from "../../helpers/site.js";

const POSTS = {
  "x/a.md": post(
    'title: "A <&> \\"a\\""\ndate: 2020-03-01 23:30\ntags: [C#, tea]\nimage: p.jpg\nstars: 10\nsold: false\nauthor: Ann',
    "## H\n\nOne &amp; [b](b.md)\n\n<!--more-->\n\nRest",
  ),
  "x/b.md": post("title: B\ndate: 2020-02-01\ntags: [tea]\nstars: 9", "Two"),
  "c.md": post("title: C\ndate: 2020-01-01"),
  "x/hidden.md": post("title: Hidden\ndate: 2020-02-15\ntags: [tea, secret]\nvisibleTo: family"),
  "pages/about.md": post("title: About"),
};
const inFlavours = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`../flavours/${name}`, text]));
const open = (files, config) => blogOf({ ...POSTS, ...inFlavours(files) }, config);
const short = (text) => text.replaceAll("http://localhost", "").trim();

const DATA = {
  "data/a.yaml": "- {n: 2, ok: false}",
  "data/b.json": '{"k": "<"}',
  "data/deep/c.toml": "day = 2020-05-06",
  "data/deep/d.csv": 'name,town\nAnn,"A, B"\n',
  "includes/hi.liquid": "Hi {{ name }}",
  "includes/old.html": "Hi {{ include.name }}",
};

function prints(rows, { type = "text/html", url = "/x/a.html", ...config } = {}) {
  for (const [template, expected] of rows)
    it(`prints ${template}`, async () => {
      const site = await open({ ...DATA, ...bare({ type }), "story.html.liquid": template }, config);
      assert.equal(short(await site.text(url)), expected, site.logs.join("\n"));
    });
}

const TITLE = "A &lt;&amp;&gt; &quot;a&quot;";

describe("Liquid", () => {
  describe("knows the blog", () =>
    prints([
      [
        "{{ post.url }} {{ post.folder }} {{ post.authors }} {{ post.cover }} {{ page.kind }}",
        "/x/a.html x Ann /x/p.jpg entry",
      ],
      ["{{ post.summary }}|{{ post.word_count }}|{{ post.reading_time }}", "One &amp; b|4|1"],
      [
        "{{ post.headings[0].id }} {{ post.links.last.url }} {{ post.excerpt | strip_html }}",
        "h /x/b.html H One &amp; b",
      ],
      [
        "{% if post.sold %}no{% endif %}{{ post.meta.Stars | plus: 1 }}{{ post.none }}{{ page.stars }}",
        "1110",
      ],
      [
        '{{ blog.posts | sort: "stars" | map: "stars" | compact | join }} {{ blog.pages[0].title }}',
        "9 10 About",
      ],
      ['{{ recent | map: "url" | join }} {{ recent[1].content }}', "/x/a.html /x/b.html /c.html <p>Two</p>"],
      [
        '{{ blog.posts | where: "tags", "tea" | reject: "stars", 9 | size }} {{ recent | where: "image" | size }} {{ recent | group_by: "folder" | size }}',
        "1 1 2",
      ],
      ["{% for other in recent %}{% if other == post %}={% else %}!{% endif %}{% endfor %}", "=!!"],
      [
        '{% capture t %}a,a,<b>{% endcapture %}{{ t | split: "," | uniq | join: "+" }} {{ recent[1].content | size }}',
        "a+<b> 11",
      ],
      ["{% capture name %}hi{% endcapture %}{% include name %}", "Hi hi"],
      ['{{ post.related | map: "title" | join }}', "B"],
      [
        "{% for t in tags %}{{ t.url }}{{ t.count }} {% endfor %}{{ post.tags[0] | tag_url }}",
        "/tags/c-sharp/1 /tags/tea/2 /tags/c-sharp/",
      ],
      [
        "{{ menu[0].name }} {{ menu[0].url }} {{ pagination.count }}{% if pagination.next %}no{% endif %}",
        "About /pages/about.html 1",
      ],
      [
        "{{ plugins.tags.names }} {{ plugins.archives.link }}{{ plugins.none.none }}{{ plugins.pagination.nav }}",
        'C#, tea <a href="/archive/">Archive</a>',
      ],
      [
        "{{ data.a[0].n | times: 2 }} {{ data.b.k }} {{ data.deep.c.day }} {{ data.deep.d[0].town }} {{ data.deep.size }}",
        "4 &lt; 2020-05-06 A, B 2",
      ],
      [
        '{% render "hi", name: "<" %} {% include "hi", name: 1 %} {% include old.html name=post.stars %}',
        "Hi &lt; Hi 1 Hi 10",
      ],
      [
        '{{ "a.css" | url }} {{ post.url | relative_url }} {{ "Été à Rome!" | slugify }} {{ "*a*" | markdownify }}',
        "/a.css /x/a.html été-à-rome <p><em>a</em></p>",
      ],
      ["{{ words.pageOf | phrase: 1, 2 }} $title", "Page 1 of 2 $title"],
    ]));

  describe("writes dates in the blog's language and zone", () =>
    prints(
      [
        [
          '{{ post.date | date }}|{{ post.date | date: "month" }}|{{ post.date | date: "%A %-d %B %H:%M %z" }}',
          "1 mars 2020|mars 2020|dimanche 1 mars 23:30 +0900",
        ],
        [
          '{{ post.date | date_to_rfc822 }}|{{ "2020-01-01T20:00Z" | date: "%d" }}|{{ "soon" | date }}',
          "Sun, 01 Mar 2020 14:30:00 GMT|02|soon",
        ],
      ],
      { language: "fr", timezone: "Asia/Tokyo" },
    ));

  describe("escapes once, for HTML", () =>
    prints([
      ...[
        "{{ post.title }}",
        "{{ post.title | escape }}",
        "{% echo post.title %}",
        "{% cycle post.title %}",
        "{{ none | default: post.title }}",
      ].map((template) => [template, TITLE]),
      [
        "{% capture t %}<b>{{ post.title }}</b>{% endcapture %}{{ t | strip | append: post.title }}|{{ t | upcase }}",
        `<b>${TITLE}</b>${TITLE}|A &lt;&amp;&gt; &quot;A&quot;`,
      ],
      ["{% capture t %}{{ post.title }}{% endcapture %}{{ t | escape }}", TITLE],
      [
        '{{ recent[1].content | replace: "<p>", "<p id=a>" | replace: "Two", post.title | default: 1 }}',
        `<p id=a>${TITLE}</p>`,
      ],
      ["{{ recent[1].content | escape }}{{ post.title | raw }}", '&lt;p&gt;Two&lt;/p&gt;\nA <&> "a"'],
      ['{% capture t %}{{ "&" }}{% endcapture %}{{ t | append: blog.title | json }}', '"\\u0026My blog"'],
      ["{{ post.title | json }}", '"A \\u003c\\u0026\\u003e \\"a\\""'],
    ]));

  describe("for XML", () =>
    prints([["{{ post.title | xml_escape }}{{ recent[1].content }}", `${TITLE}&lt;p&gt;Two&lt;/p&gt;`]], {
      type: "text/xml",
    }));

  describe("for JSON", () =>
    prints([['["{{ post.title }}", {{ recent[1].content | json }}]', '["A <&> \\"a\\"", "<p>Two</p>\\n"]']], {
      type: "application/json",
    }));

  it("is looked up as any chunk is, beside classic ones", async () => {
    const site = await blogOf({
      ...POSTS,
      ...bare({ head: "$path_info:" }),
      "x/story.html.liquid": "({{ post.stars }})",
      "../flavours/story.html.liquid": "loses",
      "../flavours/story.list.liquid": "{{ post.stars }};",
      "../flavours/404.html.liquid": "{{ plugins.errorPages.status }}!",
      "story.liquid": "{{ $fn }}",
    });
    const texts = [];
    for (const url of ["/", "/x/index.list", "/none", "/c.liquid"]) texts.push(await site.text(url));
    assert.deepEqual(texts.slice(0, 1).concat(texts[2]), [":(10)(9)[C]", ":404!"]);
    assert.match(texts[1], /10;.*9;/s);
    assert.match(texts[3], /\{\{ c \}\}/);
  });

  describe("layouts", () => {
    const LAYOUTS = {
      "layouts/default.liquid":
        "<html><head></head><body>{{ content }}|{{ pagination.number }}</body></html>",
      "layouts/list.liquid":
        "{% for post in posts %}[{{ post.title | size }} {{ post.plugins.excerpts.cut }}]{% endfor %}",
      "layouts/post.liquid": "<article>{{ content }}</article>",
    };
    const bodyOf = async (site, url) =>
      /<body>(.*)<\/body>/s.exec(short(await site.text(url)))?.[1].replaceAll("\n", "");

    it("make lists, posts, plugins' pages and errors", async () => {
      const site = await open(LAYOUTS, { numEntries: 2 });
      assert.equal(await bodyOf(site, "/"), "[9 1][1 0]|1");
      assert.equal(await bodyOf(site, "/page/2/"), "[1 0]|2");
      assert.equal(await bodyOf(site, "/x/b.html"), "<article><p>Two</p></article>|1");
      assert.match(await bodyOf(site, "/search/?q=two"), /^<form.*Two.*\|1$/);
      assert.match(await bodyOf(site, "/none"), /^<section class="error">/);
      assert.match(await site.text("/index.atom"), /^<\?xml/);
    });

    it("are picked by a post or a kind of page, and nest", async () => {
      const site = await open({
        ...LAYOUTS,
        "layouts/wide.liquid": "---\nlayout: post\n---\nW{{ content }}",
        "layouts/alone.liquid": "<!doctype html><body>{{ page.title }}</body>",
        "layouts/page.liquid": '{% layout "base" %}{% block main %}P{% endblock %}',
        "layouts/base.liquid": "<body>{% block main %}{% endblock %}!</body>",
        "layouts/tag.liquid": "T",
        "layouts/list.json.liquid": '{{ posts | map: "stars" | json }}',
      });
      site.write(
        Object.fromEntries(
          ["wide", "alone", "missing", "../data/a"].map((name, i) => [
            `p${i}.md`,
            post(`layout: ${name}`, "A"),
          ]),
        ),
      );
      const bodies = [];
      for (const url of ["/p0.html", "/p1.html", "/p2.html", "/p3.html", "/pages/about.html", "/tags/tea/"])
        bodies.push(await bodyOf(site, url));
      const usual = "<article><p>A</p></article>|1";
      assert.deepEqual(bodies, ["<article>W<p>A</p></article>|1", "p1", usual, usual, "P!", "T|1"]);
      assert.equal(await site.text("/x/index.json"), "[10,9]");
      assert.equal(await site.text("/x/b.json"), "[9]");
    });

    it("mix with chunks, and give way to nearer ones", async () => {
      const list = await open({
        ...bare({ head: "<", foot: ">" }),
        "layouts/list.liquid": "{{ posts.size }}",
      });
      assert.deepEqual([await list.text("/"), await list.text("/c.html")], ["<3>", "<[C]>"]);
      const site = await open(LAYOUTS);
      site.write({ "x/story.html": "($fn)" });
      assert.equal(await bodyOf(site, "/x/"), "(a)(b)|1");
      site.write({ "x/head.html": "<body>H", "x/foot.html": "F</body>" });
      assert.equal(await bodyOf(site, "/x/"), "H(a)(b)F");
    });

    const hooks = {
      name: "mine",
      head(ctx, head) {
        setHeader(ctx.header, "X-Mine", "1");
        Object.assign(ctx.page, { title: "T", before: ["<before>"], after: ["<after>"] });
        head.template = head.template.replace("</head>", "$mine::tag{{ blog.title }}</head>");
        return { tag: html`<added>`, list: async () => [{ name: "<" }] };
      },
      story(_, story) {
        story.body += "<body+>";
        story.template += "<$fn>";
      },
    };
    for (const [name, files] of Object.entries({
      "a frame": LAYOUTS,
      "a whole page": {
        "layouts/post.liquid": "<html><head></head><body><main>{{ post.content }}</main></body></html>",
      },
      chunks: { "head.html.liquid": "<html><head></head><body>", "story.html.liquid": "{{ post.content }}" },
    }))
      it(`let hooks work on ${name}, and read what they add as in any flavour`, async () => {
        const site = await open(files, { plugins: [defaultPlugins(), hooks] });
        const { headers, text } = await site.request("/x/b.html");
        assert.equal(headers.get("x-mine"), "1");
        assert.match(
          text,
          /<added>\{\{ blog.title \}\}<title>T<\/title><\/head>.*<before>.*Two.*<body\+><b>.*<after>.*<\/body>/s,
        );
      });

    it("loop over a plugin's data", async () => {
      const site = await open(
        { "layouts/list.liquid": "{% for item in plugins.mine.list %}({{ item.name }}){% endfor %}" },
        { plugins: [defaultPlugins(), hooks] },
      );
      assert.match(await site.text("/"), /<before>\(&lt;\)<after>/);
    });
  });

  describe("shortcodes", () => {
    const FILES = {
      ...bare({ head: "<head></head>", story: "$body" }),
      "shortcodes/note.liquid":
        '<aside title="{{ kind }}">{{ args[0] }}{{ content }}{{ post.title }}</aside>',
      "shortcodes/figure.liquid": "<b>{{ content | default: src | markdownify }}</b>",
      "shortcodes/map.liquid":
        '{% needs stylesheet: "/m.css", script: "https://m.example/m.js", frame-src: host %}<i></i>',
      "shortcodes/bad.liquid": "\n{{ a | odd }}",
    };
    const config = { plugins: [defaultPlugins({ securityHeaders: { csp: "strict" } })] };

    it("get escaped arguments and what they enclose, and replace built-in ones", async () => {
      const site = await open(FILES, config);
      site.write({
        "p.md": '{{% note kind="\\"<" %}}*a*{{% /note %}}{{< note "<" />}}{{< figure src="*s*" >}}',
      });
      assert.equal(
        await site.text("/p.html"),
        '<head></head><aside title="&quot;&lt;"><em>a</em>p</aside><aside title="">&lt;p</aside><b><em>s</em></b>\n',
      );
      site.write(inFlavours({ "shortcodes/note.liquid": "new", "shortcodes/figure.liquid": null }));
      assert.match(await site.text("/p.html"), /newnew.*<figure>/s);
    });

    it("do not render enclosed Markdown twice", async () => {
      const site = await open(FILES, config);
      site.write({ "p.md": "{{% figure %}}\\*a\\*{{% /figure %}}" });
      assert.match(await site.text("/p.html"), /<b>\*a\*<\/b>/);
    });

    it("name what their page needs", async () => {
      const site = await open(FILES, config);
      site.write({ "p.md": '{{< map host="https://t.example" >}}'.repeat(2) });
      const { headers, text } = await site.request("/p.html");
      assert.equal(
        short(text),
        '<head><link rel="stylesheet" href="/m.css">\n<script defer src="https://m.example/m.js"></script>\n</head><i></i><i></i>',
      );
      assert.match(
        headers.get("content-security-policy"),
        /; script-src 'self' https:\/\/m.example; frame-src 'self' https:\/\/t.example$/,
      );
    });

    it("cost only themselves when they are wrong", async () => {
      const site = await open(FILES, config);
      site.write({ "p.md": '{{< bad >}}\n{{< note >}}\n{{< map host="a; script-src *" >}}' });
      assert.equal(await site.status("/"), 200);
      assert.match(
        site.logs.join("\n"),
        /p.md:1: .* flavours\/shortcodes\/bad.liquid:2: .*odd.*\n.*p.md:2: .*never closed.*\n.*p.md:3: .*"csp" must be/,
      );
    });
  });

  describe("a mistake", () => {
    const MISTAKES = {
      "layouts/list.liquid": ["---\nlayout: none\n---\n{% if a %}", 4, /not closed.*Close it/],
      "includes/unused.liquid": ["\n{{ a | odd }}", 2, /undefined filter: odd. Correct its name/],
      "data/a.yaml": ["a: 1\nb: [", 2, /not YAML/],
      "data/b.json": ['{\n"a" 1}', 2, /not JSON/],
      "data/c.toml": ["a = 1\nb", 2, /not TOML/],
      "data/d.csv": ["a,b\n1,2\n3", 3, /not CSV/],
      "layouts/self.liquid": ['\n{% include "layouts/self" %}', 2, /include each other/],
      "layouts/lost.liquid": ["---\ntitle: a\nlayout: odd\n---\n", 3, /no layout "odd"/],
      "layouts/escape.liquid": ['\n\n{% include "../../blosxom.config.ts" %}', 3, /no template/],
      "story.liquid": ["{{ post.title }}", undefined, /Rename it to story.html.liquid/],
    };
    const site = () =>
      makeSite({
        ...inFlavours(Object.fromEntries(Object.entries(MISTAKES).map(([name, [text]]) => [name, text]))),
        ...inFlavours(
          Object.fromEntries([..."abcd"].map((name) => [`layouts/${name}.liquid`, `{{ data.${name} }}`])),
        ),
        ...Object.fromEntries(
          [..."abcd", "self", "lost", "escape"].map((name) => [`${name}.md`, post(`layout: ${name}`)]),
        ),
      });

    it("is named once by check, with its file and line", async () => {
      const { problems } = JSON.parse((await site().run(["check", "--json"])).stdout);
      for (const [name, [, line, pattern]] of Object.entries(MISTAKES)) {
        const found = problems.filter(({ file }) => file === `flavours/${name}`);
        assert.deepEqual(
          found.map((problem) => problem.line),
          [line],
          name,
        );
        assert.match(found[0].message, pattern);
      }
    });

    it("shows in the preview, and not to visitors", async () => {
      const blog = site();
      const [preview, server] = [await blog.serve(["--dev"]), await blog.serve()];
      assert.match((await httpRequest(preview.origin, "/")).text, /list.liquid:4: /);
      assert.doesNotMatch((await httpRequest(server.origin, "/")).text, /liquid/i);
    });
  });

  itOnPosix("reads no file outside the template folders", async () => {
    const site = await open({ "../secret.liquid": "MARK" });
    const { root } = site.blog.settings;
    fs.mkdirSync(path.join(root, "flavours"), { recursive: true });
    fs.symlinkSync(path.join(root, "secret.liquid"), path.join(root, "flavours/link.liquid"));
    for (const name of [
      "../secret",
      path.join(root, "secret.liquid"),
      "includes/../../secret",
      "link",
      "./../secret",
    ])
      for (const tag of ["include", "render", "layout"]) {
        site.write(inFlavours({ "story.html.liquid": `{% ${tag} "${name}" %}` }));
        assert.equal(await site.status("/"), 500);
        assert.match(site.logs.at(-1), /There is no template/);
      }
  });

  it("makes a page again when its time, an include or a data file has changed", async () => {
    const site = await open({
      ...DATA,
      ...bare(),
      "head.html.liquid": '{{ "now" | date: "%Y" }} {% render "hi" %} {{ data.b.k }}',
    });
    const year = new Date().getUTCFullYear();
    assert.equal(await site.text("/c.html"), `${year} Hi  &lt;[C]`);
    site.write(inFlavours({ "includes/hi.liquid": "Ho", "data/b.json": '{"k": 1}' }));
    assert.equal(await site.text("/c.html"), `${year} Ho 1[C]`);
    const Real = Date;
    const later = Date.UTC(year + 1, 0, 2);
    globalThis.Date = class extends Real {
      static now = () => later;
      constructor(...given) {
        super(...(given.length > 0 ? given : [later]));
      }
    };
    try {
      assert.equal(await site.text("/c.html"), `${year + 1} Ho 1[C]`);
    } finally {
      globalThis.Date = Real;
    }
  });
});
