import assert from "node:assert/strict";
import path from "node:path";
import { defaultPlugins } from "blosxom-ts/plugins";
import { underBoth } from "../../helpers/adapters.js";
import { bare, blogOf, matches, post } from "../../helpers/blog.js";
import { crawl } from "../../helpers/crawl.js";
import { makeSite, readTree } from "../../helpers/site.js";

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2"/>';
const FILES = {
  "drinks/tea.md": post(
    "title: Tea\ndate: 2026-01-05\ntags: [leaves]",
    "Steep it. See [the trip](../trip/index.md).",
  ),
  "drinks/tea.fr.md": post(
    "title: Thé\ntags: [feuilles]",
    "Laissez infuser. Voir [le voyage](../trip/index.fr.md).",
  ),
  "trip/index.md": post("title: Trip\ndate: 2026-02-01", "![Map](map.svg)"),
  "trip/index.fr.md": post("title: Voyage\ndate: 2026-02-01", "![Carte](map.svg)"),
  "trip/map.svg": SVG,
  "ar/trip/index.md": post("title: رحلة\ndate: 2026-02-01", "![خريطة](map.svg)"),
  "alone.md": post("title: Alone\ndate: 2025-03-01"),
  "about.md": post("title: About\npage: true\nmenu: true"),
  "about.fr.md": post("title: À propos\npage: true\nmenu: true"),
};
const CONFIG = { title: "Notes", languages: { en: {}, fr: { title: "Carnet" }, ar: {} } };
const titlesOn = (page) => matches(page, /<h2[^>]*><a [^>]*>([^<]+)/g);
const alternatesOn = (page) =>
  [...page.matchAll(/<link rel="alternate" hreflang="(.*?)" href="http:\/\/localhost(.*?)">/g)].map((found) =>
    found.slice(1).join(" "),
  );

describe("translations", () => {
  it("gives each language its own lists, tags, archives, feeds, search and menu", async () => {
    const site = await blogOf(FILES, CONFIG);
    assert.deepEqual(titlesOn(await site.text("/")), ["Trip", "Tea", "Alone"]);
    const home = await site.text("/fr/");
    assert.deepEqual(titlesOn(home), ["Voyage", "Thé"]);
    assert.match(home, /<html lang="fr" dir="ltr">.*<title>Carnet<.*fr\/about.html"[^>]*>À propos</s);
    assert.doesNotMatch(home, />About</);
    assert.deepEqual(titlesOn(await site.text("/fr/drinks/")), ["Thé"]);
    assert.deepEqual(titlesOn(await site.text("/fr/2026/01/")), ["Thé"]);
    assert.deepEqual(titlesOn(await site.text("/fr/tags/feuilles/")), ["Thé"]);
    assert.deepEqual(titlesOn(await site.text("/fr/search/?q=infuser")).length, 1);
    assert.deepEqual(titlesOn(await site.text("/search/?q=infuser")), []);
    for (const url of ["/tags/feuilles/", "/fr/tags/leaves/", "/fr/alone.html", "/fr/2025/", "/de/"])
      assert.equal(await site.status(url), 404, url);
    assert.deepEqual(matches(await site.text("/fr/index.atom"), /<title[^>]*>(.*?)</g), [
      "Carnet",
      "Voyage",
      "Thé",
    ]);
    assert.match(await site.text("/fr/index.rss"), /<language>fr</);
    assert.doesNotMatch(await site.text("/fr/archive/"), /Tea|Alone/);
  });

  it("links a page to its translations, in the page, the head and the sitemap", async () => {
    const site = await blogOf(FILES, CONFIG);
    const all = ["en /trip/", "fr /fr/trip/", "ar /ar/trip/", "x-default /trip/"];
    for (const url of ["/trip/", "/fr/trip/", "/ar/trip/"])
      assert.deepEqual(alternatesOn(await site.text(url)), all);
    assert.deepEqual(alternatesOn(await site.text("/drinks/")), [
      "en /drinks/",
      "fr /fr/drinks/",
      "x-default /drinks/",
    ]);
    assert.deepEqual(alternatesOn(await site.text("/alone.html")), []);
    const menu = /<nav class="languages".*?<\/nav>/s.exec(await site.text("/drinks/tea.html"))[0];
    assert.deepEqual(matches(menu, /localhost(\S+)" hreflang/g), ["/fr/drinks/tea.html", "/ar/"]);
    assert.match(menu, />Français<.*dir="rtl">العربية</);
    const sitemap = await site.text("/sitemap.xml");
    assert.match(sitemap, /<loc>http:\/\/localhost\/ar\/trip\/<\/loc>/);
    assert.equal(sitemap.split('hreflang="fr" href="http://localhost/fr/trip/"').length - 1, 3);
  });

  it("pairs posts of different names by translationKey", async () => {
    const site = await blogOf(
      {
        "hello.md": post("title: A\ntranslationKey: hi"),
        "fr/salut.md": post("title: B\ntranslationKey: hi"),
      },
      CONFIG,
    );
    assert.deepEqual(alternatesOn(await site.text("/fr/salut.html")).slice(0, 2), [
      "en /hello.html",
      "fr /fr/salut.html",
    ]);
  });

  it("shares a bundle's pictures, and gives an undated translation its original's date", async () => {
    const site = await blogOf(FILES, CONFIG);
    for (const url of ["/fr/trip/", "/ar/trip/", "/fr/"])
      assert.match(await site.text(url), /<img [^>]*src="http:\/\/localhost\/trip\/map.svg"/, url);
    assert.equal((await site.entry("drinks/tea.fr.md")).date.toISOString(), "2026-01-05T00:00:00.000Z");
  });

  it("changes no address without languages, and redirects those addresses with them", async () => {
    const plain = await blogOf(FILES);
    assert.equal((await plain.entry("drinks/tea.fr.md")).url, "/drinks/tea.fr.html");
    assert.equal((await plain.request("/")).headers.get("content-language"), null);
    const { status, headers } = await (await blogOf(FILES, CONFIG)).request("/drinks/tea.fr.html");
    assert.deepEqual([status, headers.get("location")], [301, "http://localhost/fr/drinks/tea.html"]);
  });

  it("puts the prefix before a permalink", async () => {
    const site = await blogOf(FILES, { ...CONFIG, plugins: defaultPlugins({ permalinks: "/:year/:slug/" }) });
    assert.equal((await site.entry("drinks/tea.md")).url, "/2026/tea/");
    assert.match(await site.text("/fr/2026/tea/"), /Laissez infuser/);
    assert.match(await site.text("/fr/"), /href="http:\/\/localhost\/fr\/2026\/tea\/"/);
  });

  it("hides a hidden folder's translations, and names no hidden translation", async () => {
    const site = await blogOf(
      {
        "family/_index.md": post("visibleTo: family"),
        "family/a.fr.md": post("title: Secret"),
        "fr/family/b.md": post("title: Secret"),
        "open.md": post("title: Open"),
        "open.fr.md": post("title: Secret\ndraft: true"),
        "ar/open.md": post("title: Secret\nvisibleTo: family"),
      },
      CONFIG,
    );
    const pages = await crawl(site.request, "http://localhost", ["/", "/sitemap.xml"]);
    for (const [url, { text }] of pages) assert.doesNotMatch(text, /Secret|family\/|(fr|ar)\/open/, url);
    for (const url of ["/fr/family/a.html", "/fr/family/b.html", "/fr/open.html", "/ar/open.html"])
      assert.equal(await site.status(url), 404, url);
  });

  it("hides the files that only a hidden translation names, and those that wait with an original", async () => {
    const later = "date: 2020-01-01\npublishDate: 2999-01-01";
    const files = {
      "tea.md": post("title: Tea"),
      "fr/fam.md": post("visibleTo: family", "![](fam.svg)"),
      "fam.svg": SVG,
      "a.md": post(later),
      "a.fr.md": "Text",
      "b.md": post("date: 2999-01-01\ntranslationKey: b"),
      "fr/bb.md": post("translationKey: b"),
      "c/_index.md": post("visibleTo: family"),
      "c/c.md": post("translationKey: c"),
      "fr/cc.md": post("translationKey: c\ndate: 2020-01-01"),
      "d/index.md": post("draft: true"),
      "d/index.fr.md": "Text",
      "d/d.svg": SVG,
      "fr/e/_index.md": post("visibleTo: family"),
      "e/e.fr.md": "Text",
      "f/_index.fr.md": post("draft: true"),
      "f/f.fr.md": "Text",
      "f/f.md": "Text",
    };
    const site = await blogOf(files, CONFIG);
    for (const url of "/fam.svg /fr/a.html /fr/bb.html /fr/cc.html /fr/d/ /d/d.svg /fr/e/e.html /fr/f/f.html".split(
      " ",
    ))
      assert.equal(await site.status(url), 404, url);
    assert.equal(await site.status("/f/f.html"), 200);
  });

  it("leads a ref to the first language where the reader's lacks the post, and shares a gallery", async () => {
    const site = await blogOf(
      { ...FILES, "ar/trip/index.md": '[a]({{< ref "tea.md" >}}) {{< gallery >}}', "ar/trip/own.svg": SVG },
      CONFIG,
    );
    assert.match(
      await site.text("/ar/trip/"),
      /localhost\/drinks\/tea.html.*localhost\/trip\/map.svg.*localhost\/ar\/trip\/own.svg/s,
    );
  });

  it("redirects by Accept-Language only when asked to, and then says so in Vary", async () => {
    const french = { headers: { "accept-language": "de, fr-CA;q=0.9, en;q=0.5" } };
    const usual = await (await blogOf(FILES, CONFIG)).request("/", french);
    assert.equal(usual.status, 200);
    assert.doesNotMatch(usual.headers.get("vary") ?? "", /language/i);

    const site = await blogOf(FILES, {
      ...CONFIG,
      plugins: defaultPlugins({ translations: { redirect: true } }),
    });
    const sent = await site.request("/", french);
    assert.deepEqual([sent.status, sent.headers.get("location")], [302, "http://localhost/fr/"]);
    const back = await site.request("/", { headers: { ...french.headers, referer: "http://localhost/fr/" } });
    assert.equal(back.status, 200);
    for (const { headers } of [sent, back, await site.request("/")])
      assert.match(headers.get("vary"), /Accept-Language/);
    assert.equal(await site.status("/alone.html", french), 200);
  });

  it("says what is wrong with the list of languages", async () => {
    await assert.rejects(blogOf({}, { languages: ["en", "French!"] }), /language tags/);
    await assert.rejects(blogOf({}, { languages: ["en", "EN"] }), /listed twice/);
    await assert.rejects(blogOf({}, { language: "fr", languages: ["en", "fr"] }), /Put it first/);
    await assert.rejects(blogOf({}, { languages: { en: {}, fr: { words: { serch: "x" } } } }), /search/);
  });

  it("checks a translation's links, and finds none broken in a sound blog", async () => {
    const site = makeSite(FILES, CONFIG);
    assert.match((await site.run(["check"])).stdout, /0 errors, 0 warnings/);
    site.write({ "ar/lost.md": post("title: x", "\n[a](nowhere.md)") });
    assert.match((await site.run(["check"])).stdout, /ar\/lost.md:5.*nowhere.md/s);
  });

  it("builds every language as it is served, and rebuilds what a new translation changes", async () => {
    const config = { ...CONFIG, url: "http://localhost", timezone: "UTC" };
    const site = makeSite(FILES, config);
    await site.run(["build"]);
    site.write({ "alone.fr.md": post("title: Seul") });
    const { code, stderr } = await site.run(["build"]);
    assert.deepEqual([code, stderr], [0, ""]);
    const built = readTree(path.join(site.dir, "site"));
    const served = await blogOf({ ...FILES, "alone.fr.md": post("title: Seul") }, config);
    for (const file of [
      "alone.html",
      "fr/alone.html",
      "fr/index.html",
      "ar/trip/index.html",
      "fr/tags/feuilles/index.html",
      "fr/archive/index.html",
    ])
      assert.equal(
        Buffer.from(built[file], "latin1").toString(),
        await served.text(`/${file.replace("index.html", "")}`),
        file,
      );
    assert.match(built["fr/search/part-1.json"], /infuser/);
    assert.doesNotMatch(built["search/part-1.json"], /infuser/);
  });
});

underBoth("translations", (open) => {
  it("have no broken link, and each page names its language", async () => {
    const { request, base } = await open(
      makeSite({ "a.md": post("title: A"), "a.ar.md": post("title: ب") }, { languages: ["en", "ar"] }),
    );
    const pages = await crawl(request, base);
    assert.ok(pages.has("/ar/a.html") && pages.has("/ar/index.atom") && pages.has("/ar/search/"));
    for (const [url, { status, headers, text }] of pages) {
      assert.equal(status, 200, url);
      if (!headers.get("content-type").includes("html")) continue;
      const [language, direction] = url.startsWith("/ar/") ? ["ar", "rtl"] : ["en", "ltr"];
      assert.equal(headers.get("content-language"), language, url);
      assert.ok(text.includes(`<html lang="${language}" dir="${direction}">`), url);
    }
  });
});

describe("a post's own lang", () => {
  const files = {
    "a.md": post("title: مرحبا\nlang: ar\ndate: 2026-01-02", "نص"),
    "b.md": post("title: Hello\ndate: 2026-01-01"),
  };
  const MARKED = /lang="ar" dir="rtl"/;

  for (const theme of [undefined, "cards"]) {
    it(`marks it wherever it shows in the ${theme ?? "default"} theme`, async () => {
      const site = await blogOf(files, theme ? { theme } : {});
      for (const url of ["/", "/a.html", "/b.html", "/archive/", `/search/?q=${encodeURIComponent("نص")}`])
        assert.match(await site.text(url), MARKED, url);
      assert.match(await site.text("/index.atom"), /<entry xml:lang="ar">/);
      assert.equal(JSON.parse(await site.text("/index.json")).items[0].language, "ar");
    });
  }

  it("marks its body in a flavour that knows nothing of languages", async () => {
    const site = await blogOf({ ...files, ...bare({ story: "$body" }) });
    assert.equal((await site.text("/a.html")).trim(), '<div lang="ar" dir="rtl"><p>نص</p>\n</div>');
    assert.equal((await site.text("/b.html")).trim(), "<p>Text.</p>");
  });

  it("takes nothing that is no language tag", async () => {
    const site = await blogOf({
      "a.md": post("title: A\nlang: '\"><b'"),
      "b.md": post("title: B\nlang: python"),
    });
    assert.doesNotMatch(await site.text("/"), /<article[^>]* lang=/);
  });
});

describe("between languages", () => {
  const at = (more, body) => post(`date: 2020-01-01\ntags: [tea]\n${more}`, body);
  const files = {
    "x/a.md": at(""),
    "x/a.fr.md": at(""),
    "x/b.md": at(""),
    "x/b.fr.md": at(""),
    "y/c.md": at("category: Own"),
  };
  const config = {
    languages: ["en", "fr"],
    numEntries: 1,
    plugins: defaultPlugins({ taxonomies: ["categories"] }),
  };

  for (const [from, to] of Object.entries({
    "/tags/tea/": "/fr/tags/tea/",
    "/fr/tags/tea/page/2/": "/tags/tea/",
    "/tags/": "/fr/tags/",
    "/x/page/2/": "/fr/x/",
    "/2020/01/": "/fr/2020/01/",
    "/fr/x/2020/": "/x/2020/",
    "/archive/": "/fr/archive/",
    "/search/?q=a": "/fr/search/",
    "/y/": "/fr/",
    "/categories/own/": "/fr/",
    "/nothing": "/fr/",
  }))
    it(`the switch on ${from} leads to ${to}`, async () => {
      const page = await (await blogOf(files, config)).text(from);
      assert.deepEqual(matches(page, /<a href="http:\/\/localhost([^"]*)" hreflang/g), [to]);
      assert.equal(alternatesOn(page).length, to !== "/fr/" && !/page|search/.test(from) ? 3 : 0);
    });

  it("a link to a post's file leads to that post in the reader's language, unless it names one", async () => {
    const links = ["b.md#end", "../y/c.md", "a.md", "d.md", "d.en.md", "e.md", "f.md", "/x/b.html"];
    const more = {
      "x/a.fr.md": at("", links.map((link) => `[L](${link})`).join(" ")),
      ...{ "x/d.en.md": at(""), "fr/x/d.md": at("") },
      ...{ "x/e.md": at("translationKey: k"), "autre.fr.md": at("translationKey: k") },
      ...{ "x/f.md": at(""), "x/f.fr.md": at("draft: true") },
    };
    const site = await blogOf({ ...files, ...more }, config);
    assert.deepEqual(matches(await site.text("/fr/x/a.html"), /localhost([^"]*)">L</g), [
      ...[
        "/fr/x/b.html#end",
        "/y/c.html",
        "/x/a.html",
        "/fr/x/d.html",
        "/x/d.html",
        "/fr/autre.html",
        "/x/f.html",
        "/x/b.html",
      ],
    ]);
  });

  it("the first language's tag as a prefix redirects, on a static site too", async () => {
    const site = await blogOf(files, config);
    for (const [from, to] of [
      ["/en/", "/"],
      ["/en", "/en/"],
      ["/en/x/a.html?b=1", "/x/a.html?b=1"],
      ["/en/index.rss", "/index.rss"],
    ])
      assert.equal((await site.request(from)).headers.get("location"), `http://localhost${to}`, from);
    for (const url of ["/en/nothing", "/fr/en/", "/en/en/"]) assert.equal(await site.status(url), 404, url);
    const built = makeSite(files, { url: "https://example.org", languages: ["en", "fr"] });
    await built.run(["build"]);
    assert.match(built.read("site/en/index.html"), /url=https:\/\/example\.org\/"/);
  });
});
