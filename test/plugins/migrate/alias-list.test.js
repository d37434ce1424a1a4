import assert from "node:assert/strict";
import { aliasList, defaultPlugins } from "blosxom-ts/plugins";
import { blogOf, post } from "../../helpers/blog.js";

const open = (files) => blogOf(files, { plugins: [defaultPlugins(), aliasList()] });

async function answer(site, url) {
  const { status, headers } = await site.request(url);
  return headers.get("location")?.replace("http://localhost", "") ?? status;
}

describe("aliasList", () => {
  it("leads each address to its post, beside the post's own aliases", async () => {
    const site = await open({
      "../aliases.txt": "# Old\r\n\r\n/2019/green%20tea/\tmy tea.md \r\nhttps://old.example/茶 my tea.md\r\n",
      "my tea.md": post("redirect_from: /own/"),
    });
    for (const url of ["/2019/green%20tea/", encodeURI("/茶"), "/own/"])
      assert.equal(await answer(site, url), "/my%20tea.html", url);
    assert.deepEqual(await site.problems(), []);
  });

  it("follows its file and its post, and gives way to a page", async () => {
    const site = await open({ "../aliases.txt": "/old/ a.md", "a.md": post("title: A") });
    assert.equal(await answer(site, "/old/"), "/a.html");
    site.write({ "a.md": post("permalink: /old/") });
    assert.equal(await answer(site, "/old/"), 200);
    site.write({ "a.md": post("draft: true") });
    assert.equal(await answer(site, "/old/"), 404);
    site.write({ "../aliases.txt": "/older/ b.md", "b.md": post("title: B") });
    assert.equal(await answer(site, "/older/"), "/b.html");
  });

  it("names each line that it cannot follow, and a file that is missing", async () => {
    const site = await open({ "../aliases.txt": "/old/ gone.md\nold a.md", "a.md": post("title: A") });
    const problems = await site.problems();
    assert.deepEqual(
      problems.map(({ line, message }) => `${line} ${message.slice(0, 30)}`),
      ['1 No post has the file "gone.md"', "2 Write an address that starts w"],
    );
    assert.match((await (await open({ "a.md": "A" })).problems())[0].message, /not there/);
  });
});
