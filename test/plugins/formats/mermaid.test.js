import assert from "node:assert/strict";
import { defaultPlugins, mermaid } from "blosxom-ts/plugins";
import { blogOf, matches, post, withoutThemeScript } from "../../helpers/blog.js";
import { makeSite } from "../../helpers/site.js";

const FLOW = 'graph LR\n  A["Boil<br>water & wait"] --> B';
const fence = (source) => `\`\`\`mermaid\n${source}\n\`\`\``;
const open = (body) =>
  blogOf(
    { "a.md": post("title: A", body), "b.md": "Plain" },
    { plugins: [defaultPlugins({ securityHeaders: { csp: "default-src 'self'" } }), mermaid()] },
  );
const drawingsIn = (page) =>
  matches(page, /base64,([^"]+)/g).map((data) => Buffer.from(data, "base64").toString());

describe("mermaid", () => {
  for (const [form, body] of Object.entries({
    "a fence": fence(FLOW),
    "a shortcode": `{{< mermaid >}}\n${FLOW}\n{{< /mermaid >}}`,
    "an element": `<div class="mermaid">\n${FLOW}\n</div>`,
  }))
    it(`draws ${form} as a picture with a size and an alternative, and with no script`, async () => {
      const page = await (await open(body)).text("/a.html");
      assert.match(
        page,
        /<img src="data:[^"]+" alt="Diagram: Boil water &amp; wait, B" width="\d+" height="\d+">/,
      );
      assert.match(drawingsIn(page)[0], /^<svg.*>water &amp; wait</s);
      assert.doesNotMatch(withoutThemeScript(page), /<script|graph LR/);
    });

  it("takes the author's own words for the alternative, and opens the policy only where a diagram is", async () => {
    const site = await open(fence('pie\n  accTitle: Tea\n  accDescr: Most is green\n  "Green": 3'));
    const [drawn, plain] = [await site.request("/a.html"), await site.request("/b.html")];
    assert.match(drawn.text, /alt="Tea\. Most is green"/);
    assert.deepEqual(
      [drawn, plain].map(({ headers }) => headers.get("content-security-policy")),
      ["default-src 'self'; img-src 'self' data:", "default-src 'self'"],
    );
  });

  it("leaves a wrong diagram as code, names its line, and draws the next", async () => {
    const body = `${fence("graph LR\n  A --> B\n  B --> (((")}\n\n${fence(FLOW)}`;
    const site = makeSite(
      { "a.md": post("title: A", body) },
      "{ plugins: [bundled.defaultPlugins(), bundled.mermaid()] }",
    );
    const { stdout, stderr } = await site.run(["check"]);
    assert.match(stdout + stderr, /a\.md:7: warning: Mermaid says: Expected a node id.*Correct the diagram/);
    assert.match((await site.run(["render", "/a.html"])).stdout, /B --&gt; \(\(\(.*class="diagram"/s);
  });
});
