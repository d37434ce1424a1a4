import assert from "node:assert/strict";
import { defaultPlugins } from "blosxom-ts/plugins";
import { bare, blogOf, matches, post } from "../../helpers/blog.js";
import { makeSite, readTree } from "../../helpers/site.js";

const at = (day, more) => post(`title: D${day}\ndate: 2020-01-0${day}\n${more}`);
const FILES = {
  "a.md": at(1, "categories: [Birds, Green tea]\nseries: Salt, fat\nauthor: Lee, Ann"),
  "b.md": at(2, "category: birds, <b>\nseries: [{ name: 'Salt, fat' }]\nauthors: [Bo]\ntags: [x]"),
  "c.md":
    '+++\ntitle = "D3"\ndate = 2020-01-03\n[taxonomies]\ncategories = ["Birds"]\nseries = ["Salt, fat"]\n+++\n',
  "hidden.md": at(4, "categories: [Secret, Birds]\nseries: Salt, fat\nvisibleTo: members"),
  "draft.md": at(5, "categories: [Secret]\nseries: Salt, fat\ndraft: true"),
};
const SERIES = "/series/salt%2C-fat/";
const open = (taxonomies, files = {}, config = {}) =>
  blogOf({ ...FILES, ...files }, { plugins: defaultPlugins({ taxonomies }), ...config });
const titlesOn = (page) => matches(page, /class="title"><a [^>]*>(\w+)</g).join(" ");
const locationOf = async (site, url) => (await site.request(url)).headers.get("location");

describe("a taxonomy", () => {
  it("has an index, paged lists, feeds and sitemap entries, without hidden posts", async () => {
    const site = await open(["categories"], {}, { numEntries: 2 });
    assert.match(
      await site.text("/categories/"),
      /<h1>Categories<.*>&lt;b&gt; <small>1.*>Birds <small>3.*>Green tea <small>1/s,
    );
    assert.equal(titlesOn(await site.text("/categories/birds/")), "D3 D2");
    assert.equal(titlesOn(await site.text("/categories/birds/page/2/")), "D1");
    assert.match(
      await site.text("/categories/birds/"),
      /birds\/index\.atom.*class="breadcrumbs".*>Categories<.*<h1>Birds</s,
    );
    assert.deepEqual(
      JSON.parse(await site.text("/categories/birds/index.json")).items.map(({ title }) => title),
      ["D3", "D2"],
    );
    assert.deepEqual(
      matches(await site.text("/sitemap.xml"), /localhost(\/(?:categories|tags)[^<]*)/g).sort(),
      ["/categories/", "/categories/birds/", "/categories/green-tea/", "/categories/~3cb~3e/"],
    );
    assert.deepEqual([await site.status("/categories/secret/"), await site.status("/series/")], [404, 404]);
    assert.equal(
      await locationOf(site, "/categories/Green%20tea/index.rss"),
      "http://localhost/categories/green-tea/index.rss",
    );
  });

  it("takes any key, path and title, and can stay out of the menu", async () => {
    const site = await open(
      { "reading-level": { path: "für/alle", title: "Levels", menu: false }, mood: "/moods/" },
      { "d.md": at(6, "Reading-Level: 1\nmoods: [calm]") },
    );
    assert.equal(titlesOn(await site.text("/f%C3%BCr/alle/1/")), "D6");
    assert.match(await site.text("/f%C3%BCr/alle/"), /<h1>Levels</);
    assert.deepEqual(matches(/<nav aria-label="Site">.*/.exec(await site.text("/"))[0], />(\w+)<\/a>/g), [
      "Archive",
      "Tags",
      "Mood",
      "Search",
    ]);
  });

  it("gives templates its terms", async () => {
    const files = bare({ head: "$taxonomies::categories_list|", story: "$taxonomies::categories" });
    const page = await (await open(["categories"], files)).text("/a.html");
    assert.match(page, /Birds <small>3.*\|.*birds\/">Birds<.*green-tea\/">Green tea</s);
    const layout = `---\nlayout: none\n---\n{{ plugins.taxonomies.all.categories | map: "count" | join }}|{% assign s = post.plugins.taxonomies.terms.series[0] %}{{ s.part }}/{{ s.count }} {{ s.next.title }}|{{ "Bo" | term_url: "authors" }}`;
    const site = await open(["categories", "series", "authors"], {
      "../flavours/layouts/post.liquid": layout,
    });
    assert.equal((await site.text("/b.html")).trim(), "1 3 1|2/3 D3|http://localhost/authors/bo/");
  });

  it("gives authors pages, which their names lead to", async () => {
    const site = await open({ author: "/people/" }, { "people/bo/_index.md": "# Bo Berg\n\nWrites." });
    assert.match(
      await site.text("/a.html"),
      /rel="author" href="http:\/\/localhost\/people\/lee%2C-ann\/">Lee, Ann</,
    );
    assert.match(await site.text("/people/bo/"), /<h1>Bo Berg<.*Writes\..*rel="author"[^>]*>Bo Berg</s);
  });

  it("can be the tags, whose usual addresses then redirect", async () => {
    const site = await open({ tags: { path: "/topics/" } });
    assert.match(await site.text("/b.html"), /rel="tag" href="http:\/\/localhost\/topics\/x\/"/);
    assert.match(await site.text("/sitemap.xml"), /\/topics\/x\//);
    for (const rest of ["", "x/", "x/index.atom"])
      assert.equal(await locationOf(site, `/tags/${rest}`), `http://localhost/topics/${rest}`);
  });

  it("is built in each language, and a folder in its way is named", async () => {
    const site = makeSite(
      { ...FILES, "a.fr.md": at(1, "categories: Oiseaux"), "series/e.md": at(6, "") },
      '{ url: "https://example.org", languages: ["en", "fr"], plugins: bundled.defaultPlugins({ taxonomies: ["categories", "series"] }) }',
    );
    const { stderr } = await site.run(["build"]);
    const files = readTree(`${site.dir}/site`);
    for (const file of [
      "categories/birds/index.rss",
      "fr/categories/index.html",
      "fr/categories/oiseaux/index.html",
    ])
      assert.ok(files[file], file);
    assert.doesNotMatch(JSON.stringify(files), /secret/i);
    assert.match(stderr, /series: warning: This folder has the address \/series\/, and so hides/);
  });

  for (const [taxonomies, message] of [
    ["categories", /"taxonomies" must be .*a list of keys/],
    [{ series: { order: true } }, /"series" has no option "order". Did you mean "ordered"/],
    [{ series: "/" }, /a path such as/],
    [{ series: "/../x/" }, /a path such as/],
    [{ series: "/tags/" }, /cannot be at \/tags\/, which is taken/],
    [{ a: "/x/", b: "x" }, /"b" cannot be at \/x\//],
    [["visibleTo"], /"visibleTo" cannot be a taxonomy/],
    [["author", "authors"], /declared twice/],
  ])
    it(`is refused as ${JSON.stringify(taxonomies)}`, () =>
      assert.throws(() => defaultPlugins({ taxonomies }), message));
});

describe("a series", () => {
  const navOn = (page) =>
    matches(/<nav class="series".*?<\/nav>/s.exec(page)[0], /(part \d of \d|D\d)/g).join(", ");

  it("is read from its first part, and its feed has the newest first", async () => {
    const site = await open(["series"], {}, { numEntries: 2 });
    assert.match(await site.text(SERIES), /D1.*part 1 of 3.*D2.*part 2 of 3.*rel="next"[^>]*>Next</s);
    assert.deepEqual(matches(await site.text(`${SERIES}index.rss`), /<title>(D\d)/g), ["D3", "D2"]);
    assert.equal(navOn(await site.text("/b.html")), "part 2 of 3, D1, D3");
  });

  it("goes by its parts' numbers, and follows an edit", async () => {
    const site = await open(["series"]);
    assert.equal(navOn(await site.text("/a.html")), "part 1 of 3, D2");
    site.write({
      "d.md": at(6, "series: salt, FAT\npart: 10"),
      "e.md": at(7, "series: Salt, fat\nseries_order: 2"),
    });
    assert.equal(titlesOn(await site.text(SERIES)), "D7 D6 D1 D2 D3");
    assert.equal(navOn(await site.text("/a.html")), "part 3 of 5, D6, D2");
  });

  it("shows after the post in a template that has no slots", async () => {
    const site = await open(["series"], { "../flavours/story.html": "[$title]" });
    assert.match(await site.text("/b.html"), /\[D2\]<nav class="series"/);
  });
});
