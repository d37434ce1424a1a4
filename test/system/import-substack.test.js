import assert from "node:assert/strict";
import { bodyIn, imported, zipOf } from "../helpers/exports.js";
import { readTree } from "../helpers/site.js";

const HOME = "https://www.loaves.example";
const PICTURE = "https://pictures.example/a.png";
const SMALL = `https://substackcdn.com/image/fetch/w_1456,c_limit/${encodeURIComponent(PICTURE)}`;
const HEAD =
  "post_id,post_date,is_published,email_sent_at,inbox_sent_at,type,audience,title,subtitle,podcast_url";
const row = (id, { published = true, type = "newsletter", audience = "everyone", rest = "Title,," } = {}) =>
  `${id},${published ? "2020-03-01T09:30:00.123Z" : ""},${published},,,${type},${audience},${rest}`;
const card = (name, data, inner = "", tag = "div") =>
  `<${tag} class="${name}" data-attrs="${JSON.stringify(data).replaceAll('"', "&quot;")}">${inner}</${tag}>`;

const BREAD = [
  `<p>Thanks, ${card("mention-wrap", { name: "The mill" }, "", "span")}.<a class="footnote-anchor" id="footnote-anchor-1" href="#footnote-1">1</a></p>`,
  `<div class="captioned-image-container"><figure><a class="image-link image2" href="${SMALL}"><div><picture><source srcset="${SMALL}"><img src="${SMALL}" alt="Loaf"></picture></div></a></figure></div>`,
  `<ul><li><p><a href="${HOME}/p/sound">Listen</a></p></li></ul><div><hr></div>`,
  card("youtube-wrap", { videoId: "abcdefghijk" }, "<iframe></iframe>"),
  card("twitter-embed", { url: "https://social.example/1", name: "The mill", full_text: "Fresh flour" }),
  '<label class="hide-text">Text within this block will maintain its spacing</label>',
  card("latex-rendered", { persistentExpression: "a<b" }),
  `<p class="button-wrapper"><a class="button primary" href="${HOME}/subscribe?"><span>Subscribe</span></a></p>`,
  '<div class="footnote"><a id="footnote-1" href="#footnote-anchor-1">1</a><div class="footnote-content"><p>Noted</p></div></div>',
].join("");

const FILES = {
  "posts.csv": [
    HEAD,
    row("1.bread", { rest: '"Bread, salt",Rye &amp; wheat,' }),
    row("2.sound", { type: "podcast", rest: "Sound,,https://sound.example/a.mp3" }),
    row("3.us", { type: "page" }),
    row("4.paid", { audience: "only_paid" }),
    row("5.free", { audience: "only_free" }),
    row("6.odd", { audience: "new_kind" }),
    row("7.walled"),
    row("8.", { published: false, rest: ",," }),
    row("9.mail", { type: "adhoc_email" }),
    row("10.lost"),
  ].join("\n"),
  "posts/1.bread.html": BREAD,
  "posts/2.sound.html": card("poll-embed", { id: 1 }),
  "posts/3.us.html": "<p>Us</p>",
  "posts/7.walled.html": '<p>Free</p><div class="paywall-jump"></div><p>Hush</p>',
  ...Object.fromEntries(
    ["4.paid", "5.free", "6.odd", "8.", "9.mail", "11.unlisted"].map((id) => [
      `posts/${id}.html`,
      "<p>Hush</p>",
    ]),
  ),
  "posts/1.opens.csv": "email\nreader@mail.example",
  "email_list.loaves.csv": "email\nreader@mail.example",
};

describe("blosxom import, from Substack", () => {
  let site;
  let written;
  let built;
  before(async () => {
    site = await imported({ "export.zip": zipOf(FILES) }, "export.zip");
    assert.equal(site.stderr, "");
    written = readTree(site.out);
    built = await site.built();
  });

  it("writes a post with its subtitle, and its cards as plain text", () => {
    const text = site.entry("2020-03-01-bread.md");
    assert.match(site.stdout, /^Found Substack/);
    assert.match(text, /^---\ntitle: Bread, salt\ndate: 2020-03-01T09:30:00Z\ndescription: "Rye & wheat"\n/);
    assert.deepEqual(bodyIn(text).split("\n\n"), [
      'Thanks, The mill.<sup><a id="footnote-anchor-1" href="#footnote-1">1</a></sup>',
      `![Loaf](${PICTURE})`,
      ...["-   [Listen](/p/sound)", "* * *", "{{< youtube abcdefghijk >}}"],
      "> Fresh flour\n> \n> [The mill](https://social.example/1)",
      "```latex\na<b\n```",
      '<a id="footnote-1" href="#footnote-anchor-1">1</a>. Noted',
    ]);
  });

  it("keeps the addresses of posts, pages and the feed, and the ids in it", async () => {
    assert.match(await site.get("/p/bread"), /Fresh flour/);
    assert.ok(Object.keys(built).some((name) => name.startsWith("p/us")));
    assert.match(await site.get("/feed"), /Location: \S*\/index\.rss/);
    assert.match(built["index.rss"], />https:\/\/www\.loaves\.example\/p\/bread<\/guid>/);
    assert.match(built["index.rss"], /<enclosure url="https:\/\/sound\.example\/a\.mp3"/);
  });

  it("keeps every hidden post, and publishes none", () => {
    assert.equal(Object.values(written).filter((text) => text.includes("Hush")).length, 7);
    for (const [name, text] of Object.entries(built)) assert.doesNotMatch(text, /Hush/, name);
    assert.match(site.entry("2020-03-01-paid.md"), /visibleTo: paid\n/);
  });

  it("writes no personal data, and names what it left", () => {
    assert.doesNotMatch(JSON.stringify(written) + site.stdout, /mail\.example/);
    for (const line of [
      /Personal data is left.*2 files/,
      /1 on pictures\.example/,
      /no text for 2020-03-01-lost\.md/,
      /Not in posts\.csv.*unlisted\.md/,
      /poll-embed, in 2020-03-01-sound\.md/,
      /Buttons and forms.*bread\.md/,
    ])
      assert.match(site.stdout, line);
  });

  it("writes the same from the unpacked ZIP, and from a ZIP of that folder", async () => {
    const below = Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`export/${name}`, text]));
    assert.deepEqual(readTree((await imported(FILES)).out), written);
    assert.deepEqual(readTree((await imported({ "a.zip": zipOf(below) }, "a.zip")).out), written);
  });

  it("finds the export around its folder of posts", async () => {
    assert.deepEqual(readTree((await imported(FILES, "posts")).out), written);
  });

  it("refuses a list of posts that is cut short", async () => {
    const cut = await imported({ ...FILES, "posts.csv": FILES["posts.csv"].slice(0, -20) });
    assert.match(cut.stderr, /posts\.csv is damaged or cut short/);
    assert.deepEqual(readTree(cut.out), {});
  });
});
