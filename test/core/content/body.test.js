import assert from "node:assert/strict";
import { defaultPlugins, markdown } from "blosxom-ts/plugins";
import { bare, blogOf, post } from "../../helpers/blog.js";

/** What `pick` makes of the finished body of `x/a.md`. */
async function finished(source, pick, { files, config } = {}) {
  let result;
  const last = async (ctx) => {
    result = pick(await ctx.read(ctx.index.byFile("x/a.md")));
  };
  const site = await blogOf(
    { "x/a.md": source, ...files },
    { ...config, plugins: [markdown(), { name: "reader", last }] },
  );
  assert.equal(await site.status("/"), 200, site.logs.join("\n"));
  return result;
}

const titled = (body) => post("title: A", body);

describe("a finished body", () => {
  it("has its plain text, word count and headings, without what a reader does not see", async () => {
    const body =
      "Salt &amp; *pep*per — it's 2 a.m.\n\n## One `x`\n\n<script>var a = '<p>';</script><!-- no -->\n\n<h3>日本語</h3>";
    assert.deepEqual(
      await finished(titled(body), ({ text, wordCount, headings }) => [text, wordCount, headings]),
      [
        "Salt & pepper — it's 2 a.m. One x 日本語",
        10,
        [
          { level: 2, id: "one-x", text: "One x" },
          { level: 3, id: undefined, text: "日本語" },
        ],
      ],
    );
  });

  it("has the front matter's summary, or else its first words", async () => {
    const summary = (source) => finished(source, (text) => text.summary);
    assert.equal(await summary(post("title: A\ndescription: Own")), "Own");
    assert.equal(await summary(titled("word ".repeat(100))), `${"word ".repeat(30)}word word…`);
  });

  const LONG = "This opening sentence is long enough to say what the whole of the post is about";
  for (const [what, body, expected] of [
    [
      "no heading, code or caption",
      "## A\n\n<figure><figcaption>B</figcaption></figure>\n\nTea.\n\n    c\n\nCake.",
      "Tea. Cake.",
    ],
    ["nothing from after a code block", `${LONG}:\n\n    c\n\nCake.`, `${LONG}…`],
    ["nothing from after the mark", "Tea.\n\n<!-- more -->\n\nCake.", "Tea."],
    [
      "all from before the mark",
      `${LONG}. ${LONG}. ${LONG}.\n\n<!--more-->\n\nCake.`,
      `${LONG}. ${LONG}. ${LONG}.`,
    ],
    ["whole sentences", `${LONG} at last. ${LONG} at last.`, `${LONG} at last.`],
    ["no stop before its ellipsis", "go on... ".repeat(40), `${"go on... ".repeat(16)}go on... go…`],
    ["no comma before its ellipsis", "word, ".repeat(40), `${"word, ".repeat(25)}word…`],
    ["a list, if there is nothing else", "- Tea\n- Cake", "Tea Cake"],
  ])
    it(`has ${what} in its summary`, async () => {
      assert.equal(await finished(titled(body), (text) => text.summary), expected);
    });

  it("has no contents list, footnotes or ruby in its summary", async () => {
    const body = "[[toc]]\n\n## One\n\nTea[^1] <ruby>茶<rp>(</rp><rt>ちゃ</rt></ruby>.\n\n[^1]: Note";
    assert.equal(await finished(titled(body), (text) => text.summary), "Tea 茶.");
  });

  it("says which post or file each link and picture leads to", async () => {
    const body =
      "[one](../b.md#top) [two](https://e.org/blog/b.html) [three](https://other.org/b.html) [four](none.md) ![P](p%201.png)";
    const files = { "b.md": titled(""), "x/p 1.png": "" };
    const [links, pictures] = await finished(titled(body), (text) => [text.links, text.pictures], { files });
    assert.deepEqual(links[0], { href: "../b.md#top", text: "one", path: "/b.html" });
    assert.deepEqual(
      links.slice(1).map(({ path }) => path),
      [undefined, undefined, undefined],
    );
    const withUrl = { files, config: { url: "https://e.org/blog" } };
    assert.equal(await finished(titled(body), (text) => text.links[1].path, withUrl), "/b.html");
    assert.deepEqual(pictures, [{ src: "p%201.png", alt: "P", path: "/x/p%201.png" }]);
  });

  it("gives the HTML for a page, a list and a feed", async () => {
    const body =
      '<p><a href="p.png">P</a> <a href="#end">E</a> <a href=/out>O</a><!-- more --><i id="end"></i></p>';
    const pick = (text) => [
      text.excerpt,
      ...["page", "list", "feed"].map((place) => text.html(place).trim()),
    ];
    assert.deepEqual(await finished(titled(body), pick, { files: { "x/p.png": "" } }), [
      '<p><a href="p.png">P</a> <a href="#end">E</a> <a href=/out>O</a></p>',
      '<p><a href="http://localhost/x/p.png">P</a> <a href="#end">E</a> <a href=/out>O</a><!-- more --><i id="end"></i></p>',
      '<p><a href="http://localhost/x/p.png">P</a> <a href="http://localhost/x/a.html#end">E</a> <a href=/out>O</a></p>',
      '<p><a href="http://localhost/x/p.png">P</a> <a href="http://localhost/x/a.html#end">E</a> <a href="http://localhost/out">O</a><!-- more --><i id="end"></i></p>',
    ]);
  });

  it("has the links and the cut mark that an early story hook adds seen to as well", async () => {
    const story = (_, each) => void Object.assign(each, { body: `<img src="p.png"><!--more-->${each.body}` });
    const site = await blogOf(
      { ...bare({ story: "$body" }), "x/a.md": titled("Rest") },
      { plugins: [defaultPlugins(), { name: "early", order: { story: { before: "excerpts" } }, story }] },
    );
    assert.match(await site.text("/"), /^<img src="http:\/\/localhost\/x\/p\.png">\n<p class="more">/);
  });
});
