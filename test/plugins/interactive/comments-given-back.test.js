import assert from "node:assert/strict";
import { comments, defaultPlugins } from "blosxom-ts/plugins";
import { fieldsIn } from "../../helpers/accounts.js";
import { underBoth } from "../../helpers/adapters.js";
import { blogOf, post } from "../../helpers/blog.js";
import { makeSite } from "../../helpers/site.js";

const CONFIG = `{ plugins: [bundled.defaultPlugins(), bundled.comments({ moderate: false }),
  { name: "members", audiences: (ctx) => (ctx.request.cookies.member ? ["family"] : []) }] }`;
const HIDDEN = post("visibleTo: family\nquestions:\n  town: Secret question?");
const FORM = { name: "Ann", email: "ann@example.org", town: '"Oslo"', comment: "My </textarea> $& words" };

underBoth("a comment that cannot be posted", (open) => {
  it("comes back when the session has ended, and can be sent again", async () => {
    const blog = await open(makeSite({ "a.md": HIDDEN }, CONFIG));
    const { status, text } = await blog.request("/a.html", { form: FORM });
    const form = fieldsIn(text, "/a.html#comment-form");
    assert.deepEqual([status, form], [404, { ...FORM, homepage_2: "" }]);
    const headers = { cookie: "member=1" };
    assert.equal((await blog.request("/a.html", { form, headers })).status, 303);
    assert.match((await blog.request("/a.html", { headers })).text, /My &lt;\/textarea.*Oslo/s);
  });

  it("gets the same answer for a hidden post as for a deleted one", async () => {
    const site = makeSite({ "a.md": HIDDEN }, CONFIG);
    const blog = await open(site);
    const answer = async () => {
      const { status, headers, text } = await blog.request("/a.html", { form: FORM });
      return [status, [...headers].filter(([name]) => name !== "date"), text];
    };
    const hidden = await answer();
    site.write({ "a.md": null });
    assert.deepEqual(await answer(), hidden);
  });

  it("comes back when it is far too long", async () => {
    const blog = await open(makeSite({ "a.md": post("title: A") }, CONFIG));
    const comment = "茶".repeat(40_000);
    const { status, text } = await blog.request("/a.html", { form: { ...FORM, comment } });
    assert.deepEqual([status, fieldsIn(text, "#comment-form").comment === comment], [413, true]);
    assert.match(text, /40000 characters, and the limit is 5000/);
  });
});

describe("a comment that cannot be posted", () => {
  const plugins = () => [defaultPlugins(), comments()];

  it("is sent on to a post that has moved", async () => {
    const site = await blogOf({ "a.md": post("aliases: /old.html") }, { plugins: plugins() });
    const { status, headers } = await site.request("/old.html", { form: FORM });
    assert.deepEqual([status, headers.get("location")], [308, "http://localhost/a.html"]);
  });

  it("comes back in the owner's own error page, and where a list has taken the post's address", async () => {
    const files = { "404.html": "<!doctype html><body>Mine</body>", "trip/day.md": post("title: Day") };
    const site = await blogOf(files, { plugins: plugins() });
    assert.match(await site.text("/gone.html", { form: FORM }), /Mine<section.*words<\/textarea>.*<\/body>/s);
    assert.match(await site.text("/trip/", { form: FORM }), /words<\/textarea>/);
  });

  it("is not looked for in another form", async () => {
    const site = await blogOf({}, { plugins: plugins() });
    for (const request of [{ form: { other: "1" } }, { body: "{}" }]) {
      const { status, text } = await site.request("/gone.html", request);
      assert.deepEqual([status, text.includes("comment-form")], [404, false]);
    }
  });
});
