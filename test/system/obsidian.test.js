import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { defaultPlugins, obsidian } from "blosxom-ts/plugins";
import { bare, blogOf, matches, post } from "../helpers/blog.js";
import { crawl } from "../helpers/crawl.js";
import { blosxom, eventually, makeSite, readTree, scratch, writeFiles } from "../helpers/site.js";

const marked = (body, more = "") => post(`publish: true\n${more}`, body);
const drawing = (words) => `<svg xmlns="http://www.w3.org/2000/svg"><text>${words}</text></svg>`;
const CONFIG = `{ url: "https://example.org", plugins: [bundled.defaultPlugins(), bundled.obsidian({ folder: "Blog" })] }`;
const BODY = bare({ story: "$body" });

const family = {
  name: "family",
  audiences: (ctx) => (ctx.request.cookies.family ? ["family"] : []),
};
const vaultOf = (files, { folder, readableAddresses, defaults, flavour = BODY, ...config } = {}) =>
  blogOf(
    {
      ...files,
      ...Object.fromEntries(Object.entries(flavour).map(([name, text]) => [`../flavours/${name}`, text])),
    },
    {
      ...config,
      plugins: [
        defaultPlugins({ markdown: { breaks: true, math: true }, ...defaults }),
        obsidian({ folder, readableAddresses }),
        family,
      ],
    },
  );
const bodyOf = async (body, files) =>
  (await (await vaultOf({ "a.md": marked(body), ...files })).text("/a.html")).replaceAll(
    "http://localhost",
    "",
  );
const linksIn = (text) =>
  [...text.matchAll(/<a href="([^"]*)">(.*?)<\/a>/g)].map(([, href, words]) => `${words} ${href}`);

describe("obsidian", () => {
  describe("links", () => {
    it("finds notes by name, path and alias, in any case, with headings and blocks", async () => {
      const text = await bodyOf(
        "[[green TEA]] [[drinks/Green tea|the leaf]] [[sencha]] [[Green tea#why hot]] [[Green tea#Cold#Notes]]\n[[Green tea#^Ab1]] [[#Own]] [md](Green%20tea.md#Cold) [bare](<green tea>)\n\n| x |\n|-|\n| [[Green tea\\|cell]] |\n\n## Own",
        {
          "drinks/Green tea.md": marked(
            "## Why: *hot*?\n### Notes\n## Cold\n### Notes\nSip. ^ab1",
            "aliases: [Sencha]",
          ),
        },
      );
      const url = "/drinks/Green%20tea.html";
      assert.deepEqual(linksIn(text), [
        `green TEA ${url}`,
        `the leaf ${url}`,
        `sencha ${url}`,
        `Green tea &gt; why hot ${url}#why-hot`,
        `Green tea &gt; Cold &gt; Notes ${url}#notes-1`,
        `Green tea ${url}#block-ab1`,
        "Own #own",
        `md ${url}#cold`,
        `bare ${url}`,
        `cell ${url}`,
      ]);
    });

    it("takes the note in the same folder, even a private one, and then the shortest path", async () => {
      const site = await vaultOf({
        "x/a.md": marked("[[one]] [[two]] [[three]] [[../y/one]]"),
        "x/one.md": marked(),
        "y/one.md": marked(),
        "x/two.md": "Private",
        "y/two.md": marked(),
        "y/deep/three.md": marked(),
        "z/three.md": marked(),
      });
      assert.deepEqual(
        matches(await site.text("/x/a.html"), /<a href="http:..localhost(.*?)"/g).slice(0, 3),
        ["/x/one.html", "/z/three.html", "/y/one.html"],
      );
    });

    it("makes plain text of a link to a private or missing note, and leaves other links", async () => {
      const text = await bodyOf(
        '[[diary/Day#Woes]] [[None|nil]] [md](diary/Day.md) [gone](Gone.md) [ref][r] <a href="diary/Day.md">raw</a>![[Day]]\n\n[t](/tags/) [w](https://example.org/a.md#b)\n\n[r]: diary/Day.md',
        { "diary/Day.md": "Private" },
      );
      assert.match(text, /^<p>Day nil md gone ref raw<\/p>/);
      assert.deepEqual(linksIn(text), ["t /tags/", "w https://example.org/a.md#b"]);
    });

    it("leads to a heading whose id the page or another heading has taken", async () => {
      const headings = ["Comments", "Main", "Comment form", "Tea", "Tea", "Tea 1", "Own {#mine}"];
      const site = await vaultOf({
        "a.md": marked(
          "[[b#Comments]] [[b#main]] [[b#Comment form]] [[b#Tea 1]] [[b#Own]] [md](b.md#Comments)",
        ),
        "b.md": marked(`[[#Comments]]\n\n${headings.map((heading) => `## ${heading}`).join("\n")}`),
      });
      const page = await site.text("/b.html");
      const ids = new Map([...page.matchAll(/<h2 id="(.*?)">(.*?)</g)].map(([, id, words]) => [id, words]));
      const reached = (text) => matches(text, /<a href="[^"#]*#(.*?)">/g).map((id) => ids.get(id));
      assert.deepEqual(reached(await site.text("/a.html")), [
        "Comments",
        "Main",
        "Comment form",
        "Tea 1",
        "Own",
        "Comments",
      ]);
      assert.deepEqual(reached(page), ["Comments"]);
      assert.match(await site.text("/index.atom"), /b\.html#comments--2[^>]*(>|&gt;)Comments/);
    });

    it("makes no old address of an alias", async () => {
      const site = await vaultOf({ "a.md": marked("Text", "aliases: [old]") });
      assert.equal(await site.status("/old"), 404);
    });

    it("lists backlinks under a post, or where a template asks", async () => {
      const files = {
        "a.md": marked("Text [[a]]"),
        "b & c.md": marked("[[a]] [[a]]"),
        "hidden.md": marked("[[a]]", "visibleTo: family"),
        "quiet.md": marked("%%[[a]]%% `[[a]]`"),
      };
      const listed = (text) => linksIn(/<nav class="backlinks".*?<\/nav>/.exec(text)[0]);
      const usual = await (await vaultOf(files, { flavour: {} })).text("/a.html");
      assert.deepEqual(listed(usual), ["b &amp; c http://localhost/b%20%26%20c.html"]);
      const own = await vaultOf(files, { flavour: bare({ story: "($obsidian::backlinks)" }) });
      assert.match(await own.text("/a.html"), /^\(\n<nav class="backlinks".*<\/nav>\)$/);
      assert.equal(await own.text("/quiet.html"), "()");
    });
  });

  describe("embeds", () => {
    it("shows pictures with their size, sound, video and PDFs, and serves them", async () => {
      const site = await vaultOf({
        "a.md": marked(
          '![[Map.SVG|A map|100x50]]\n**bold** ![side|30](map.svg) <img src="map.svg"> ![[s.mp3]] ![[v.mp4]] ![[d.pdf#page=3]]',
          'cover: "[[top.svg]]"',
        ),
        ...Object.fromEntries(
          ["map.svg", "top.svg", "s.mp3", "v.mp4", "d.pdf"].map((name) => [`files/${name}`, name]),
        ),
      });
      const text = await site.text("/a.html");
      assert.match(text, /<img src="[^"]*map.svg" alt="A map" width="100" height="50".*\n<strong>bold/);
      assert.match(text, /alt="side" width="30".*<audio .*<video .*<iframe src="[^"]*d.pdf#page=3"/);
      const urls = [
        ...matches(text, / src="http:..localhost([^"#]*)/g),
        (await site.entry("a.md")).meta.cover,
      ];
      assert.equal(urls.length, 7);
      for (const url of urls) assert.equal(await site.text(url), path.posix.basename(url));
    });

    it("shows notes, sections and blocks, with their own links", async () => {
      const files = {
        "x/b.md": marked(
          "Top [[c]]\n\n## One\nFirst\n### Sub\nDeep\n## Two\nLine\nmore ^p\n\n- item ^i\n  - child\n- other\n\n> quote\n\n^q",
        ),
        "x/c.md": marked(),
        "y/c.md": marked(),
      };
      const words = async (part) =>
        (await bodyOf(`![[b${part}]]`, files))
          .replace(/<[^>]*>/g, " ")
          .trim()
          .split(/\s+/)
          .join(" ");
      assert.equal(await words("#One"), "One First Sub Deep");
      assert.equal(await words("#^p"), "Line more");
      assert.equal(await words("#^i"), "item child");
      assert.equal(await words("#^q"), "quote");
      assert.equal(await words("#None"), "");
      assert.match(
        await bodyOf("Before\n![[b]]\nAfter", files),
        /^<p>Before<\/p><blockquote class="embed"><p>Top <a href="\/x\/c.html">.*<\/blockquote><p>After<\/p>/s,
      );
    });

    it("keeps an embedded note's ids apart from the post's, and its links to the post", async () => {
      const text = await bodyOf("![[b]]\n\n## Same\n## Own", { "b.md": marked("## Same\n[[a#Own]]") });
      assert.deepEqual(matches(text, /<h2 id="(.*?)"/g), ["embed-0-same", "same", "own"]);
      assert.deepEqual(linksIn(text), ["a &gt; Own #own", "b /b.html"]);
    });

    it("ends a circle of embeds with a link, and bounds embeds that multiply", async () => {
      const text = await bodyOf("A ![[b]]", { "b.md": marked("B ![[a]]") });
      assert.match(text, /<p>B <a href="\/a.html">a<\/a>/);
      const chain = Array.from({ length: 40 }, (_, i) => [
        `n${i}.md`,
        marked(`![[n${i + 1}]] ![[n${i + 1}]]`),
      ]);
      assert.equal(
        matches(await bodyOf("![[n0]]", Object.fromEntries(chain)), /(class="embed")/g).length,
        200,
      );
    });

    it("shows an audience's note and its picture to that audience alone", async () => {
      const site = await vaultOf({
        "x/a.md": marked("Open ![[b]]"),
        "x/b.md": marked("Ours ![[us.svg]]", "visibleTo: family"),
        "files/us.svg": drawing("us"),
      });
      const member = { headers: { cookie: "family=1" } };
      const [url] = matches(await site.text("/x/a.html", member), /Ours.* src="http:..localhost(.*?)"/g);
      assert.deepEqual([await site.status(url, member), await site.status(url)], [200, 404]);
      assert.doesNotMatch(await site.text("/x/a.html"), /Ours/);
    });
  });

  describe("videos", () => {
    const playersIn = (text) =>
      matches(text, /data-player="(.*?)"/g).map((url) => url.replaceAll("&amp;", "&"));
    const YOUTUBE = "https://www.youtube-nocookie.com/embed/a_B-1?autoplay=1";

    it("shows the player of an address that is written as a picture", async () => {
      for (const [address, player] of [
        ["https://www.youtube.com/watch?v=a_B-1", YOUTUBE],
        ["https://m.youtube.com/watch?list=x&v=a_B-1&t=1m30s", `${YOUTUBE}&start=90`],
        ["https://youtu.be/a_B-1?si=x&t=7", `${YOUTUBE}&start=7`],
        ["<https://youtube.com/shorts/a_B-1>", YOUTUBE],
        ["https://vimeo.com/123", "https://player.vimeo.com/video/123?autoplay=1&dnt=1"],
        [
          "https://player.vimeo.com/video/123?h=ab",
          "https://player.vimeo.com/video/123?autoplay=1&dnt=1&h=ab",
        ],
      ]) {
        const text = await bodyOf(`![](${address})`);
        assert.deepEqual(playersIn(text), [player]);
        assert.match(text, /<\/script>\n<p class="video"><a [^>]*><span[^>]*>[^<]*<\/span><\/a><\/p>\s*$/);
      }
    });

    it("keeps the words around it, and takes the description for its title", async () => {
      assert.match(
        await bodyOf('Before\n![A "b" <c> >}}|300](https://youtu.be/a_B-1)\nAfter'),
        /<\/script>\n<p>Before<\/p><p class="video">.*<strong>A &quot;b&quot; &lt;c&gt; &gt;}}<\/strong>.*<\/p><p>After<\/p>\s*$/,
      );
    });

    it("plays in an embedded note too, with the player's script", async () => {
      const site = await vaultOf(
        {
          "a.md": marked("![[b]]\n\n![](https://youtu.be/last)"),
          "b.md": marked("![[c]]"),
          "c.md": marked("![](https://youtu.be/a_B-1)"),
        },
        { flavour: {} },
      );
      assert.deepEqual(playersIn(await site.text("/a.html")), [YOUTUBE, YOUTUBE.replace("a_B-1", "last")]);
      const page = await site.text("/b.html");
      assert.match(page, /<blockquote class="embed"><p class="video">.*?<\/p>\s*<\/blockquote>/);
      assert.match(page, /<script[^>]* src="[^"]*video[^"]*\.js/);
      assert.doesNotMatch(page, /video-call|data-video|<p><\/p>/);
    });

    it("plays a file on another host without loading it, and leaves pictures and code", async () => {
      const text = await bodyOf(
        "![](https://example.org/a.mp4?x=1) ![](https://img.youtube.com/vi/a/0.jpg) ![](https://example.org/watch?v=a) `![](https://youtu.be/a)`",
      );
      assert.match(text, /<video src="https:..example.org.a.mp4\?x=1" controls preload="none">/);
      assert.deepEqual(matches(text, /<img src="(.*?)"/g), [
        "https://img.youtube.com/vi/a/0.jpg",
        "https://example.org/watch?v=a",
      ]);
      assert.match(text, /<code>!\[\]\(https:..youtu.be.a\)<\/code>/);
    });

    it("is a link for a playlist, and in a blog without shortcodes", async () => {
      const list = "https://www.youtube.com/playlist?list=x";
      assert.equal(await bodyOf(`![All](${list})`), `<p><a href="${list}">All</a></p>\n`);
      const site = await vaultOf(
        { "a.md": marked("![Talk](https://youtu.be/a)") },
        { defaults: { shortcodes: false } },
      );
      assert.equal(await site.text("/a.html"), '<p><a href="https://youtu.be/a">Talk</a></p>\n');
    });
  });

  describe("addresses", () => {
    it("has dashes for spaces and punctuation with readableAddresses, and redirects the file's own", async () => {
      const addresses = {
        "My notes/Why tea?.md": "/My-notes/Why-tea.html",
        "My notes/Deep down/index.md": "/My-notes/Deep-down/",
        "1. Bob's Node.js - 100% (new).md": "/1-Bobs-Node.js-100-new.html",
        "Зелёный чай.md": encodeURI("/Зелёный-чай.html"),
        "🍵 🍰.md": encodeURI("/🍵-🍰.html"),
        "index!.md": "/index!.html",
        "as_it--is.md": "/as_it--is.html",
      };
      const site = await vaultOf(
        {
          ...Object.fromEntries(Object.keys(addresses).map((file) => [file, marked()])),
          "a.md": marked("[[Why tea?]] ![[Pasted image 1.svg]]"),
          "Own one.md": marked("Text", "permalink: /as typed/"),
          "My notes/With slug.md": marked("Text", "slug: short"),
          "Pasted image 1.svg": "picture",
        },
        { readableAddresses: true },
      );
      for (const [file, url] of Object.entries({
        ...addresses,
        "Own one.md": "/as%20typed/",
        "My notes/With slug.md": "/My-notes/short.html",
      }))
        assert.deepEqual(
          [decodeURIComponent((await site.entry(file)).url), await site.status(url)],
          [decodeURIComponent(url), 200],
        );
      const [link, picture] = matches(await site.text("/a.html"), /"http:..localhost(.*?)"/g);
      assert.equal(link, "/My-notes/Why-tea.html");
      assert.match(picture, /^\/vault-files\/\w+\/Pasted-image-1\.svg$/);
      assert.equal(await site.text(picture), "picture");
      const former = await site.request("/My%20notes/Why%20tea%3F.html");
      assert.deepEqual([former.status, former.headers.get("location")], [301, `http://localhost${link}`]);
    });

    it("keeps the files' spelling without that option", async () => {
      const site = await vaultOf({ "My notes/A b.md": marked("![[c d.svg]]"), "c d.svg": "picture" });
      assert.match(await site.text("/My%20notes/A%20b.html"), /src="[^"]*\/c%20d\.svg"/);
    });

    it("takes no address from the note that has it by its name, and says so", async () => {
      const site = await vaultOf(
        { "C.md": marked("Plain"), "C++.md": marked("More") },
        { readableAddresses: true },
      );
      assert.deepEqual(
        [await site.text("/C.html"), await site.text("/C%2B%2B.html")],
        ["<p>Plain</p>\n", "<p>More</p>\n"],
      );
      const [{ file, message }, ...others] = await site.problems();
      assert.deepEqual([file, others], ["C++.md", []]);
      assert.match(message, /^C\.md has the address \/C\.html.*Give it a slug/);
    });

    it("names each note that would share its file in a static site", async () => {
      const at = (permalink) => marked("#tea", `permalink: ${permalink}\ndate: 2020-01-02`);
      const lost = ["tags", "tags/tea", "search", "Blog", "2020", "page/2", "twin"];
      const site = makeSite(
        {
          ...Object.fromEntries(lost.map((permalink, i) => [`Blog/n${i}.md`, at(permalink)])),
          "Blog/other.md": at("twin/"),
          "Blog/free.md": at("free"),
          "Blog/moved.md": marked("Text", "permalink: moved\nredirect_from: /moved/"),
        },
        CONFIG.replace("{ url", "{ numEntries: 5, url"),
      );
      const { problems } = JSON.parse((await site.run(["check", "--json"])).stdout);
      assert.deepEqual(
        problems
          .filter(({ message }) => /one file for both/.test(message))
          .map(({ file, line }) => `${path.basename(file)}:${line}`),
        lost.map((_, i) => `n${i}.md:3`),
      );
      const { stderr } = await site.run(["build", "--out", "out"]);
      assert.match(
        stderr,
        /n0\.md:3: warning: This has the address \/tags, .*Give this post another permalink/s,
      );
      for (const [i, permalink] of lost.slice(0, -1).entries())
        assert.match(site.read(`out/${permalink}/index.html`), new RegExp(`<title>n${i}\\b`));
    });
  });

  describe("text", () => {
    it("makes tags and links of #tags, also below a prefix", async () => {
      const site = await vaultOf(
        {
          "x/a.md": marked(
            '#Tea #in/box, #чай #1984 a#b `#code` \\#no $a #x$ <i style="color: #fff">i</i> https://example.org/#top',
            "tags: [tea]",
          ),
        },
        { url: "http://localhost/blog" },
      );
      assert.deepEqual((await site.entry("x/a.md")).tags, ["tea", "in/box", "чай"]);
      const urls = matches(await site.text("/blog/x/a.html"), /class="tag" href="http:..localhost(.*?)"/g);
      assert.equal(urls.length, 3);
      for (const url of urls) assert.equal(await site.status(url), 200, url);
    });

    it("highlights, hides block marks, and leaves code and maths alone", async () => {
      const text = await bodyOf(
        "==a **b**== c == d ^id\n\n`==x== [[y]] %%z%%` $a==b==c$\n\n```\n%% kept ^id\n```",
      );
      assert.match(text, /<mark>a <strong>b<\/strong><\/mark> c == d<span id="block-id"><\/span>/);
      assert.match(text, /<code>==x== \[\[y\]\] %%z%%<\/code> <math.*%% kept \^id/s);
      assert.equal(matches(text, /(<mark>)/g).length, 1);
    });

    it("takes the title from the file's name, and the date from date or created", async () => {
      const site = await vaultOf({
        "My note.md": marked("# Heading\nText", 'created: "[[2021-03-04]]"'),
        "Same.md": marked("# Same\nText", "created: 2020-01-01\ndate: 2022-05-06"),
      });
      const facts = async (file) => {
        const { title, date } = await site.entry(file);
        return `${title} ${date.toISOString().slice(0, 7)}`;
      };
      assert.deepEqual(
        [await facts("My note.md"), await facts("Same.md")],
        ["My note 2021-03", "Same 2022-05"],
      );
      assert.match(await site.text("/My%20note.html"), /<h1/);
      assert.equal(await site.text("/Same.html"), "<p>Text</p>\n");
    });

    it("keeps a list whole around a comment's line", async () => {
      assert.equal(await bodyOf("- a\n%%\nx\n%%\n- b"), "<ul>\n<li>a</li>\n<li>b</li>\n</ul>\n");
    });

    it("takes linear time on odd input", async () => {
      for (const unit of ["[[", "![a](", "==a ", "%%a%% ", "<a b ", "$a ", " ^a", "[a]"])
        assert.match(await bodyOf(`End ${unit.repeat(20_000)}`), /End/);
    });
  });

  describe("what is private", () => {
    const VAULT = {
      ".obsidian/templates.json": '{ "folder": "Blog/Forms" }',
      "Blog/Open.md": post(
        'description: Plain %%SECRET%%\ntitle: "Open %%SECRET%%"\ntags: [one, "%%SECRET%%"]\nsource: "[[scan.svg]]"',
        [
          "Shown %%SECRET #SECRET ![[aside.svg]] [[Marked]]%% ![[used.svg]]",
          "%%\nSECRET\n\n```\nSECRET\n```\n%%",
          "## Heading %%SECRET%%",
          "<!-- %%SECRET%% -->",
          "- item\n\n\t%%SECRET%%",
          "[[SECRET folder/Diary]] ![[Diary]] ![[Diary#SECRET]] ![[Draft]] ![[Family]] ![[Later]] ![[Marked]]",
          "![[Board.canvas]] ![[Sketch.excalidraw]] [[plain.txt]] [page](page.html) `![[coded.svg]]`",
          "%% SECRET\n\nSECRET",
        ].join("\n\n"),
      ),
      "Notes/Marked.md": post("dg-publish: true", "Embedded %%SECRET%% words"),
      "SECRET folder/Diary.md": "# SECRET\n#SECRET [[Open]] ![[diary.svg]]\n\npublish: true",
      "SECRET folder/used.svg": drawing("public picture"),
      "Blog/No.md": post("publish: false", "SECRET [[Open]]"),
      "Blog/Unsure.md": post("publish: later", "SECRET"),
      "Blog/Broken.md": "---\npublish: false\nSECRET ![[broken.svg]]",
      "Blog/Draft.md": marked("SECRET [[Open]] ![[draft.svg]]", "draft: true"),
      "Blog/Family.md": marked("SECRET [[Open]] ![[family.svg]]", "visibleTo: family"),
      "Blog/Later.md": marked("SECRET ![[later.svg]]", "created: 2999-01-01"),
      "Blog/Club/_index.md": post("visibleTo: club", "SECRET"),
      "Blog/Club/Minutes.md": "SECRET ![[club.svg]]",
      "Blog/Forms/Post.md": marked("SECRET"),
      "Blog/Sketch.excalidraw.md": "SECRET",
      "Blog/Drawing.md": post("excalidraw-plugin: parsed", "SECRET"),
      "Blog/Board.canvas": "SECRET",
      "Blog/plain.txt": "SECRET\nSECRET",
      "Blog/page.html": marked("SECRET"),
      "Blogger/Near.md": "SECRET",
      "head.html": "SECRET",
      ...Object.fromEntries(
        "aside coded scan diary draft family later club broken unused"
          .split(" ")
          .map((name) => [`Pictures/${name}.svg`, drawing("SECRET")]),
      ),
    };
    const leaksIn = (pages) => pages.filter((page) => /secret/i.test(page.join())).map(([name]) => name);

    it("is nowhere on the server", async () => {
      const { origin } = await makeSite(VAULT, CONFIG.replace(/url: ".*?",/, "")).serve();
      const request = async (url) => {
        const response = await fetch(origin + url, { redirect: "manual" });
        return { status: response.status, headers: response.headers, text: await response.text() };
      };
      const pages = [...(await crawl(request, origin, ["/", "/sitemap.xml", "/search/?q=shown"]))];
      assert.deepEqual(leaksIn(pages.map(([url, { text }]) => [url, text])), []);
      for (const shown of [/public picture/, /Shown.*Embedded +words/s, /<feed|<rss/])
        assert.ok(
          pages.some(([, { text }]) => shown.test(text)),
          shown,
        );
      assert.doesNotMatch((await request("/search/?q=secret")).text, /Open\.html/);
      for (const file of Object.keys(VAULT).filter((name) => !/Open|Marked/.test(name)))
        for (const url of [file, file.replace(/\.\w+$/, ".html")])
          assert.equal((await request(encodeURI(`/${url}`))).status, 404, url);
    });

    it("is nowhere in a static build", async () => {
      const site = makeSite(VAULT, CONFIG);
      await site.run(["build", "--out", "out"]);
      const built = readTree(path.join(site.dir, "out"));
      assert.deepEqual(leaksIn(Object.entries(built)), []);
      assert.match(built["Blog/Open.html"], /Shown.*Embedded +words/s);
      assert.equal(Object.keys(built).filter((name) => name.startsWith("vault-files/")).length, 1);
    });

    it("goes from every page once a note is private again, in a server and a rebuild", async () => {
      const site = makeSite(
        { "Blog/a.md": "Start ![[b]] [[b]]", "b.md": "Waiting", "p.svg": drawing("SECRET") },
        CONFIG,
      );
      const { origin } = await site.serve();
      const served = async (url) => (await fetch(origin + url)).text();
      const built = async () => {
        assert.equal((await site.run(["build", "--out", "out"])).code, 0);
        return readTree(path.join(site.dir, "out"));
      };
      assert.doesNotMatch(await served("/Blog/a.html"), /Waiting/);
      await built();

      site.write({ "b.md": marked("SECRET ![[p.svg]] [[a]]") });
      await eventually(async () => assert.match(await served("/Blog/a.html"), /SECRET.*class="backlinks"/s));
      const [picture] = matches(await served("/Blog/a.html"), /(\/vault-files\/[^"]*)/g);
      assert.match(await served(picture), /SECRET/);
      assert.match((await built())["Blog/a.html"], /SECRET/);

      site.write({ "b.md": post("publish: false", "SECRET ![[p.svg]] [[a]]") });
      await eventually(async () => assert.doesNotMatch(await served("/Blog/a.html"), /SECRET|b\.html/));
      assert.doesNotMatch((await served(picture)) + (await served("/")), /SECRET/);
      assert.deepEqual(leaksIn(Object.entries(await built())), []);
    });

    it("is named by check where it leaves a gap", async () => {
      const { stdout } = await makeSite(
        { "Blog/a.md": "One\n![[b]]\n![[c.png]]\n%% open", "b.md": "x" },
        CONFIG,
      ).run(["check"]);
      assert.match(stdout, /a\.md:2: warning: !\[\[b\]\] shows nothing\. It is not public/);
      assert.match(stdout, /a\.md:3: warning: .*no such file/);
      assert.match(stdout, /a\.md:4: warning: This comment is never closed/);
    });

    it("is named at the embed's own line, and not for its like in code", async () => {
      const site = makeSite(
        {
          "Blog/a.md":
            "`![[b]]` ![[b]] ![[p q.svg]]\n\n```\n![[c]] ![[p q.svg]]\n```\n%% ![[c]] %%\n![[c]]\n`![[c]]`\n![[c]]",
          "Blog/b.md": "Text",
          "p q.svg": drawing("p"),
        },
        CONFIG,
      );
      const { problems } = JSON.parse((await site.run(["check", "--json"])).stdout);
      assert.deepEqual(
        problems.map(({ line, message }) => `${line} ${message.split(".")[0]}`),
        ["7 ![[c]] shows nothing", "9 ![[c]] shows nothing"],
      );
    });

    it("is named by check and build where a blog without the plugin shows a comment", async () => {
      const site = makeSite({
        "a.md": post(
          "title: A",
          "One %%SECRET%% %%SECRET%%\n\n%%\nSECRET\n%%\nIn 2020 %%SECRET%%\n\n%% SECRET",
        ),
        "b.md": post(
          "title: B",
          '`%%a%%` 5%% or 6%%, 7 %% 2 and 9 %% 4\n\n```\n%% a %%\n```\n\n    %%time %%\n\n<div class="mermaid">\n%% a\n%% b\n</div>\n\nThe %% sign.',
        ),
        "c.txt": "Title\n%%a%%",
      });
      const { problems } = JSON.parse((await site.run(["check", "--json"])).stdout);
      assert.deepEqual(
        problems.map(({ file, line }) => `${path.basename(file)}:${line}`),
        ["a.md:4", "a.md:6", "a.md:9", "a.md:11"],
      );
      for (const _ of ["first", "from the cache"]) {
        const { stderr } = await site.run(["build", "--out", "out"]);
        assert.match(stderr, /a\.md:4: warning: Readers see this %%comment%%.*add obsidian\(\)/s);
        assert.doesNotMatch(stderr, /SECRET/);
      }
      site.configure(CONFIG.replace('"Blog"', '"."'));
      assert.doesNotMatch((await site.run(["check"])).stdout, /Readers see/);
    });

    it("refuses a folder that the vault lacks", async () => {
      const { code, stderr } = await makeSite({ "a.md": "x" }, CONFIG).run(["list"]);
      assert.equal(code, 1);
      assert.match(stderr, /The vault has no folder "Blog"/);
    });
  });

  describe("import", () => {
    const importing = async (files, ...args) => {
      const dir = scratch();
      writeFiles(path.join(dir, "vault"), { ".obsidian/app.json": "{}", ...files });
      const before = readTree(path.join(dir, "vault"));
      const result = await blosxom(dir, ["import", ...args]);
      assert.deepEqual(readTree(path.join(dir, "vault")), before);
      const listed = async () =>
        JSON.parse((await blosxom(dir, ["list", "--json"])).stdout).map(({ file }) => file);
      return { ...result, dir, listed };
    };

    it("publishes the marked notes, with line breaks and maths", async () => {
      const { stdout, dir, listed } = await importing(
        { "a.md": marked("One\ntwo $x$"), "b.md": "No" },
        "vault",
      );
      assert.match(stdout, /Found an Obsidian vault, with 1 post.*1 of 2 notes/s);
      assert.deepEqual(await listed(), ["a.md"]);
      assert.match((await blosxom(dir, ["render", "/a.html"])).stdout, /One<br>\ntwo <math/);
    });

    it("says how to publish when no note is marked", async () => {
      const { code, stderr, dir } = await importing({ "a.md": "Text" }, "vault");
      assert.equal(code, 1);
      assert.match(stderr, /publish: true.*--entries vault\/FOLDER/);
      assert.equal(fs.existsSync(path.join(dir, "blosxom.config.ts")), false);
    });

    it("publishes a folder that is named, and refuses one outside the vault", async () => {
      const files = { "Blog/a.md": "Text", "b.md": "No" };
      for (const args of [["vault", "--entries", "vault/Blog"], ["vault/Blog"]])
        assert.deepEqual(await (await importing(files, ...args)).listed(), ["Blog/a.md"]);
      assert.match(
        (await importing(files, "vault", "--entries", "other")).stderr,
        /is no folder of the vault/,
      );
    });

    it("publishes the whole vault if that is named, unless notes are marked", async () => {
      const args = ["vault", "--entries", "vault"];
      const whole = await importing(
        { "a.md": "Text", "x/b.md": "Text", "c.md": post("publish: false"), "Templates/t.md": marked() },
        ...args,
      );
      assert.deepEqual((await whole.listed()).sort(), ["a.md", "x/b.md"]);
      assert.match(whole.stdout, /2 of 4 notes.*Every note is public/s);
      const some = await importing({ "a.md": marked(), "b.md": "No" }, ...args);
      assert.deepEqual(await some.listed(), ["a.md"]);
      assert.match(some.stdout, /To publish every note, give obsidian\(\) the option folder: "\."/);
      assert.match(
        (await importing({ "a.md": "Text" }, "vault")).stderr,
        /every note, import with --entries vault\./,
      );
    });

    it("asks for readable addresses in the config", async () => {
      const { dir } = await importing({ "Green tea.md": marked("Leaves") }, "vault");
      assert.match(fs.readFileSync(path.join(dir, "blosxom.config.ts"), "utf8"), /readableAddresses: true/);
      assert.match((await blosxom(dir, ["render", "/Green-tea.html"])).stdout, /Leaves/);
    });

    describe("without .obsidian", () => {
      const imported = async (files) => {
        const dir = scratch();
        writeFiles(path.join(dir, "vault"), files);
        const { stdout, stderr } = await blosxom(dir, ["import", "vault"]);
        return { dir, said: stdout + stderr };
      };
      const engineOf = async (files) => /(?:Found|looks like) (.*?),/.exec((await imported(files)).said)?.[1];
      const posts = (body, more = "") =>
        Object.fromEntries(
          [1, 2, 3, 4, 5].map((n) => [
            `p${n}.md`,
            post(`title: P\ndate: 2020-01-0${n}\n${more}`, n === 1 ? body : "Text"),
          ]),
        );

      it("knows a vault by each sign in its notes", async () => {
        for (const text of [
          "See [[b#Part|it]]",
          "![[left out.png]]",
          "A %%remark%%",
          marked(),
          post("dg-publish: true"),
          post('up: "[[B]]"'),
          "```dataview\nLIST\n```",
        ])
          assert.equal(await engineOf({ "a.md": text, "x/b.md": "Text" }), "an Obsidian vault", text);
      });

      it("keeps its comments and unmarked notes private", async () => {
        const { dir, said } = await imported({ "a.md": marked("Open %%SECRET%%"), "b.md": "SECRET" });
        assert.match(said, /1 of 2 notes.*known by its notes/s);
        await blosxom(dir, ["build", "--out", "out"]);
        const built = JSON.stringify(readTree(path.join(dir, "out")));
        assert.match(built, /Open/);
        assert.doesNotMatch(built, /secret/i);
      });

      it("takes only the content of a Quartz site", async () => {
        const { said } = await imported({
          "quartz.config.ts": "",
          "content/a.md": marked(),
          "docs/b.md": marked(),
        });
        assert.match(said, /Found an Obsidian vault, with 1 post in vault.content/);
      });

      it("takes no blog for one", async () => {
        const lookalikes =
          "[[toc]]\n\n[[1]](https://example.org) x[[a]] [[Prototype]] 5%% 6%% `![[a]] %%b%%`\n\n```\n[[a]]\n```";
        const wiki = post("title: A", "[[2020-01-02-a]] ![[b.png]] %%c%%");
        for (const [files, engine] of [
          [{ "a.md": lookalikes }, "a folder of posts"],
          [posts("How Obsidian writes ![[a.png]]"), "a folder of posts"],
          [posts("Text", "publish: true"), "a folder of posts"],
          [{ "a.txt": "A\nText", "b.txt": "B\nText", "notes.md": "%%c%%" }, "a folder of posts"],
          [{ "_posts/2020-01-02-a.md": wiki }, "Jekyll"],
          [
            { "notes.md": wiki, "docs/_config.yml": "title: A", "docs/_posts/2020-01-02-a.md": wiki },
            "Jekyll",
          ],
          [{ "hugo.toml": 'title = "A"', "content/posts/a.md": wiki }, "Hugo"],
        ])
          assert.equal(await engineOf(files), engine, Object.keys(files).join());
      });
    });

    it("leaves a vault that is another engine's site to that engine", async () => {
      const files = { "_config.yml": "title: Mine", "_posts/2020-01-02-a.md": post("title: A") };
      const { stdout } = await importing(files, "vault");
      assert.match(stdout, /^Found (?!an Obsidian)/);
    });
  });
});
