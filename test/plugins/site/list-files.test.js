import assert from "node:assert/strict";
import { defaultPlugins, obsidian } from "blosxom-ts/plugins";
import { blogOf, post } from "../../helpers/blog.js";
import { makeSite } from "../../helpers/site.js";

const POSTS = {
  "birds/a.md": post("title: A\ndate: 2020-01-01\ntags: [Green tea]"),
  "birds/a.fr.md": post("title: A\ndate: 2020-01-01\ntags: [Green tea]"),
  "birds/b.md": post("title: B\ndate: 2020-01-02"),
};
const LANGUAGES = { languages: ["en", "fr"] };

describe("an _index.md", () => {
  it("gives a folder its title everywhere, and its first page a text that is finished as a post's is", async () => {
    const own = post(
      "title: Birds & bees\ndescription: Wings",
      "See [A](a.md).\n\n![Map](map.svg)\n\n{{< vimeo 1 >}}",
    );
    const site = await blogOf(
      { ...POSTS, "birds/_index.md": own, "birds/map.svg": '<svg width="4" height="2"/>' },
      { numEntries: 1 },
    );
    assert.match(
      await site.text("/birds/"),
      /<title>Birds &amp; bees.*description" content="Wings".*video\.js.*<h1>Birds &amp; bees<.*localhost\/birds\/a\.html">A<.*birds\/map\.svg" alt="Map" width="4"/s,
    );
    for (const url of ["/birds/page/2/", "/birds/a.html", "/archive/", "/birds/index.atom"]) {
      assert.match(await site.text(url), /Birds &amp; bees/, url);
      assert.doesNotMatch(await site.text(url), /See /, url);
    }
    assert.deepEqual(
      [await site.status("/birds/_index.html"), await site.status("/birds/_index.md")],
      [404, 404],
    );
    site.write({ "birds/_index.md": "# Fowl\n\nNew" });
    assert.match(await site.text("/birds/"), /<h1>Fowl<\/h1>.*<p>New/s);
    site.write({ "birds/_index.md": null });
    assert.match(await site.text("/birds/"), /<h1>birds<\/h1>\s*<article/);
  });

  it("serves the home page, a term and an index, in its own language alone", async () => {
    const site = await blogOf(
      {
        ...POSTS,
        "_index.md": "Welcome",
        "fr/_index.md": "Bienvenue",
        "birds/_index.fr.md": post("title: Oiseaux"),
        "tags/_index.md": post("title: Topics", "All of them"),
        "tags/Green tea/_index.md": post("title: Sencha", "Leaves"),
      },
      LANGUAGES,
    );
    for (const [url, pattern] of Object.entries({
      "/": /class="intro">.*Welcome.*rel="tag"[^>]*>Sencha</s,
      "/fr/": /class="intro">.*Bienvenue.*rel="tag"[^>]*>Green tea</s,
      "/birds/": /<h1>birds</,
      "/fr/birds/": /<h1>Oiseaux</,
      "/tags/": /<h1>Topics<.*All of them.*>Sencha <small>1/s,
      "/tags/green-tea/": /<h1>Sencha<.*Leaves/s,
      "/fr/tags/green-tea/": /<h1>[^<]*Green tea[^<]*<\/h1>\s*<article/,
    }))
      assert.match(await site.text(url), pattern, url);
  });

  for (const mark of [
    "draft: true",
    "published: false",
    "visibleTo: members",
    "private: true",
    "title: [unclosed\nvisibleTo: x",
  ])
    it(`shows the public nothing with ${mark}`, async () => {
      const own = post(`description: Secret\n${mark}`, "# Secret\n\nSecret");
      for (const folder of ["", "birds/", "tags/green-tea/"]) {
        const site = await blogOf({ ...POSTS, "c.md": post("tags: Green tea"), [`${folder}_index.md`]: own });
        for (const url of ["/", "/birds/", "/tags/", "/tags/green-tea/", "/archive/"])
          assert.doesNotMatch(await site.text(url), /Secret/, folder + url);
      }
    });

  it("is shown to its audience", async () => {
    const members = {
      name: "members",
      audiences: ({ request }) => (request.query.has("in") ? ["members"] : []),
    };
    const site = await blogOf(
      { ...POSTS, "tags/green-tea/_index.md": post("visibleTo: members", "Secret") },
      { plugins: [defaultPlugins(), members] },
    );
    assert.match(await site.text("/tags/green-tea/?in"), /Secret/);
    assert.doesNotMatch(await site.text("/tags/green-tea/"), /Secret/);
  });

  it("has its mistakes named by check and by build", async () => {
    const site = makeSite(
      {
        ...POSTS,
        "_index.md": "Hello\n\n[Good](birds/a.md) [Bad](nope.md)",
        "tags/Green tea/_index.md": "![](nope.jpg)",
        "tag/tea/_index.md": "Lost",
        "series/salt/_index.md": post("title: Salt\nvisibleTo: family"),
        "authors/ann.md": "Her life",
        "c.md": post("series: Salt\npart: two\nauthors: Ann, Bo"),
      },
      '{ plugins: bundled.defaultPlugins({ taxonomies: ["series", "authors"] }) }',
    );
    for (const command of ["check", "build"]) {
      const { stdout, stderr } = await site.run([command]);
      for (const said of [
        /entries\/_index\.md:3: error: The link to nope\.md is broken/,
        /Green tea\/_index\.md:1: error: The link to nope\.jpg is broken/,
        /tag\/tea\/_index\.md: warning: No list is at \/tag\/tea\//,
        /salt\/_index\.md:3: warning: This hides only this file's own title and text/,
        /ann\.md: warning: .* move it to authors\/ann\/_index\.md/,
        /c\.md:3: warning: The part "two" is no number/,
        /c\.md:4: warning: "Ann, Bo" is read as one name/,
      ])
        assert.match(stdout + stderr, said);
    }
  });

  it("gives way to the config's introduction, whose links are checked too", async () => {
    const site = makeSite(
      { ...POSTS, "_index.md": "File" },
      '{ plugins: bundled.defaultPlugins({ theme: { intro: "[Own](gone.md)" } }) }',
    );
    assert.match(
      (await site.run(["render", "/"])).stdout,
      /class="intro"><div class="text"><p><a[^>]*>Own<\/a><\/p>\s*<\/div>/,
    );
    assert.match(
      (await site.run(["check"])).stdout,
      /blosxom\.config\.ts:\d+: error: The link to gone\.md is broken/,
    );
  });

  it("stays private in an Obsidian vault", async () => {
    const files = { "x/a.md": post("publish: true"), "x/_index.md": "# Secret\n\nSecret" };
    const page = await (await blogOf(files, { plugins: [defaultPlugins(), obsidian()] })).text("/x/");
    assert.match(page, /<h1>x</);
    assert.doesNotMatch(page, /Secret/);
  });
});
