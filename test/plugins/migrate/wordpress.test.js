import assert from "node:assert/strict";
import { defaultPlugins, wordpress } from "blosxom-ts/plugins";
import { blogOf, matches, post } from "../../helpers/blog.js";

describe("WordPress's $latex", () => {
  it("is maths, without its settings, in Markdown and in HTML, and not in code", async () => {
    const files = {
      "a.md": post("title: A", "For $5, $latex \\\\alpha \\< x\\_1&s=2&bg=ffffff$ and `$latex y$`."),
      "b.html": post(
        "title: B",
        "<p>For $5, $latex=\\alpha &lt;<br>\nx_1&amp;s=2$ and <code>$latex y$</code>.</p>",
      ),
    };
    const site = await blogOf(files, { plugins: [defaultPlugins(), wordpress()] });
    for (const url of ["/a.html", "/b.html"]) {
      const page = await site.text(url);
      assert.match(page, /temml\.css.*<p>For \$5, <math.*<\/math> and <code>\$latex y\$<\/code>/s);
      assert.deepEqual(matches(page, /<m[ion]\b[^>]*>([^<]+)/g), ["α", "&lt;", "x", "1"]);
    }
  });
});
