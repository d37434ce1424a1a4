// Comments belong to their post, and not to its path.
import assert from "node:assert/strict";
import { configWith, editorSite, fieldsIn } from "../../../helpers/accounts.js";
import { underBoth } from "../../../helpers/adapters.js";
import { matches, post } from "../../../helpers/blog.js";

const TEA = post("title: Tea\ndate: 2020-01-02");

async function siteOf(files, open, options) {
  const site = await editorSite(
    files,
    configWith(options, "", "bundled.comments({ moderate: false, perMinute: 99 })"),
    open,
  );
  const { ann, stranger } = site;
  return {
    ...site,
    say: (url, comment) => stranger.request(url, { form: { name: "Bo", comment } }),
    said: async (url) => matches(await stranger.text(url), /<p dir="auto">(.*?)<\/p>/g),
    remove: (file) => ann.submit(`/admin/edit?file=${file}`, "/admin/delete"),
    versions: async () => matches(await ann.text("/admin/history"), /href="([^"]*version\?[^"]*)/g),
    restore: async (version) => assert.equal((await ann.submit(version, "/admin/restore")).status, 303),
  };
}

underBoth("a deleted post's comments", (open) => {
  it("leave with it, stay away from a new post at its path, and come back with it", async () => {
    const { ann, say, said, remove, versions, restore } = await siteOf({ "tea/index.md": TEA }, open);
    await say("/tea/", "Old");
    await remove("tea/index.md");
    assert.match(await ann.text("/admin/comments"), /There are no comments/);
    await ann.edit("", { title: "Tea", text: "Another", action: "publish" });
    await say("/tea/", "New");
    assert.deepEqual(await said("/tea/"), ["New"]);
    await restore((await versions())[0]);
    assert.deepEqual([await said("/tea/"), await said("/tea-2/")], [["New"], ["Old"]]);
  });
});

describe("comments in the editor", () => {
  it("come back with any version of the post, once, and follow a move", async () => {
    const { ann, say, said, remove, versions, restore } = await siteOf({ "a.md": TEA });
    await say("/a.html", "One");
    await ann.edit("a.md", { address: "/moved/" });
    assert.deepEqual(await said("/moved/"), ["One"]);
    await remove("a.md");
    const [deleted, first] = await versions();
    await restore(first);
    await say("/a.html", "Two");
    await restore(deleted);
    assert.deepEqual(await said("/moved/"), ["One", "Two"]);
  });

  it("stay with a post that is restored twice beside a newer one of its name", async () => {
    const { ann, read, say, said, remove, versions, restore } = await siteOf({
      "tea/index.md": post("title: Tea", "OLD"),
    });
    await say("/tea/", "Old");
    await remove("tea/index.md");
    await ann.edit("", { title: "Tea", text: "NEW", action: "publish" });
    const [deleted] = await versions();
    for (const _ of [1, 2]) await restore(deleted);
    assert.match(read("entries/tea/index.md"), /NEW/);
    assert.match(read("entries/tea-2/index.md"), /OLD/);
    assert.deepEqual([await said("/tea/"), await said("/tea-2/")], [[], ["Old"]]);
  });

  it("come back though the history has room for only one version", async () => {
    const { write, say, said, remove, versions, restore } = await siteOf(
      { "a.md": TEA },
      undefined,
      "{ versions: 1 }",
    );
    await say("/a.html", "One");
    await remove("a.md");
    write({ "a.md": post("title: Another") });
    await restore((await versions())[0]);
    assert.deepEqual(await said("/a-2.html"), ["One"]);
  });

  it("are deleted several at a time, and the deletion is undone, on the same page", async () => {
    const { ann, say, said } = await siteOf({ "a.md": TEA });
    for (const text of ["One", "Two", "Three"]) await say("/a.html", text);
    const page = await ann.text("/admin/comments");
    assert.match(page, /href="[^"]*\/a.html#comment-/);
    const ids = matches(page, /"checkbox" name="id" value="(\w+)/g).slice(0, 2);
    const send = (action) => {
      const { token } = fieldsIn(page, "/moderate");
      const body = String(
        new URLSearchParams([...Object.entries({ token, action, page: 2 }), ...ids.map((id) => ["id", id])]),
      );
      return ann.request("/admin/moderate", { method: "POST", body });
    };
    const next = (await send("delete")).headers.get("location");
    assert.deepEqual([await said("/a.html"), /page=2/.test(next)], [["One"], true]);
    assert.match(await ann.text(next), /2 comments are deleted.*Undo/);
    await send("undo");
    assert.deepEqual(await said("/a.html"), ["One", "Two", "Three"]);
  });

  it("stay with the posts in a folder of the deleted post's name", async () => {
    const { say, said, remove } = await siteOf({ "a.md": TEA, "a/b.md": TEA });
    await say("/a/b.html", "Mine");
    await remove("a.md");
    assert.deepEqual(await said("/a/b.html"), ["Mine"]);
  });

  it("do not pass from a post that was removed by hand to a new one", async () => {
    const { ann, write, say, files } = await siteOf({ "tea/index.md": TEA });
    await say("/tea/", "Old");
    write({ tea: null });
    await ann.edit("", { title: "Tea", action: "publish" });
    assert.deepEqual(files(), ["tea-2/index.md"]);
  });
});
