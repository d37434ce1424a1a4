import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { bodyIn, imported, zipOf } from "../helpers/exports.js";
import { readTree } from "../helpers/site.js";

const IMAGES = "__GHOST_URL__/content/images";
const picture = (name) => `<img src="${IMAGES}/${name}" alt="">`;
const post = (slug, html, fields) => ({
  ...{ id: `id-${slug}`, slug, title: slug, html, type: "post", status: "published", visibility: "public" },
  ...{ published_at: "2020-03-01T23:30:00.000Z", ...fields },
});
const exportOf = (posts, { settings = {}, ...tables } = {}) =>
  JSON.stringify({
    db: [
      {
        meta: { exported_on: 1, version: "6.0.0" },
        data: {
          posts,
          settings: Object.entries(settings).map(([key, value]) => ({ key, value })),
          ...tables,
        },
      },
    ],
  });
const gated = (isOpen, html) =>
  `<!--kg-gated-block:begin nonMember:${isOpen} memberSegment:"status:-free" -->${html}<!--kg-gated-block:end-->`;

const CARDS = `<h2 id="two-words">Two words</h2>
<figure class="kg-card kg-image-card"><img src="https://pictures.example/b.png" class="kg-image" alt="B" loading="lazy"><figcaption><span style="white-space: pre-wrap;">Below</span></figcaption></figure>
<figure class="kg-card kg-embed-card"><iframe src="https://www.youtube.com/embed/abcdefghijk?feature=oembed"></iframe></figure>
<div class="kg-card kg-callout-card"><div class="kg-callout-emoji">!</div><div class="kg-callout-text">Mind <b>this</b></div></div>
<div class="kg-card kg-toggle-card"><div><h4 class="kg-toggle-heading-text">Why?</h4><button><svg></svg></button></div><div class="kg-toggle-content"><p>Because</p></div></div>
<figure class="kg-card kg-bookmark-card"><a href="https://mill.example/"><div class="kg-bookmark-title">Mill</div><div class="kg-bookmark-description">Flour</div></a></figure>
<div class="kg-card kg-file-card"><a href="__GHOST_URL__/content/files/notes.txt"><div class="kg-file-card-title">Notes</div></a></div>
<div class="kg-card kg-signup-card"><form></form></div>
<!--kg-card-begin: html--><p>Own</p><!--kg-card-end: html-->${gated(true, "<p>Open</p>")}${gated(false, `<p>Hush${picture("gated.png")}</p>`)}`;

const SITE = exportOf(
  [
    post(
      "bread",
      `<p>Start ${picture("size/w600/a.png")} ${picture("gone.png")} <a href="__GHOST_URL__/about/">Us</a></p>`,
      {
        ...{ title: "Bread: a diary", custom_excerpt: "In short", feature_image: `${IMAGES}/cover.png` },
        ...{ updated_at: "2021-01-01 10:00:00", canonical_url: "https://first.example/bread" },
      },
    ),
    post("cards", CARDS, { lexical: '{"root":{"children":[{"type":"email"}]}}' }),
    post("about", "<p>Us</p>", { type: "page" }),
    post(
      "paid",
      `<p>Hush ${picture("paid.png")} ${picture("a.png")}</p><a href="/content/files/paid.md">x</a>`,
      { visibility: "paid" },
    ),
    post("members", "<p>Hush</p>", {
      visibility: "members",
      feature_image: `${IMAGES}/members.png`,
      type: "page",
    }),
    post("tier", "<p>Hush</p>", { visibility: "tiers" }),
    post("odd", "<p>Hush</p>", { visibility: "label:friends" }),
    post("walled", "<p>Free</p><!--members-only--><p>Hush</p>"),
    post("draft", `<p>Hush ${picture("draft.png")}</p>`, { status: "draft" }),
    post("sent", "<p>Hush</p>", { status: "sent" }),
    post("mail", "<p>Hush</p>"),
    post("soon", `<p>Hush ${picture("soon.png")}</p>`, {
      status: "scheduled",
      published_at: "2999-01-01T00:00:00.000Z",
    }),
    post("raw", null, { lexical: '{"root":{"children":[{"children":[{"text":"Hush "},{"text":"now"}]}]}}' }),
  ],
  {
    settings: {
      title: "Loaves",
      timezone: "Asia/Tokyo",
      navigation: '[{"label":"About","url":"/about/"}]',
      password: "sesame",
    },
    tags: [
      { id: "t1", name: "Rye flour", slug: "rye", description: "Dark" },
      { id: "t2", name: "#hush", slug: "hash-hush", visibility: "internal" },
      { id: "t3", name: "Hush hush", slug: "hush", description: "Hush" },
    ],
    posts_tags: [
      ["bread", "t1"],
      ["bread", "t2"],
      ["paid", "t3"],
    ].map(([slug, id]) => ({ post_id: `id-${slug}`, tag_id: id })),
    users: [{ id: "u1", name: "The baker", slug: "baker", email: "baker@mail.example", password: "sesame" }],
    posts_authors: [{ post_id: "id-bread", author_id: "u1" }],
    posts_meta: [{ id: "m1", post_id: "id-mail", email_only: 1 }],
    products: [{ id: "p1", slug: "gold" }],
    posts_products: [{ post_id: "id-tier", product_id: "p1" }],
  },
);
const CONTENT = {
  ...{
    "images/a.png": "a",
    "images/cover.png": "cover",
    "files/notes.txt": "Notes",
    "files/paid.md": "Hush",
  },
  ...Object.fromEntries(
    ["paid", "members", "draft", "soon", "gated", "unused"].map((name) => [`images/${name}.png`, "Hush"]),
  ),
  "data/members-from-v6.csv": "email\nreader@mail.example",
};
const BACKUP = { "data/content-from-v6.json": SITE, "themes/casper/package.json": "{}", ...CONTENT };

describe("blosxom import, from Ghost", () => {
  describe("a backup", () => {
    let site;
    let written;
    let built;
    before(async () => {
      site = await imported({ "backup.zip": zipOf(BACKUP) }, "backup.zip");
      assert.equal(site.stderr, "");
      written = readTree(site.out);
      built = await site.built();
    });

    it("writes a post with all that is known of it", () => {
      assert.match(site.stdout, /^Found Ghost, .*\n.*Asia\/Tokyo/);
      assert.equal(
        site.entry("2020-03-01-bread.md"),
        `---
title: "Bread: a diary"
date: 2020-03-01T23:30:00Z
image: /content/images/cover.png
updated: 2021-01-01T10:00:00Z
authors: [The baker]
tags: [Rye flour]
description: In short
canonical: "https://first.example/bread"
guid: id-bread
permalink: /bread/
---

Start ![](/content/images/a.png) ![](/content/images/gone.png) [Us](/about/)
`,
      );
    });

    it("rewrites cards as plain text", () => {
      assert.deepEqual(bodyIn(site.entry("2020-03-01-cards.md")).split("\n\n"), [
        "## Two words",
        '<figure><img src="https://pictures.example/b.png" alt="B"><figcaption>Below</figcaption></figure>',
        "{{< youtube abcdefghijk >}}",
        "> ! Mind **this**",
        "<details><summary>Why?</summary><p>Because</p></details>",
        "> [Mill](https://mill.example/)\n> \n> Flour",
        ...["[Notes](/content/files/notes.txt)", "Own", "Open"],
      ]);
    });

    it("keeps the addresses of posts, pages, files, lists and feeds", async () => {
      assert.match(built["bread/index.html"], /href="[^"]*\/about\/"[^>]*>about</);
      assert.equal(built["content/images/a.png"], "a");
      assert.equal(built["content/files/notes.txt"], "Notes");
      assert.match(built["index.rss"], /<guid isPermaLink="false">id-bread</);
      assert.match(built["tag/rye-flour/index.html"], /Dark/);
      assert.match(built["author/the-baker/index.rss"], /id-bread/);
      const moves = {
        ...{ "/rss/": "/index.rss", "/author/baker/": "/author/the-baker/" },
        ...{ "/tag/rye/rss/": "/tag/rye/index.rss", "/tag/rye/index.rss": "/tag/rye-flour/index.rss" },
      };
      for (const [from, to] of Object.entries(moves))
        assert.match(await site.get(from), new RegExp(`Location: \\S*${to}\\s`));
    });

    it("publishes no hidden post, card, tag or picture", () => {
      for (const [name, text] of Object.entries(built)) assert.doesNotMatch(name + text, /hush/i, name);
      assert.equal(site.entry("2020-03-01-paid/paid.png"), "Hush");
      assert.match(site.entry("2020-03-01-paid/index.md"), /visibleTo: paid\n.*Hush !\[\]\(paid\.png\)/s);
      assert.match(site.entry("2020-03-01-tier.md"), /visibleTo: gold\n/);
      assert.match(site.entry("2020-03-01-raw.md"), /draft: true\n.*\nHush now\n/s);
    });

    it("writes no personal data, and names what it left", () => {
      assert.doesNotMatch(JSON.stringify(written) + site.stdout, /mail\.example|sesame/);
      for (const line of [
        /Personal data is left.*members-from-v6\.csv/,
        /1 file that the export lacks: \/content\/images\/gone\.png/,
        /1 on pictures\.example/,
        /only members saw.*cards\.md/,
        /only in the email.*cards\.md/,
        /Sign-up forms.*cards\.md/,
        /only by email.*sent\.md.*mail\.md/,
        /could not be kept hidden: \/content\/files\/paid\.md/,
        /Internal tags.*bread\.md/,
      ])
        assert.match(site.stdout, line);
    });

    it("writes the same from a JSON file with content/ beside it, and from the unpacked backup", async () => {
      const content = Object.fromEntries(
        Object.entries(CONTENT).map(([name, text]) => [`content/${name}`, text]),
      );
      assert.deepEqual(readTree((await imported({ "a.json": SITE, ...content }, "a.json")).out), written);
      assert.deepEqual(readTree((await imported(BACKUP)).out), written);
    });

    it("leaves edits alone on a second run", async () => {
      const edited = { "entries/2020-03-01-bread.md": "Mine", "ghost-uploads/content/images/a.png": "Mine" };
      for (const [name, text] of Object.entries(edited)) fs.writeFileSync(path.join(site.out, name), text);
      fs.rmSync(path.join(site.out, "blosxom.config.ts"));
      fs.rmSync(path.join(site.out, "entries/2020-03-01-paid"), { recursive: true });
      assert.match((await site.again()).stdout, /There already.*bread\.md/);
      const now = readTree(site.out);
      const { "blosxom.config.ts": _, ...files } = written;
      for (const [name, text] of Object.entries({ ...files, ...edited })) assert.equal(now[name], text, name);
    });
  });

  it("reads an early export, with dated addresses and a password", async () => {
    const old = {
      id: 1,
      uuid: "u-u",
      slug: "old",
      title: "Old",
      html: "<p>Old</p>",
      status: "published",
      page: 0,
    };
    const settings = {
      permalinks: "/:year/:month/:day/:slug/",
      activeTimezone: "Asia/Tokyo",
      isPrivate: "true",
    };
    const json = exportOf([{ ...old, author_id: 1, published_at: Date.UTC(2015, 0, 1, 23) }], {
      settings,
      users: [{ id: 1, name: "The baker" }],
    });
    const site = await imported({ "a.json": json });
    assert.match(
      site.entry("2015-01-01-old.md"),
      /visibleTo: private\nauthors: \[The baker\]\nguid: u-u\npermalink: \/2015\/01\/02\/old\/\n/,
    );
  });

  it("takes the posts' addresses from routes.yaml, and names what else is there", async () => {
    const site = await imported({
      "a.json": exportOf([post("bread", "<p>Bread</p>")]),
      "content/settings/routes.yaml": "collections:\n  /blog/:\n    permalink: /blog/{year}/{slug}/\n",
      "content/data/redirects.yaml": "301:\n",
    });
    assert.match(site.entry("2020-03-01-bread.md"), /permalink: \/blog\/2020\/bread\/\n/);
    assert.match(site.stdout, /routes of its own.*Redirects: data\/redirects\.yaml/s);
  });

  it("leaves a folder of posts that keeps an old export to its own reader", async () => {
    const site = await imported({ "a.json": SITE, "tea.md": "Tea" });
    assert.match(site.stdout, /^Found (?!Ghost).*with 1 post/);
    const below = await imported({ "a.json": SITE, "site/hugo.toml": "", "site/content/tea.md": "Tea" });
    assert.match(below.stdout, /^Found Hugo/);
  });

  it("writes nothing outside the blog, whatever a post names", async () => {
    const json = exportOf([post("../../up", '<img src="/content/images/../../secret.png">')]);
    const site = await imported(
      { "old/a.json": json, "old/content/images/a.png": "a", "old/secret.png": "Hush" },
      "old",
    );
    assert.deepEqual(Object.keys(readTree(path.join(site.out, "entries"))), ["2020-03-01-up.md"]);
    assert.doesNotMatch(JSON.stringify(readTree(site.out)), /Hush/);
  });

  const stored = zipOf(
    { "a.json": exportOf([post("a", picture("a.png"))]), "images/a.png": "intact" },
    { isStored: true },
  );
  for (const [what, name, bytes, error] of [
    ["JSON that is cut short", "a.json", SITE.slice(0, 500), /a\.json is damaged or cut short/],
    ["other JSON", "a.json", "[1]", /not an export of Ghost's/],
    ["a ZIP that is cut short", "a.zip", stored.subarray(0, 200), /a\.zip is damaged or cut short/],
    [
      "a damaged picture",
      "a.zip",
      Buffer.from(stored.toString("latin1").replace("intact", "broken"), "latin1"),
      /checksum/,
    ],
    ["another ZIP", "a.zip", zipOf({ "a.txt": "A" }), /neither Ghost's/],
    [
      "a name that leads outside a ZIP",
      "a.zip",
      zipOf({ ...BACKUP, "images/../../a.png": "" }),
      /leads outside/,
    ],
  ])
    it(`refuses ${what}`, async () => {
      const site = await imported({ [name]: bytes }, name);
      assert.match(site.stderr, error);
      assert.deepEqual(readTree(site.out), {});
    });
});
