import assert from "node:assert/strict";
import { BlogError } from "blosxom-ts";
import { defaultPlugins, headerLines } from "blosxom-ts/plugins";
import { bare, blogOf, post } from "../../helpers/blog.js";
import { cases, held } from "../../helpers/cases.js";

const withFormat = (format) => ({
  plugins: [{ name: "own", setup: (setup) => setup.format({ extensions: ["x"], ...format }) }],
});
const FORMATS = {
  "no parse": {},
  "a parse that knows no front matter": { parse: (body) => ({ body }) },
  "a parse that fails on front matter": {
    parse: (text) => ({ body: text.startsWith("---") ? assert.fail("Odd") : text }),
  },
  "a parse that takes front matter off": { parse: async (text) => ({ body: text.split("---\n").at(-1) }) },
};

for (const [name, format] of Object.entries(FORMATS)) {
  const config = withFormat({ ...format, render: (body) => body.toUpperCase() });
  cases(`a format with ${name}`, [
    [
      "a.x",
      post("title: Tea\ndate: 2020-03-04\ntags: a, b"),
      { title: "Tea", date: "2020-03-04T00:00", tags: ["a", "b"], body: "TEXT." },
      config,
    ],
    ["a.x", post("draft: true"), { status: "draft" }, config],
    ["a.x", post("date: 2999-01-01"), { status: "scheduled" }, config],
    ["_drafts/a.x", "Text", { status: "draft" }, config],
    ["2020-03-04-a.x", "Text", { date: "2020-03-04T00:00", body: "TEXT" }, config],
  ]);
}

const asItIs = withFormat({ parse: (body) => ({ body }) });

cases("a format's own syntax", [
  ["a.x", '{\n "a": 1\n}', { body: '{\n "a": 1\n}' }, asItIs],
  ["a.x", "---\na: 1", { body: "---\na: 1" }, asItIs],
  [
    "a.x",
    post("a: 1"),
    { body: post("a: 1").trim() },
    withFormat({ parse: (body) => ({ body, draft: false }) }),
  ],
  [
    "a.x",
    "",
    { status: "draft", date: "2020-03-04T00:00" },
    withFormat({ parse: () => ({ body: "", meta: { Draft: "yes", date: "2020-03-04" } }) }),
  ],
  [
    "a.x",
    post("private: yes"),
    held(/Private/),
    withFormat({
      parse(body) {
        if (body.includes("private")) throw new BlogError("Private.");
        return { body };
      },
    }),
  ],
  ["a.x", post("draft: [true"), held(/error .*not YAML/), asItIs],
]);

const typographer = { markdown: { typographer: true } };

cases("a classic entry in Markdown", [
  [
    "a.txt",
    "T\nmeta-markup: markdown\n*a* -- b",
    { body: "<p><em>a</em> – b</p>" },
    { plugins: defaultPlugins(typographer) },
  ],
  [
    "a.txt",
    "T\n*a* -- b",
    { body: "<p><em>a</em> – b</p>" },
    { plugins: defaultPlugins({ ...typographer, headerLines: { markup: "markdown" } }) },
  ],
  [
    "a.txt",
    "T\n#markup html\n*a*",
    { body: "*a*" },
    { plugins: defaultPlugins({ headerLines: { markup: "markdown" } }) },
  ],
  [
    "a.txt",
    "T\nmeta-markup: markdown\n*a* -- b",
    { body: "<p><em>a</em> -- b</p>" },
    { plugins: [headerLines()] },
  ],
]);

cases("where front matter ends", [
  ["a.md", "\n\n-----\ntitle: T\n-----  \nText", { title: "T", body: "<p>Text</p>" }],
  ["a.md", "---\ntitle: T\n...\nText\n\n---\n", { title: "T", body: "<p>Text</p>\n<hr>" }],
  ["a.md", "---\n# nothing\n---\n- One", { title: "a", body: "<ul>\n<li>One</li>\n</ul>" }],
  ["a.md", "---\n---\nText", { body: "<p>Text</p>" }],
  ["a.md", '{\n  "title": "T",\n  "a": {\n  }\n}\nText', { title: "T", body: "<p>Text</p>" }],
  ["a.md", "---\n# nothing", held(/^1 error .*never closed/)],
  ["a.md", "+++\ndraft = true\n+++ Text", held(/^3 error .*line of its own/)],
]);

describe("a format's parse", () => {
  it("runs once for the index and the body, and again after an edit", async () => {
    let calls = 0;
    const parse = (text) => ({ title: `Call ${++calls}`, body: text.slice(2) });
    const site = await blogOf(bare({ story: "$title: $body" }), withFormat({ parse }));
    site.write({ "a.x": "> one" });
    assert.deepEqual([await site.text("/a.html"), calls], ["Call 1: one", 1]);
    site.write({ "a.x": "> two" });
    assert.deepEqual([await site.text("/a.html"), calls], ["Call 2: two", 2]);
  });
});
