// A slip in the form publishes nothing.
import assert from "node:assert/strict";
import { configWith, editorSite, fieldsIn } from "../../../helpers/accounts.js";
import { underBoth } from "../../../helpers/adapters.js";
import { matches, post } from "../../../helpers/blog.js";
import { jpeg } from "../../../helpers/pictures.js";

const FILES = { "tea.md": post("title: Tea"), "a.md": post("title: A\nvisibleTo: family") };
const upload = async (ann, file, more) =>
  ann.edit(file, { action: "upload", pictures: [["thé 茶.jpg", await jpeg(8, 8)]], ...more });
const nameIn = ({ text }) => matches(text, /!\[\]\((.*?)\)/g)[0];

underBoth("a picture that is added to a hidden post", (open) => {
  it("is in the preview, but is not public before the save, nor after it", async () => {
    const { ann, stranger, files } = await editorSite(FILES, configWith(), open);
    const form = fieldsIn((await upload(ann, "a.md")).text, "/save");
    const url = encodeURI(`/${nameIn(form)}`);
    for (const each of [url, `/.unsaved-pictures${url}`]) assert.notEqual(await stranger.status(each), 200);
    assert.match((await ann.send({ ...form, action: "preview" })).text, /src="data:image\/jpeg;base64,/);
    assert.equal((await ann.send({ ...form, action: "save" })).status, 303);
    assert.deepEqual([files(), await stranger.status(url)], [["a.md", "tea.md", nameIn(form)], 404]);
    const { text } = await ann.edit("a.md", { audience: "" });
    await ann.send({ ...fieldsIn(text, "/save"), agreed: matches(text, /name="agreed" value="(.*?)"/g)[0] });
    assert.equal(await stranger.status(url), 200);
  });
});

describe("a slip in the editor", () => {
  it("leaves a picture that was never used out of the published post, and removes it after a month", async () => {
    const site = await editorSite({
      "b/index.md": post("draft: true"),
      ".unsaved-pictures/old.jpg": { text: "Old", date: "2020-01-01" },
    });
    const name = nameIn(await upload(site.ann, "b/index.md"));
    assert.equal((await site.ann.edit("b/index.md", { action: "publish" })).status, 303);
    assert.deepEqual(site.files(), [`.unsaved-pictures/${name}`, "b/index.md"]);
  });

  it("does not lose a picture that came with a save that needs a question", async () => {
    const site = await editorSite({ "b/index.md": post("draft: true"), "b/walk.gpx": "<gpx/>" });
    const { text } = await upload(site.ann, "b/index.md", { action: "publish" });
    const [agreed] = matches(text, /name="agreed" value="(.*?)"/g);
    assert.equal((await site.ann.send({ ...fieldsIn(text, "/save"), agreed })).status, 303);
    assert.equal(await site.stranger.status(encodeURI(`/b/${nameIn({ text })}`)), 200);
  });

  it("does not take commas alone for everybody", async () => {
    const { ann, stranger, files } = await editorSite(FILES);
    for (const [file, audience] of [
      ["a.md", ","],
      ["", " , 、"],
    ]) {
      const { status, text } = await ann.edit(file, { audience, text: "Mine", action: "publish" });
      assert.deepEqual([status, fieldsIn(text, "/save").text], [422, "Mine"]);
      assert.match(text, /names no audience/);
    }
    assert.deepEqual([files(), await stranger.status("/a.html")], [["a.md", "tea.md"], 404]);
  });

  it("does not rename a folder that hides", async () => {
    const { ann, stranger, files } = await editorSite({ "Our Family/_index.md": post("visibleTo: family") });
    assert.equal((await ann.edit("", { title: "A", folder: "_drafts", action: "publish" })).status, 422);
    await ann.edit("", { title: "A", folder: "_drafts" });
    await ann.edit("", { title: "Secret", folder: "Our Family/New Year", action: "publish" });
    assert.deepEqual(files(), [
      "Our Family/_index.md",
      "Our Family/new-year/secret/index.md",
      "_drafts/a/index.md",
    ]);
    assert.doesNotMatch(await stranger.text("/"), /Secret/);
  });
});
