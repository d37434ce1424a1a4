import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { CommentStore } from "blosxom-ts/kit";
import { post } from "../helpers/blog.js";
import { makeSite } from "../helpers/site.js";

const postAt = (day, body) => post(`title: P${day}\ndate: 2020-01-0${day}`, body);

/** `value` goes on the page of a.md, and comes from b.md, whose body is then edited. */
async function afterEdit(definitions, value, promise = "pure: true,") {
  const plugin = `import fs from "node:fs"; import { derive } from "blosxom-ts";
    const newest = derive("newest", ({ index }) => index.entries[0]);
    ${definitions}
    export default { name: "own", cacheable: true, ${promise}
      async head(ctx) { const value = ${value}; ctx.page.before.push("[[" + value + "]]"); } };`;
  const files = { "a.md": postAt(1, "Apple"), "b.md": postAt(2, "Quince"), "../plugins/own.ts": plugin };
  const site = makeSite(files, '{ pluginDir: "plugins" }');
  const edited = path.join(site.entries, "b.md");
  assert.equal((await site.run(["build"])).code, 0);
  site.write({ "b.md": postAt(2, "Plum") });
  fs.utimesSync(edited, 1e9, 1e9);
  const { stderr } = await site.run(["build"]);
  return {
    stderr,
    shown: /\[\[(.*?)\]\]/s.exec(fs.readFileSync(path.join(site.dir, "site/a.html"), "utf8"))[1],
  };
}

describe("a rebuild after an edit to a body alone", () => {
  const YEAR = "modified.getUTCFullYear()";
  for (const [what, definitions, value, expected, promise] of [
    ["a file's date that a page reads", "", `newest(ctx).${YEAR}`, /^2001$/],
    ["a copy of the entry", "", "JSON.stringify({ ...newest(ctx) })", /"modified":"2001-/],
    [
      "a file's date in a derived value",
      `const year = derive("year", (blog) => newest(blog).${YEAR});`,
      "year(ctx)",
      /^2001$/,
    ],
    [
      "a body in a derived value",
      'const text = derive("text", async (blog) => (await blog.read(newest(blog))).text);',
      "await text(ctx)",
      /^Plum$/,
    ],
    [
      "a body that a plugin keeps under the index",
      "const kept = new WeakMap();",
      "kept.get(ctx.index) ?? kept.set(ctx.index, (await ctx.read(newest(ctx))).text).get(ctx.index)",
      /^Plum$/,
    ],
    [
      "an entry's file that a plugin opens by itself",
      "",
      'fs.readFileSync(ctx.settings.entries + "/" + newest(ctx).file, "utf8")',
      /Plum/,
      "",
    ],
  ]) {
    it(`follows ${what}`, async () => {
      assert.match((await afterEdit(definitions, value, promise)).shown, expected);
    });
  }

  it("does not work out again what only a page that it leaves alone has read", async () => {
    const loud =
      'const title = derive("title", (blog) => (console.error("worked out"), newest(blog).title));';
    const { shown, stderr } = await afterEdit(loud, 'ctx.route.entry?.name === "a" && title(ctx)');
    assert.equal(shown, "P2");
    assert.doesNotMatch(stderr, /worked out/);
  });
});

describe("a rebuild with comments, login, accessLog and alerts", () => {
  it("renders only the pages that an edit or a new comment changes", async () => {
    const posts = Object.fromEntries([1, 2, 3, 4].map((day) => [`p${day}.md`, postAt(day, "Text")]));
    const site = makeSite(
      posts,
      `{ plugins: [bundled.defaultPlugins(), bundled.comments(), bundled.login(), bundled.accessLog(), bundled.alerts(),
        { name: "loud", cacheable: true, pure: true, head({ route }) { if (route.entry) console.error("page", route.entry.name); } }] }`,
    );
    const rendered = async () => (await site.run(["build"])).stderr.match(/(?<=^page ).*/gm)?.join(" ");
    assert.equal(await rendered(), "p1 p2 p3 p4");
    site.write({ "p2.md": postAt(2, "Plum") });
    assert.equal(await rendered(), "p2");
    const store = new CommentStore(path.join(site.dir, "state"));
    store.add({ file: "p3.md" }, { fields: new Map([["name", "Ann"]]), text: "Quince" }, false);
    assert.equal(await rendered(), "p3");
    assert.match(site.read("site/p3.html"), /Quince/);
    store.delete(store.all(assert.fail)[0]);
    assert.equal(await rendered(), "p3");
    assert.doesNotMatch(site.read("site/p3.html"), /Quince/);
  });
});
