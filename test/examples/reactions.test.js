import assert from "node:assert/strict";
import { cgi } from "../helpers/adapters.js";
import { post } from "../helpers/blog.js";
import { siteWith } from "../helpers/examples.js";

describe("the example of reactions", () => {
  it("counts each visitor once under CGI, refuses hidden posts, and is built without its buttons", async () => {
    const site = siteWith("reactions.ts", { "a.md": "# A", "b.md": post("draft: true") });
    const blog = cgi(site);
    const react = (number, form, headers) =>
      blog.request("/react", {
        form: { post: "a.md", reaction: "like", ...form },
        headers,
        env: { REMOTE_ADDR: `192.0.2.${number}` },
      });
    const before = await blog.request("/a.html");
    assert.match(before.text, /👍 0</);
    const answers = await Promise.all([1, 2, 3, 3].map((number) => react(number)));
    assert.deepEqual(
      new Set(answers.map(({ headers }) => headers.get("location"))),
      new Set([`${blog.base}/a.html#reactions`]),
    );
    for (const [form, headers, status] of [
      [{ post: "b.md" }, {}, 400],
      [{ reaction: "toString" }, {}, 400],
      [{}, { "sec-fetch-site": "cross-site" }, 403],
    ])
      assert.equal((await react(4, form, headers)).status, status);
    const after = await blog.request("/a.html", { headers: { "if-none-match": before.headers.get("etag") } });
    assert.match(after.text, /"like">👍 3<.*❤️ 0</);
    await site.run(["build"]);
    assert.match(site.read("site/a.html"), /"like" disabled>👍 3</);
  });
});
