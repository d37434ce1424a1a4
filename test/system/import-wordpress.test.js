import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { blosxom, readTree, scratch, writeFiles } from "../helpers/site.js";

const HOME = "https://old.example.org";
const UPLOADS = `${HOME}/wp-content/uploads`;
const cdata = (text) => `<![CDATA[${String(text).replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
const wp = (fields, prefix = "") =>
  Object.entries(fields)
    .map(([name, value]) => `<wp:${prefix}${name}>${cdata(value)}</wp:${prefix}${name}>`)
    .join("\n");
const meta = (key, value) => `<wp:postmeta>${wp({ meta_key: key, meta_value: value })}</wp:postmeta>`;
const term = (domain, slug, name) =>
  `<category domain="${domain}" nicename="${slug}">${cdata(name)}</category>`;
const comment = (content, fields) =>
  `<wp:comment>${wp({ author: "Bo", date_gmt: "2020-03-05 10:00:00", approved: 1, content, ...fields }, "comment_")}</wp:comment>`;

function item(
  id,
  slug,
  content,
  { link = `${HOME}/2020/03/${slug}/`, title = slug, more = "", ...fields } = {},
) {
  const dates = { post_date: "2020-03-01 00:30:00", post_date_gmt: "2020-02-29 15:30:00" };
  return `<item><title>${title}</title><link>${link}</link><dc:creator>ann</dc:creator>
<guid isPermaLink="false">${HOME}/?p=${id}</guid><content:encoded>${cdata(content)}</content:encoded>
${wp({ post_id: id, post_name: slug, status: "publish", post_type: "post", post_parent: 0, ...dates, ...fields })}${more}</item>`;
}

const attachment = (id, file, parent, more = "") =>
  item(id, `file-${id}`, "", {
    ...{ post_type: "attachment", status: "inherit", post_parent: parent },
    ...{ attachment_url: `${UPLOADS}/${file}`, more },
  });

const wxr = (items, home = HOME) => `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:wp="http://wordpress.org/export/1.2/"><channel>
<title>Ann&amp;#039;s</title><link>${home}</link><language>en-GB</language>
<wp:author>${wp({ login: "ann", display_name: "Ann Lee" }, "author_")}</wp:author>
<wp:category>${wp({ term_id: 2, category_nicename: "food", cat_name: "Good food" })}</wp:category>
<wp:category>${wp({ term_id: 3, category_nicename: "rye", category_parent: "food", cat_name: "Rye" })}</wp:category>
${items.join("\n")}
</channel></rss>`;

async function imported(files, what = "export.xml", existing = {}) {
  const [old, out] = [scratch(), scratch()];
  writeFiles(old, Array.isArray(files) ? { "export.xml": wxr(files) } : files);
  writeFiles(out, existing);
  const before = readTree(old);
  const again = () => blosxom(out, ["import", path.join(old, what)], { TZ: "UTC" });
  const result = await again();
  assert.deepEqual(readTree(old), before);
  return {
    ...result,
    out,
    again,
    get: async (url) => (await blosxom(out, ["render", url])).stdout,
    entry: (file) => fs.readFileSync(path.join(out, "entries", file), "utf8"),
  };
}

const bodyIn = (text) => text.split("---\n\n")[1].trim();

describe("blosxom import, from WordPress", () => {
  it("keeps a < that starts no tag, and sets $latex as maths once, with or without other TeX", async () => {
    const post = item(
      1,
      "a",
      'If $latex 0<x<\\pi$, mail <ann@example.org>.\n\n<b a@b="1" title="1<2">Next</b>',
    );
    for (const others of [[], [item(2, "b", "$$\\frac{1}{2}$$")]]) {
      const site = await imported([post, ...others]);
      assert.equal(site.code, 0, site.stderr);
      assert.equal(site.stdout.includes("mathjax"), others.length > 0);
      const page = await site.get("/2020/03/a/");
      assert.match(
        page,
        /<p>If <math[^>]*><mrow><mn>0<.*π.*<\/math>, mail &lt;.*ann@example\.org.*>Next<\/b>/s,
      );
    }
  });

  describe("a whole site", () => {
    let site;
    before(async () => {
      const picture = (file) => `<img src="${UPLOADS}/2020/03/${file}" alt="">`;
      const page = (id, slug, link, parent) =>
        item(id, slug, slug, { post_type: "page", link, post_parent: parent });
      const files = [
        "a.png",
        "a-150x150.png",
        "loose.pdf",
        "of-secret.png",
        "in-secret.png",
        "x.php",
        "notes.txt",
        "stray.zip",
      ];
      site = await imported({
        "export.xml": wxr([
          item(
            1,
            "bread",
            `Start<!--more-->${picture("a-300x200.png")} ${picture("gone.png")}\n\n<a href="${HOME}/?page_id=7#x">Us</a> <a href="${HOME}/?p=2">Later</a> <a href="${UPLOADS}/2020/03/x.php">x</a> <a href="${UPLOADS}/woocommerce_uploads/book.pdf">y</a>`,
            {
              title: "Bread &amp;amp; salt",
              comment_status: "open",
              more: [
                "<excerpt:encoded>In short</excerpt:encoded>",
                term("category", "rye", "Rye") + term("post_tag", "pan", "パン"),
                meta("_wp_old_slug", "loaf") + meta("_thumbnail_id", 20),
                comment('One List<T>\n\n<b>Two</b> <a href="https://bo.example/">here</a>', {
                  author_email: "bo@bo.example",
                }),
                comment("Pills", { approved: "spam" }) + comment("Waiting", { approved: 0 }),
                comment("Ping", { type: "pingback" }),
              ].join(""),
            },
          ),
          item(
            2,
            "secret",
            `Hush ${picture("in-secret.png")} <a href="${UPLOADS}/2020/03/notes.txt">Notes</a>`,
            {
              status: "private",
              more: term("post_tag", "hush", "hush"),
            },
          ),
          item(3, "locked", "Hush", { post_password: "sesame" }),
          item(4, "", "Hush", {
            status: "pending",
            link: `${HOME}/?p=4`,
            post_date_gmt: "0000-00-00 00:00:00",
          }),
          item(5, "soon", "Hush", {
            status: "future",
            post_date: "2999-01-01 09:00:00",
            post_date_gmt: "2999-01-01 00:00:00",
          }),
          item(6, "binned", "Hush", { status: "trash" }),
          page(8, "team", `${HOME}/about/team/`, 7),
          page(7, "about", `${HOME}/about/`, 0),
          item(9, "%e6%b0%b4", "Water"),
          attachment(20, "2020/03/a.png", 1),
          attachment(21, "2020/03/of-secret.png", 3),
          attachment(22, "2020/03/in-secret.png", 0),
          attachment(23, "2020/03/loose.pdf", 0),
        ]),
        ...Object.fromEntries(files.map((name) => [`wp-content/uploads/2020/03/${name}`, "bytes"])),
        "wp-content/uploads/woocommerce_uploads/book.pdf": "bytes",
      });
    });

    it("keeps a post's address, day, author, excerpt, picture and feed id", async () => {
      const page = await site.get("/2020/03/bread/");
      for (const part of ["Bread &amp; salt", "2020-03-01T00:30:00+09:00", "Ann Lee", 'content="In short"'])
        assert.ok(page.includes(part), part);
      assert.match(page, /og:image" content="[^"]+\/wp-content\/uploads\/2020\/03\/a\.png/);
      assert.match(
        await site.get("/index.rss"),
        /<guid isPermaLink="false">https:\/\/old\.example\.org\/\?p=1</,
      );
      assert.match(await site.get("/2020/03/%E6%B0%B4/"), /Water/);
      assert.match(await site.get("/about/team/"), /<summary class="current">about<\/summary>/);
      for (const list of ["/author/ann/", "/2020/03/"])
        assert.match(await site.get(list), /Start(?!.*Later)/s);
    });

    it("redirects WordPress's other addresses", async () => {
      const moves = {
        "/?p=1": "/2020/03/bread/",
        "/index.php?page_id=8": "/about/team/",
        "/2020/03/loaf/": "/2020/03/bread/",
        "/2020/03/bread/feed/": "/2020/03/bread/",
        "/category/food/rye/page/2/": "/tags/rye/",
        "/category/food/feed/": "/tags/good-food/index.rss",
        "/?cat=3": "/tags/rye/",
        "/?m=202003": "/2020/03/",
        "/tag/pan/": "/tags/%E3%83%91%E3%83%B3/",
        "/feed/": "/index.rss",
      };
      for (const [from, to] of Object.entries(moves))
        assert.equal(/301.*Location: (\S+)/s.exec(await site.get(from))?.[1], HOME + to, from);
    });

    it("shows nothing of hidden posts, and writes no password", async () => {
      for (const url of [
        "/?p=2",
        "/?p=3",
        "/?p=4",
        "/?p=5",
        "/2020/03/locked/",
        "/2020/03/secret/feed/",
        "/tag/hush/",
      ])
        assert.match(await site.get(url), /Status: 404/, url);
      assert.match(
        site.entry("2020-03-01-secret/index.md"),
        /visibleTo: private.*\(2020-03-in-secret\.png\)/s,
      );
      assert.doesNotMatch(Object.keys(readTree(site.out)).join(), /notes\.txt/);
      assert.match(site.entry("2020-03-01-post-4.md"), /draft: true/);
      assert.doesNotMatch(JSON.stringify(readTree(site.out)) + site.stdout, /sesame|binned/);
      assert.match(site.stdout, /Skipped: 1 trash/);
    });

    it("publishes only the uploads that something public owns", async () => {
      await blosxom(site.out, ["build", "--out", "built"]);
      const built = readTree(path.join(site.out, "built"));
      assert.deepEqual(
        Object.keys(built)
          .filter((name) => /\.(png|pdf|php|zip)$|notes/.test(name))
          .sort(),
        ["a-150x150.png", "a.png", "loose.pdf"].map((name) => `wp-content/uploads/2020/03/${name}`),
      );
      assert.doesNotMatch(JSON.stringify(built), /Hush|secret/);
      assert.match(site.stdout, /cannot be served: 2020\/03\/gone\.png/);
    });

    it("rewrites links to public posts and to uploads", () => {
      const text = site.entry("2020-03-01-bread.md");
      for (const part of [
        "![](/wp-content/uploads/2020/03/a.png)",
        "[Us](/about/#x)",
        `[Later](${HOME}/?p=2)`,
      ])
        assert.ok(text.includes(part), part);
    });

    it("carries approved comments alone, once", async () => {
      fs.rmSync(path.join(site.out, "blosxom.config.ts"));
      assert.equal((await site.again()).code, 0);
      const comments = JSON.parse((await blosxom(site.out, ["comments", "list", "--json"])).stdout);
      assert.deepEqual(
        comments.map(({ date, email, comment }) => [date, email, comment]),
        [["2020-03-05T10:00:00.000Z", "bo@bo.example", "One List<T>\n\nTwo here (https://bo.example/)"]],
      );
      assert.match(await site.get("/2020/03/bread/"), /One List&lt;T&gt;/);
    });
  });

  describe("a post's text", () => {
    const block = (name, json, inner) => `<!-- wp:${name} ${json} -->\n${inner}\n<!-- /wp:${name} -->`;
    const CASES = {
      "makes paragraphs and breaks": [
        "One\ntwo <b>b</b>\n\n<h2>H</h2>\nThree",
        "One\\\ntwo **b**\n\n## H\n\nThree",
      ],
      "makes paragraphs in a quotation": ["<blockquote>a\n\nb</blockquote>", "> a\n> \n> b"],
      "escapes what Markdown would read": [
        "1. *a* &lt;b&gt; ~c~ {{% d %}}",
        "1\\. \\*a\\* \\<b> \\~c\\~ {{\\% d %}}",
      ],
      "keeps inline HTML": ['a <span lang="fr"><i>b</i></span>', 'a <span lang="fr">*b*</span>'],
      "keeps a block as HTML": ['<p dir="rtl">a</p>\n\n<i>b</i>', '<p dir="rtl">a</p>\n\n*b*'],
      "keeps emphasis that Markdown would lose": ["a<b>(b)</b>c", "<p>a<b>(b)</b>c</p>"],
      "keeps empty lines in enclosed code": [
        "<div><pre id=a>a\n\nb</pre></div>",
        '<div><pre id="a">a&#10;\nb</pre></div>',
      ],
      "fences code": [
        '[sourcecode language="c"]\na[i] <b>\n\n]]>\n[/sourcecode]',
        "```c\na[i] <b>\n\n]]>\n```",
      ],
      "unescapes code": ["[code]a &lt; b[/code]", "```\na < b\n```"],
      "makes a figure of a caption": [
        '[caption align="alignleft"]<img src="a.png" /> A <i>b</i>[/caption]',
        '<figure class="alignleft"><img src="a.png">\n<figcaption>A <i>b</i></figcaption></figure>',
      ],
      "embeds videos": [
        "a\nhttps://youtu.be/abc\n\n[embed]https://vimeo.com/12[/embed]",
        "a\n\n{{< youtube abc >}}\n\n{{< vimeo 12 >}}",
      ],
      "plays sound": [
        '[audio mp3="/a.mp3"][/audio]',
        '<figure><audio controls preload="metadata" src="/a.mp3"></audio></figure>',
      ],
      "shows a gallery": [
        '[gallery ids="90"]',
        "{{< gallery >}}\n\n[![](/wp-content/uploads/g.png)](/wp-content/uploads/g.png)\n\n{{< /gallery >}}",
      ],
      "keeps what other shortcodes enclose": [
        '[box a="1"]In[/box] [sic] [[gallery]]',
        "In \\[sic\\] \\[gallery\\]",
      ],
      "reads blocks": [
        [
          block("heading", "{}", '<h2 class="wp-block-heading">H</h2>'),
          block("embed", '{"url":"https://youtu.be/abc"}', "<figure>x<figcaption>C</figcaption></figure>"),
          block("gallery", "{}", '<ul><li><figure><img src="a.png" class="wp-image-1"/></figure></li></ul>'),
          '<!-- wp:block {"ref":91} /--><!-- wp:latest-posts /-->',
        ].join("\n"),
        "## H\n\n{{< youtube abc >}}\n\nC\n\n{{< gallery >}}\n\n![](a.png)\n\n{{< /gallery >}}\n\nShared",
      ],
    };
    let site;
    before(async () => {
      site = await imported([
        ...Object.values(CASES).map(([content], i) => item(i + 1, `p${i}`, content)),
        attachment(90, "g.png", 0),
        item(91, "shared", "<p>Shared</p>", { post_type: "wp_block" }),
      ]);
    });

    for (const [i, [name, [, expected]]] of Object.entries(CASES).entries())
      it(name, () => assert.equal(bodyIn(site.entry(`2020-03-01-p${i}.md`)), expected));

    it("lists what it left out", () =>
      assert.match(site.stdout, /\[box\], in 2020-03-01-p13\.md.*wp:latest-posts/s));

    it("styles WordPress's alignment", async () => {
      assert.match(await site.get("/2020/03/p9/"), /href="[^"]*\/wordpress\.css/);
      assert.match(await site.get("/wordpress.css"), /text\/css.*\.alignleft/s);
    });
  });

  it("finds a zone with summer time, and shows a post that does not fit it at its old time", async () => {
    const dated = (id, post_date, post_date_gmt) => item(id, `p${id}`, "a", { post_date, post_date_gmt });
    const site = await imported([
      dated(1, "2020-01-01 23:00:00", "2020-01-02 04:00:00"),
      dated(2, "2020-07-01 23:00:00", "2020-07-02 03:00:00"),
      dated(3, "2020-08-01 01:00:00", "2020-07-31 16:00:00"),
    ]);
    assert.match(site.stdout, /America\/New_York.*1 post had another offset/s);
    assert.match(await site.get("/2020/03/p3/"), /datetime="2020-08-01T01:00/);
  });

  it("survives invalid characters, unsplit CDATA, deep nesting and a file that is cut off", async () => {
    const long = "水]]>".repeat(40_000);
    const text = wxr([
      item(1, "a", "x\u000by<script>//<![CDATA[\nf()//STRAY</script>z"),
      item(2, "b", `[code]${long}[/code]`),
      item(3, "c", `${"<span>".repeat(20_000)}deep`),
      item(4, "d", `${"[a] <!-- wp:b ".repeat(20_000)}[/a]`),
      item(5, "e", "CUT"),
    ]).replace("STRAY", "]]>");
    const site = await imported({ "export.xml": text.slice(0, text.indexOf("CUT")) });
    assert.match(site.stdout, /with 4 posts.*export\.xml:\d+: The export is cut off.*nested too deeply/s);
    assert.match(await site.get("/2020/03/a/"), /xy<script>.*f\(\)\/\/\]\]><\/script>z/s);
    assert.ok(site.entry("2020-03-01-b.md").includes(long));
  });

  it("reads a folder of exports, and overwrites nothing", async () => {
    const files = {
      "3.xml": wxr([item(1, "a", "New", { more: comment("Hi") })]),
      "2.xml": wxr([item(1, "a", "Old"), item(2, "b", "B")]),
      "1.xml": wxr([item(3, "c", "C")], "https://other.example.org"),
    };
    const site = await imported(files, ".", { "entries/2020-03-01-a.md": "Mine" });
    assert.deepEqual(fs.readdirSync(path.join(site.out, "entries")), ["2020-03-01-a.md", "2020-03-01-b.md"]);
    assert.equal(site.entry("2020-03-01-a.md"), "Mine");
    assert.match(site.stdout, /1\.xml is of another site.*left as they are: 2020-03-01-a\.md/s);
    assert.ok(!fs.existsSync(path.join(site.out, "state/comments")));
  });

  it("keeps the addresses of a blog in a folder, and gives addresses to posts that had none", async () => {
    const home = `${HOME}/blog`;
    const posts = [
      item(1, "a", `<a href="${home}/?p=2">B</a>`, { link: `${home}/a.html` }),
      item(2, "b", "Bee", { link: `${home}/?p=2` }),
    ];
    const site = await imported({ "export.xml": wxr(posts, home) });
    assert.match(await site.get("/blog/a.html"), /href="[^"]*\/blog\/b\.html">B</);
    assert.match(await site.get("/blog/?p=2"), /Location: https:\/\/old\.example\.org\/blog\/b\.html/);
  });

  it("passes over an old export in another engine's site", async () => {
    const files = { "_config.yml": "title: J", "_posts/2020-01-01-a.md": "---\ntitle: A\n---\n" };
    const { stdout } = await imported({ ...files, "wordpress.xml": wxr([item(1, "a", "A")]) }, ".");
    assert.match(stdout, /with 1 post in \S+_posts/);
  });

  it("says what to do about an export with no posts", async () => {
    const { code, stderr } = await imported([]);
    assert.equal(code, 1);
    assert.match(stderr, /export\.xml has no post or page, so choose "All content"/);
  });
});
