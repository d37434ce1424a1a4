import assert from "node:assert/strict";
import { markdown } from "blosxom-ts/plugins";
import { bare, blogOf, post } from "../../helpers/blog.js";

async function render(text, options, front = "") {
  const site = await blogOf(
    { ...bare({ story: "$body" }), "a.md": post(`title: A\n${front}`, text) },
    { plugins: [markdown(options)] },
  );
  return (await site.text("/")).replace(/<a class="anchor"[^>]*><\/a>|\n/g, "");
}

describe("markdown", () => {
  for (const [input, output] of [
    [
      "| a |\n|--:|\n| 1 |",
      '<table><thead><tr><th align="right">a</th></tr></thead><tbody><tr><td align="right">1</td></tr></tbody></table>',
    ],
    [
      "- [x] done\n- \\[ ] not",
      '<ul><li class="task"><label><input type="checkbox" disabled checked> done</label></li><li>[ ] not</li></ul>',
    ],
    [
      "## Thé *vert*!\n## Thé vert\n## Own {#x}",
      '<h2 id="thé-vert">Thé <em>vert</em>!</h2><h2 id="thé-vert-1">Thé vert</h2><h2 id="x">Own</h2>',
    ],
    [
      "[[toc]]\n## A\n### B\n## C",
      '<div class="toc"><ul><li><a href="#a">A</a><ul><li><a href="#b">B</a></li></ul></li><li><a href="#c">C</a></li></ul></div><h2 id="a">A</h2><h3 id="b">B</h3><h2 id="c">C</h2>',
    ],
    [
      "```js\nlet a\n```",
      '<pre><code class="language-js"><span class="hljs-keyword">let</span> a</code></pre>',
    ],
    ["```nosuch\n<b>\n```", '<pre><code class="language-nosuch">&lt;b&gt;</code></pre>'],
    ["$5 or $x$", "<p>$5 or $x$</p>"],
    [
      "README.md, https://example.org",
      '<p>README.md, <a href="https://example.org">https://example.org</a></p>',
    ],
    ["<div onclick='x()'>{% raw %} {{< ref >}}</div>", "<div onclick='x()'>{% raw %} {{< ref >}}</div>"],
  ]) {
    it(`renders ${JSON.stringify(input)}`, async () => assert.equal(await render(input), output));
  }

  it("loads a rare grammar when a post names it", async () =>
    assert.match(await render("```haskell\nimport X\n```"), /hljs-keyword/));

  it("renders maths on request, and still leaves prices alone", async () => {
    for (const [options, front] of [
      [{ math: true }, ""],
      [{}, "math: true"],
    ]) {
      assert.match(
        await render("$x^2$ costs $5 or $6\n\n$$\ny\n$$", options, front),
        /^<link [^>]*temml.css"><p><math>.*<msup>.*<\/math> costs \$5 or \$6<\/p><math display="block"/,
      );
    }
  });

  it("takes markdown-it plugins", async () => {
    assert.equal(await render("*a*", { configure: (parser) => parser.disable("emphasis") }), "<p>*a*</p>");
  });

  it("gives templates any other key, as text", async () => {
    const files = {
      ...bare({ story: "$meta::mood $meta::sub_title $meta::who::name $title" }),
      "a.md": post("Title: <A>\nMood: <b>\nsub-title: x\nwho: { name: Ann }"),
    };
    assert.equal(
      await (await blogOf(files, { plugins: [markdown()] })).text("/"),
      "&lt;b&gt; x Ann &lt;A&gt;",
    );
  });
});
