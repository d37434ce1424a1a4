// No action shows another post or a file to more readers, unless the author has agreed to the list.
import assert from "node:assert/strict";
import { configWith, editorSite, fieldsIn } from "../../../helpers/accounts.js";
import { underBoth } from "../../../helpers/adapters.js";
import { matches, post } from "../../../helpers/blog.js";
import { SVG } from "../../../helpers/import.js";
import { readTree } from "../../../helpers/site.js";

const PUBLIC = post("title: Tea\ndate: 2020-01-02");
const tripWith = (mark) => ({
  "tea.md": PUBLIC,
  "trip/index.md": post(`title: Trip\ndate: 2020-01-01\n${mark}`, "![](map.svg)"),
  "trip/index.fr.md": post("title: Voyage"),
  "trip/day.md": post("title: <b>Day"),
  "trip/map.svg": SVG,
  "trip/walk.gpx": "<gpx/>",
  "trip/all.zip": "PK",
});
const CONFIG = configWith("", "languages: { en: {}, fr: {} },");
const OTHERS = ["trip/all.zip", "trip/day.md", "trip/index.fr.md", "trip/walk.gpx"];
const URLS = ["/trip/all.zip", "/trip/day.html", "/fr/trip/", "/trip/walk.gpx"];

const listIn = ({ text }) => matches(text, /<bdi>([^<]*)<\/bdi>: for/g);
/** The form as its button for agreeing sends it. */
const agreeing = ({ text }, action) => ({
  ...fieldsIn(text, action),
  agreed: matches(text, /name="agreed" value="(.*?)"/g)[0],
});
const statuses = ({ stranger }) => Promise.all(URLS.map(stranger.status));

underBoth("deleting a post that hides others", (open) => {
  it("lists them, and waits for the author to agree to just that list", async () => {
    const site = await editorSite(tripWith("visibleTo: family"), CONFIG, open);
    const before = readTree(site.entries);
    const question = await site.ann.submit("/admin/edit?file=trip/index.md", "/admin/delete");
    assert.deepEqual([question.status, listIn(question)], [409, OTHERS]);
    assert.match(question.text, /&lt;b&gt;Day.*for <b>everybody/);
    assert.deepEqual(readTree(site.entries), before);

    site.write({ "trip/more.zip": "PK" });
    const again = await site.ann.request("/admin/delete", { form: agreeing(question, "/delete") });
    assert.deepEqual([again.status, listIn(again).length], [409, 5]);
    assert.deepEqual(await statuses(site), [404, 404, 404, 404]);
    assert.equal((await site.ann.request("/admin/delete", { form: agreeing(again, "/delete") })).status, 303);
    assert.deepEqual(await statuses(site), [200, 200, 200, 200]);
  });
});

describe("a change that would show more", () => {
  for (const [name, mark, changes, query] of [
    ["publishing", "draft: true", { action: "publish" }],
    ["clearing the audience", "visibleTo: family", { audience: "" }],
    [
      "editing the whole file",
      "visibleTo: family",
      { text: post("date: 2020-01-01", "![](map.svg)") },
      "&mode=source",
    ],
  ])
    it(`is asked about in ${name}, and the form keeps what was typed`, async () => {
      const site = await editorSite(tripWith(mark), CONFIG);
      const question = await site.ann.edit("trip/index.md", { tags: "typed", ...changes }, query);
      const listed = mark === "draft: true" ? OTHERS : [...OTHERS, "trip/index.md"].sort();
      assert.deepEqual([question.status, listIn(question)], [409, listed]);
      const unagreed = await site.ann.send(fieldsIn(question.text, "/save"));
      assert.deepEqual([unagreed.status, await statuses(site)], [409, [404, 404, 404, 404]]);
      assert.equal((await site.ann.send(agreeing(question, "/save"))).status, 303);
      assert.deepEqual(await statuses(site), [200, 200, 200, 200]);
      if (!query) assert.match(site.read("entries/trip/index.md"), /typed/);
    });

  it("is asked about for one more audience, and not for one fewer", async () => {
    const { ann } = await editorSite(tripWith("visibleTo: [family, club]"), CONFIG);
    assert.equal((await ann.edit("trip/index.md", { audience: "family" })).status, 303);
    assert.match((await ann.edit("trip/index.md", { audience: "family, work" })).text, /for <b>family, work/);
  });

  it("is asked about when a post is scheduled, and not again when its text is edited", async () => {
    const { ann } = await editorSite(tripWith("draft: true"), CONFIG);
    const question = await ann.edit("trip/index.md", { action: "publish", date: "2999-01-01T00:00" });
    assert.deepEqual(listIn(question), OTHERS);
    assert.match(question.text, /walk\.gpx.*from <time[^>]*>2999-01-01/);
    assert.equal((await ann.send(agreeing(question, "/save"))).status, 303);
    assert.equal((await ann.edit("trip/index.md", { title: "Our trip" })).status, 303);
  });

  it("is asked about in restoring a version", async () => {
    const site = await editorSite(tripWith("tags: a"), CONFIG);
    assert.equal((await site.ann.edit("trip/index.md", { audience: "family" })).status, 303);
    const [version] = matches(await site.ann.text("/admin/history"), /href="([^"]*version\?[^"]*)/g);
    const question = await site.ann.submit(version, "/admin/restore");
    assert.deepEqual(
      [listIn(question), await statuses(site)],
      [[...OTHERS, "trip/index.md"].sort(), [404, 404, 404, 404]],
    );
    await site.ann.request("/admin/restore", { form: agreeing(question, "/restore") });
    assert.deepEqual(await statuses(site), [200, 200, 200, 200]);
  });

  it("is asked about when a hidden post stops naming a picture, or a public one names another's", async () => {
    const { ann } = await editorSite({
      "tea.md": PUBLIC,
      "a.md": post("draft: true", "![](a.svg)"),
      "a.svg": SVG,
      "club/b.md": post("visibleTo: club"),
      "club/b.svg": SVG,
    });
    assert.deepEqual(listIn(await ann.edit("a.md", { text: "No picture" })), ["a.svg"]);
    assert.deepEqual(listIn(await ann.edit("tea.md", { text: "![](club/b.svg)" })), ["club/b.svg"]);
  });

  it("is not a post coming out with its own pictures, or moving", async () => {
    const { ann, stranger } = await editorSite({
      "a.md": post("draft: true", "![](a.svg)"),
      "a.svg": SVG,
      "b/index.md": post("draft: true", "{{< gallery >}}"),
      "b/b.svg": SVG,
      "c/index.md": post("visibleTo: club"),
      "c/walk.gpx": "<gpx/>",
    });
    for (const file of ["a.md", "b/index.md"])
      assert.equal((await ann.edit(file, { action: "publish" })).status, 303);
    assert.equal((await ann.edit("c/index.md", { address: "/moved/" })).status, 303);
    assert.deepEqual(
      await Promise.all(["/a.svg", "/b/b.svg", "/c/walk.gpx"].map(stranger.status)),
      [200, 200, 404],
    );
  });
});

describe("a change that would show the post itself to more readers", () => {
  const DAY = { "k/index.md": post("visibleTo: family"), "k/day.md": post("title: Day\ndate: 2020-01-01") };
  const remove = ({ ann }, file) => ann.submit(`/admin/edit?file=${file}`, "/admin/delete");
  const restore = async ({ ann }, file) => {
    const [id] = matches(await ann.text(`/admin/history?file=${file}`), /version\?id=([\w-]+)/g);
    return ann.submit(`/admin/version?id=${id}`, "/admin/restore");
  };

  for (const audience of ["", " ", "family, friends"])
    it(`is asked about when "Only for" becomes "${audience}"`, async () => {
      const site = await editorSite({ "a.md": post("visibleTo: family") });
      const question = await site.ann.edit("a.md", { audience });
      assert.deepEqual([question.status, listIn(question)], [409, ["a.md"]]);
      assert.equal((await site.ann.send(agreeing(question, "/save"))).status, 303);
    });

  for (const hide of [{ audience: "family" }, { action: "draft" }]) {
    it(`is asked about when the version before ${JSON.stringify(hide)} is restored`, async () => {
      const site = await editorSite({ "a.md": PUBLIC });
      await site.ann.edit("a.md", hide);
      assert.deepEqual(listIn(await restore(site, "a.md")), ["a.md"]);
      assert.equal(await site.stranger.status("/a.html"), 404);
    });

    it(`is asked about when a whole file is saved over ${JSON.stringify(hide)}`, async () => {
      const site = await editorSite({ "a.md": PUBLIC });
      const mine = await site.ann.open("a.md", "&mode=source");
      await site.ann.edit("a.md", hide);
      const conflict = await site.ann.send(mine);
      assert.deepEqual(listIn(await site.ann.send(fieldsIn(conflict.text, "/save"))), ["a.md"]);
    });
  }

  it("is asked about when a post comes back without the file that hid it", async () => {
    const site = await editorSite(DAY);
    for (const file of ["k/day.md", "k/index.md"]) assert.equal((await remove(site, file)).status, 303);
    assert.deepEqual(listIn(await restore(site, "k/day.md")), ["k/day.md"]);
    for (const file of ["k/index.md", "k/day.md"]) assert.equal((await restore(site, file)).status, 303);
  });

  it("is not made by saving a post anew whose folder has moved", async () => {
    const site = await editorSite(DAY);
    const mine = await site.ann.open("k/day.md");
    assert.equal(mine.audience, "family");
    assert.match((await site.ann.send({ ...mine, audience: "" })).text, /because its folder/);
    site.write({ k: null });
    const anew = fieldsIn((await site.ann.send(mine)).text, "/save");
    assert.equal((await site.ann.send({ ...anew, action: "publish" })).status, 303);
    assert.match(site.read("entries/day/index.md"), /visibleTo:.*family/);
  });
});
