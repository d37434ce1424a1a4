import assert from "node:assert/strict";
import path from "node:path";
import { post } from "../helpers/blog.js";
import { itOnPosix } from "../helpers/platform.js";
import { CLI, makeSite, readTree, run } from "../helpers/site.js";

const BAD_LIST = { "../flavours/layouts/list.liquid": "{% if %}" };
const treeOf = (site) => readTree(path.join(site.dir, "site"));

async function built() {
  const files = {
    "a.md": post("title: Quince\ndate: 2020-01-02\ntags: tea\naliases: /old.html"),
    "b.md": post("tags: tea"),
  };
  const site = makeSite(files, { url: "https://example.org" });
  assert.equal((await site.run(["build"])).code, 0);
  return site;
}

describe("a build that fails", () => {
  it("leaves the old copy of each page that it cannot make", async () => {
    const site = await built();
    const before = treeOf(site);
    site.write(BAD_LIST);
    for (const _ of [1, 2]) assert.equal((await site.run(["build"])).code, 1);
    assert.deepEqual(treeOf(site), before);
  });

  for (const [what, text] of [
    ["a draft", post("title: Quince\ndraft: true")],
    ["private", post("title: Quince\nvisibleTo: family")],
    ["held back", post("title: Quince\ntags: [a")],
    ["deleted", null],
  ])
    it(`leaves no copy that shows a post which is now ${what}`, async () => {
      const site = await built();
      site.write({ ...BAD_LIST, "a.md": text });
      assert.equal((await site.run(["build"])).code, 1);
      assert.doesNotMatch(JSON.stringify(treeOf(site)), /Quince/);
      site.write({ "../flavours": null });
      await site.run(["build"]);
      assert.match(treeOf(site)["index.html"], /b\.html/);
    });

  itOnPosix("leaves the hosts' files that it cannot write, and names them", async () => {
    const site = await built();
    const before = treeOf(site);
    site.write({ "c.md": post("aliases: /older.html") });
    const limited = ["-c", 'ulimit -f 1; exec "$@"', "-", process.execPath, CLI, "build"];
    const { code, stderr } = await run("bash", limited, { cwd: site.dir });
    assert.equal(code, 1);
    assert.match(stderr, /error: \.htaccess: EFBIG/);
    for (const file of [".htaccess", "nginx.conf", "index.html"])
      assert.equal(treeOf(site)[file], before[file], file);
  });
});

describe("a plugin's mistake in a build", () => {
  it("is told once, with its post, and the missing pages are counted", async () => {
    const fails = `{ name: "fails", story(ctx, { entry }) { if (entry.file === "p1.md") throw new Error("oops"); } }`;
    const site = makeSite(
      { "p1.md": post("date: 2020-01-01"), "p2.md": post("date: 2021-01-01") },
      `{ build: { dateArchives: false }, plugins: [bundled.markdown(), ${fails}] }`,
    );
    const { code, stderr } = await site.run(["build"]);
    assert.equal(code, 1);
    assert.deepEqual(stderr.match(/plugin "fails".*/g), ['plugin "fails" failed in story: oops (on p1.md)']);
    assert.match(stderr, /The site lacks 2 pages that failed/);
  });
});
