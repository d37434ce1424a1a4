import assert from "node:assert/strict";
import { cgi, koa } from "../helpers/adapters.js";
import { post } from "../helpers/blog.js";
import { makeSite } from "../helpers/site.js";

const postAt = (n, text = "Text") => post(`title: Post ${n}\ndate: 2020-01-${10 + n}\ntags: t${n % 6}`, text);
const POSTS = Object.fromEntries(Array.from({ length: 18 }, (_, n) => [`p${n}.md`, postAt(n)]));

describe("a blog with Liquid", () => {
  it("is the same under Koa, CGI and the build", async () => {
    const site = makeSite(
      {
        ...POSTS,
        "radio/a.md": post(
          "date: 2020-02-01\naudio: a.mp3\nduration: 60",
          "> [!NOTE]\n\n{{% tag %}}[a]({{< ref p1 >}}){{% /tag %}}\n\n{{< vimeo 1 >}}",
        ),
        "radio/a.mp3": "sound",
        "radio/a.png": "picture",
        "filedata/side": "Side",
        "../blogroll.opml": '<opml><outline text="Friend" htmlUrl="https://e.example/"/></opml>',
        "../flavours/shortcodes/tag.liquid":
          '{% needs stylesheet: "/tag.css" %}<b>{{ content }} {{ data.a.b }}</b>',
        "../flavours/data/a.toml": "b = 7",
        "../flavours/static/tag.css": "b {}",
        "../flavours/head.old":
          "$calendar::calendar$recententries::recententries$blogroll::blogroll?{$file::side [$file::side]}",
        "../flavours/story.old": "$post::summary $date_fullname::mo",
      },
      `{ url: "https://example.org/blog", theme: "cards", build: { flavours: ["html", "old"] }, plugins: [bundled.defaultPlugins(), bundled.classicTemplates(),
        bundled.calendar(), bundled.recentEntries(), bundled.blogroll(), bundled.fileVariables(), bundled.dateFullname(),
        bundled.podcast({ folder: "radio", artwork: "/radio/a.png", category: "Arts" })] }`,
    );
    const built = await site.run(["build"]);
    assert.equal(built.code, 0, built.stderr);
    const adapters = [await koa(site), cgi(site)];
    for (const [file, pattern] of Object.entries({
      "index.html": /class="card".*Recent posts/s,
      "radio/a.html":
        /blog\/tag.css.*<audio.*callout-note.*<b><a href="https:\/\/example.org\/blog\/p1.html">a<\/a> 7<\/b>.*vimeo/s,
      "radio/a.old": /month-calendar.*Post 17.*Friend.*\[Side\].* February/s,
      "radio/index.rss": /<itunes:duration>60/,
      "tag.css": /b \{\}/,
      "shortcodes/video.js": /iframe/,
    })) {
      assert.match(site.read(`site/${file}`), pattern);
      // Twice, for the kept page.
      for (const { request } of [...adapters, ...adapters])
        assert.equal(
          (await request(`/${file.replace("index.html", "")}`)).text,
          site.read(`site/${file}`),
          file,
        );
    }
  });

  it("renders again only the pages that show what was edited", async () => {
    const site = makeSite(
      { ...POSTS, "p0.md": postAt(0, "{{< ref p1 >}}") },
      {
        url: "https://example.org",
        theme: "cards",
        numEntries: 3,
        build: { dateArchives: false },
      },
    );
    const pagesRendered = async () => Number(/(\d+) rendered/.exec((await site.run(["build"])).stdout)[1]);
    const all = await pagesRendered();
    const idle = await pagesRendered();
    site.write({ "p17.md": postAt(17, "New") });
    // Its page and two related ones; the home page and its tag, each with three feeds; and the search's six files.
    assert.equal((await pagesRendered()) - idle, 17, `of ${all}`);
    site.write({ "../flavours/includes/unused.liquid": "", "../flavours/data/a.json": "1" });
    assert.equal(await pagesRendered(), idle);
  });

  it("loads liquidjs only for a page that needs it", async () => {
    const site = makeSite({
      "a.md": "> [!NOTE]\n\n{{< figure src=a.png >}}",
      "b.md": "{{< own >}}",
      "../flavours/shortcodes/own.liquid": "Own",
      "../watch.cjs": 'process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));',
    });
    const loads = async (url) =>
      (await site.run(["render", url], { env: { NODE_OPTIONS: "--require ./watch.cjs" } })).stderr.includes(
        "liquidjs",
      );
    assert.deepEqual(
      [await loads("/a.html"), await loads("/b.html"), await loads("/b.html")],
      [false, true, false],
    );
  });
});
