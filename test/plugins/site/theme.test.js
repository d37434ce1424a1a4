import assert from "node:assert/strict";
import { defaultPlugins } from "blosxom-ts/plugins";
import { blogOf, matches, post, withoutThemeScript } from "../../helpers/blog.js";
import { makeSite } from "../../helpers/site.js";

const POSTS = Object.fromEntries(
  [1, 2, 3, 4, 5].map((n) => [
    `x/y/p${n}.md`,
    post(`title: P${n}\ndate: 2020-01-0${n}\ntags: [tea]`, "Green tea."),
  ]),
);

describe("theme", () => {
  it("has an icon, and prefers the blog's own", async () => {
    const iconOf = async (files) => {
      const site = await blogOf(files);
      const path = /rel="icon" href="(.*?)"/.exec(await site.text("/"))[1];
      return [path, (await site.request(path)).headers.get("content-type").split(";")[0]];
    };
    assert.deepEqual(await iconOf({}), ["/favicon.svg", "image/svg+xml"]);
    assert.deepEqual(await iconOf({ "favicon.png": "x" }), ["/favicon.png", "image/png"]);
  });

  it("takes a preview picture from a map or a list", async () => {
    for (const front of ["image: {path: p.png, alt: P}", "images: [p.png]", "cover: true\nthumbnail: p.png"])
      assert.match(
        await (await blogOf({ "a.md": post(front) })).text("/a.html"),
        /og:image" content="[^"]*\/p\.png"/,
      );
  });

  it("gives a post its title, canonical link, description, Open Graph tags and feeds", async () => {
    const site = await blogOf(
      { "x/a.md": post('title: "A & B"\ndate: 2020-03-01', 'Say "hi".\n\n![](pic.png)') },
      { title: "Blog" },
    );
    const page = await site.text("/2020/x/a.html?utm=1");
    for (const part of [
      "<title>A &amp; B · Blog</title>",
      '<link rel="canonical" href="http://localhost/x/a.html">',
      '<meta name="description" content="Say &quot;hi&quot;.">',
      '<meta property="og:image" content="http://localhost/x/pic.png">',
      '<meta name="twitter:card" content="summary_large_image">',
      'title="Blog (Atom)" href="http://localhost/index.atom"',
    ]) {
      assert.ok(page.includes(part), part);
    }
    assert.doesNotMatch(withoutThemeScript(page), /<script|\$\w/);
  });

  it("writes dates in the blog's language and zone, and takes other words", async () => {
    const plugins = defaultPlugins({ words: { archive: "Archives", skip: "Au contenu" } });
    const site = await blogOf(
      { "a.md": post("date: 2020-02-29T23:30Z") },
      { language: "fr", timezone: "Europe/Paris", plugins },
    );
    assert.match(await site.text("/"), /lang="fr".*Au contenu.*>Archives<.*>1 mars 2020</s);
    assert.throws(() => defaultPlugins({ words: { archiv: "x" } }), /Did you mean "archive"/);
  });

  it("lets one chunk or the style sheet be replaced alone", async () => {
    const site = await blogOf({
      ...POSTS,
      "../flavours/story.html": "[$title]",
      "../flavours/theme.css": "p {}",
    });
    assert.match(await site.text("/"), /theme\.css.*\[P5\]\[P4\].*<footer/s);
    assert.equal(await site.text("/theme.css"), "p {}");
  });

  it("links to nothing that is switched off, and takes a replacement", async () => {
    const own = { name: "seo", cacheable: true, head: () => ({ tags: "OWN" }) };
    const site = await blogOf(POSTS, {
      plugins: defaultPlugins({
        search: false,
        tags: false,
        archives: false,
        feeds: { formats: ["rss"] },
        seo: own,
      }),
    });
    const page = await site.text("/");
    assert.deepEqual(
      [/search|tags\/|archive|atom/.test(page), page.includes("OWN"), await site.status("/search")],
      [false, true, 404],
    );
  });
});

describe("the theme's options", () => {
  const siteWith = (theme, files = POSTS) =>
    blogOf(files, { title: "Notes", plugins: defaultPlugins({ theme }) });

  it("set the accent and the fonts after the shared styles, and over a style sheet of the blog's", async () => {
    const options = { accent: "Teal", font: { text: "mono", headings: '"Gill Sans", sans-serif' } };
    const set =
      /--accent: [^;]*from Teal [^;]*;\s*--text-font: var\(--mono\);\s*--heading-font: "Gill Sans", sans-serif;\s*\}\s*$/;
    const css = await (await siteWith(options)).text("/theme.css");
    assert.match(css, set);
    assert.doesNotMatch(css, /@import/);
    const own = await siteWith(options, { "../flavours/theme.css": '@import "blosxom-ts/base.css";\np {}' });
    assert.match(await own.text("/theme.css"), /--paper:.*\np \{\}.*from Teal/s);
    assert.match(await own.text("/favicon.svg"), /fill="Teal"/);
  });

  for (const [options, message] of [
    ["cards", /a look's name goes in the config's own theme/],
    [{ accent: "tael" }, /"accent" must be a colour such as/],
    [{ accent: "red; } body {" }, /"accent" must be a colour/],
    [{ font: "Georgia" }, /a list that ends in a generic font/],
    [{ font: { body: "sans" } }, /"font" has no option "body"/],
    [{ logo: "https://example.org/a.png" }, /a picture among the entries/],
    [{ social: { Me: "example.org/me" } }, /start with https:/],
    [{ social: ["https://example.org/me"] }, /names with addresses/],
    [{ lists: "summary" }, /"whole" or "summaries"/],
  ])
    it(`refuse ${JSON.stringify(options)}`, () =>
      assert.throws(() => defaultPlugins({ theme: options }), message));

  it("put a square logo beside the title and a wide one in its place, each with its size", async () => {
    const nameWith = async (box) => {
      const site = await siteWith({ logo: "my logo.svg" }, { "my logo.svg": `<svg viewBox="0 0 ${box}"/>` });
      return /class="name"[^>]*>(.*?)<\/a>/.exec(await site.text("/"))[1];
    };
    assert.equal(
      await nameWith("8 8"),
      '<img class="logo" src="/my%20logo.svg" alt="" width="36" height="36">Notes',
    );
    assert.equal(
      await nameWith("32 8"),
      '<img class="logo" src="/my%20logo.svg" alt="Notes" width="144" height="36">',
    );
  });

  it("name a logo that is not there", async () => {
    const site = makeSite(POSTS, '{ plugins: bundled.defaultPlugins({ theme: { logo: "/logo.svg" } }) }');
    const { stdout, stderr } = await site.run(["check"]);
    assert.match(stdout + stderr, /logo\.svg: warning: The theme's logo, \/logo\.svg, is not there/);
  });
});

describe("a contents list", () => {
  const words = "word ".repeat(600);
  const listIn = async (front, body) => {
    const page = await (await blogOf({ "a.md": post(`title: A\n${front}`, body) })).text("/a.html");
    return /<nav class="contents".*?<\/summary>(.*?)<\/details>/s
      .exec(page)?.[1]
      .replace(/<\/?li>|<\/a>/g, "");
  };

  it("has the two highest levels, as text, with the ids that the page gave them", async () => {
    assert.equal(
      await listIn("", `### Before\n\n## Comments\n\n### a < b\n\n#### Deep\n\n## End\n\n${words}`),
      '<ol><a href="#before">Before<a href="#comments--2">Comments<ol><a href="#a--b">a &lt; b</ol><a href="#end">End</ol>',
    );
  });

  it("is left out of a short post, and of one that has its own or wants none", async () => {
    const headings = "## A1\n\n## B\n\n## C\n\n";
    for (const [front, body] of [
      ["", headings],
      ["", `## B\n\n${words}`],
      ["toc: false", headings + words],
      ["", `[[toc]]\n\n${headings}${words}`],
    ])
      assert.equal(await listIn(front, body), undefined, front + body.slice(0, 30));
  });
});

describe("related posts", () => {
  it("go by tags and other terms, then by folder, then by date, and are never hidden ones", async () => {
    const at = (day, more) => post(`title: D${day}\ndate: 2020-01-${day}\n${more}`);
    const files = {
      "x/own.md": at(15, "tags: [a, b]\nseries: S"),
      "far.md": at(28, "tags: [a]\nseries: S"),
      "near.md": at(16, "tags: [b]"),
      "later.md": at(20, "tags: [a]"),
      "x/beside.md": at(14, ""),
      "secret.md": at(13, "tags: [a, b]\nseries: S\nvisibleTo: members"),
    };
    const site = await blogOf(files, { plugins: defaultPlugins({ taxonomies: ["series"] }) });
    const section = /<section class="related">.*?<\/section>/s.exec(await site.text("/x/own.html"))[0];
    assert.deepEqual(matches(section, />(D\d+)</g), ["D28", "D16", "D20"]);
  });
});
