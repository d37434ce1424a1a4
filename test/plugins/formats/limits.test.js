import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { defaultPlugins } from "blosxom-ts/plugins";
import { blogOf, post } from "../../helpers/blog.js";
import { makeSite } from "../../helpers/site.js";

const lines = (count, lineOf) => Array.from({ length: count }, (_, i) => lineOf(i)).join("\n");

describe("past a limit", () => {
  for (const [what, text, line] of [
    ["a list", lines(60, (i) => `${"  ".repeat(i)}- item${i}`), 53],
    ["a quotation", `${">".repeat(120)} item59`, 4],
  ])
    it(`${what} loses no text, and check names the limit`, async () => {
      const site = makeSite({ "a.md": post("title: A", `${text}\n\nThe end.`) });
      assert.match(
        (await site.run(["render", "/a.html"])).stdout,
        /<div class="text">.*item59.*<p>The end.<\/p>/s,
      );
      assert.match(
        (await site.run(["check"])).stdout,
        new RegExp(`a\\.md:${line}: warning: Lists can lie 49 deep`),
      );
    });

  for (const [what, text] of [
    ["a link", `[a](${"(".repeat(40)}item59${")".repeat(40)})`],
    [
      "a table",
      `${"|a".repeat(700)}|\n${"|-".repeat(700)}|\n${lines(150, (i) => `|item${i % 149 ? "" : 59}|`)}`,
    ],
  ])
    it(`${what} loses no text`, async () => {
      const site = await blogOf({ "a.md": post("title: A", `${text}\n\nThe end.`) });
      assert.match(await site.text("/a.html"), /<p>[^<]*item59[^<]*<\/p>\s*<p>The end.<\/p>/);
    });

  it("links by reference lose no text, and check names the limit", async () => {
    const withUses = (count) =>
      post("title: A", `[item]: https://example.org/${"a".repeat(980)}\n\n${"[item] ".repeat(count)}`);
    const site = makeSite({ "many.md": withUses(120), "few.md": withUses(90) });
    const { stdout } = await site.run(["render", "/many.html"]);
    assert.match(stdout, />item<\/a>( \[item\]){20}<\/p>/);
    const report = (await site.run(["check"])).stdout;
    assert.match(report, /many\.md:4: warning: Links by reference.*100,000/);
    assert.doesNotMatch(report, /few\.md/);
  });

  it("a shortcode is told how many arguments it can have", async () => {
    const site = makeSite({ "a.md": `{{< figure ${lines(70, (i) => `a${i}=1`)} >}}` });
    assert.match((await site.run(["check"])).stdout, /A shortcode can have 64 arguments/);
  });

  it("a Liquid loop ends with its line", async () => {
    const loops =
      "{% assign all = (1..9999) %}\n{% for a in all %}{% for b in all %}{% endfor %}{% endfor %}";
    const { stderr } = await makeSite({ "a.md": "Text", "story.html.liquid": loops }).run([
      "render",
      "/a.html",
    ]);
    assert.match(stderr, /story\.html\.liquid:2.*at most 2 seconds/);
  });

  it("a Liquid template that only waits is left to finish", async () => {
    const slow = { name: "slow", head: () => ({ word: () => sleep(2100, "Late") }) };
    const files = {
      "a.md": "Text",
      "story.html.liquid": "[{{ plugins.slow.word }}{% if true %}!{% endif %}]",
    };
    assert.match(
      await (await blogOf(files, { plugins: [defaultPlugins(), slow] })).text("/a.html"),
      /\[Late!\]/,
    );
  });
});
