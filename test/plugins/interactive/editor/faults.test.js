// The editor does what was asked, also when the writer changes their mind or taps twice.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { configWith, editorSite, fieldsIn } from "../../../helpers/accounts.js";
import { matches, post } from "../../../helpers/blog.js";
import { SVG } from "../../../helpers/import.js";
import { jpeg } from "../../../helpers/pictures.js";

const TEA = post("title: Tea\ndate: 2020-01-02");
const alertIn = ({ text }) => /role="alert">(.*?)<\/p>/s.exec(text)?.[1] ?? "";
const publish = (ann, more) => ann.edit("", { title: "Tea", text: "Text", action: "publish", ...more });

describe("the editor", () => {
  it("redirects from a new post's first address, and can give it back", async () => {
    const { ann, stranger } = await editorSite();
    await publish(ann);
    await ann.edit("tea/index.md", { address: "/brew/" });
    assert.deepEqual([await stranger.status("/tea/"), await stranger.status("/brew/")], [301, 200]);
    assert.equal((await ann.edit("tea/index.md", { address: "/tea/" })).status, 303);
    assert.deepEqual([await stranger.status("/tea/"), await stranger.status("/brew/")], [200, 301]);
  });

  it("follows a renamed file, and keeps a lost private post private", async () => {
    const site = await editorSite({
      "a.md": TEA,
      "f/index.md": post("visibleTo: family"),
      "f/b.md": post("title: B"),
    });
    const [mine, whole] = [await site.ann.open("a.md"), await site.ann.open("f/b.md", "&mode=source")];
    site.write({ "a.md": null, "moved.md": TEA, f: null });
    for (const form of [{ ...mine, text: "Mine" }, whole]) {
      const again = fieldsIn((await site.ann.send(form)).text, "/save");
      assert.equal((await site.ann.send(again)).status, 303);
    }
    assert.match(site.read("entries/moved.md"), /Mine/);
    assert.equal((await site.ann.edit("b/index.md", { action: "publish" })).status, 303);
    assert.deepEqual([await site.stranger.status("/b/"), await site.ann.status("/b/")], [404, 200]);
    assert.equal(site.read("entries/b/index.md").match(/^---$/gm).length, 2);
  });

  it("publishes a scheduled post now, and keeps the date of a file through a draft", async () => {
    const { ann, stranger } = await editorSite({
      "a.md": post("date: 2999-01-01"),
      "b.md": { text: "# B", date: "2001-02-03" },
    });
    assert.match(alertIn(await ann.edit("a.md", { date: "" })), /Publish now/);
    await ann.edit("a.md", { action: "now" });
    for (const action of ["draft", "publish"]) await ann.edit("b.md", { action });
    assert.equal(await stranger.status("/a.html"), 200);
    assert.match(await stranger.text("/b.html"), /2001-02-03/);
  });

  it("takes two taps for one", async () => {
    const { ann, files } = await editorSite({ "a.md": TEA });
    for (const file of ["", "a.md"]) {
      const form = { ...(await ann.open(file)), title: "New", action: file ? "save" : "publish" };
      const answers = await Promise.all([ann.send(form), ann.send(form)]);
      assert.deepEqual(
        answers.map(({ status }) => status),
        [303, 303],
      );
    }
    assert.deepEqual(files(), ["a.md", "new/index.md"]);
  });

  it("names a post when it is saved, and not when its first picture comes", async () => {
    const { ann, files } = await editorSite();
    const { text } = await ann.edit("", {
      title: "Мой",
      action: "hold",
      pictures: [["p.jpg", await jpeg(8, 8)]],
    });
    await ann.send({ ...fieldsIn(text, "/save"), title: "Мой чай Їжак", folder: "notes", action: "publish" });
    assert.match(files().join(), /^notes\/мой-чай-їжак\/index.md,notes\/мой-чай-їжак\/p-\w+.jpg$/);
  });

  it("deletes only the files that a post names whole", async () => {
    const { ann, files } = await editorSite({
      "a.md": post("title: A", "![](photo1.svg)"),
      "photo1.svg": SVG,
      "1.svg": SVG,
    });
    await ann.submit("/admin/edit?file=a.md", "/admin/delete");
    assert.deepEqual(files(), ["1.svg"]);
  });

  it("says why it cannot take a value", async () => {
    const site = await editorSite({ "a.md": post("title: A\naliases: /old/"), "notes.pdf": "" });
    for (const [changes, reason] of [
      ...["https://other.example/x", "/_headers", `/${"a".repeat(300)}`].map((address) => [
        { address },
        /plain path/,
      ]),
      [{ address: "/old/" }, /still leads to “A”/],
      ...["admin", "notes.pdf"].map((folder) => [{ folder }, /cannot be a post&#39;s folder/]),
      [{ title: "", text: " " }, /empty/],
    ]) {
      const response = await publish(site.ann, changes);
      assert.deepEqual([response.status, reason.test(alertIn(response))], [422, true], alertIn(response));
    }
    assert.doesNotMatch((await publish(site.ann, { folder: "admin", action: "preview" })).text, /<textarea/);
    await publish(site.ann, { address: `${site.server.base}/own/` });
    await publish(site.ann, { title: "Pages" });
    assert.equal(await site.stranger.status("/own/"), 200);
    assert.match(await site.stranger.text("/index.atom"), /<title>Pages/);
  });
});

describe("more fields", () => {
  const FIELDS = `{ fields: [{ key: "mood", type: "choice", choices: ["calm"] }, { key: "stars", type: "number" },
    { key: "seen", type: "date" }, { key: "pinned", type: "boolean" }, { key: "places", type: "list" }] }`;

  it("are written in their own types, and only when they change", async () => {
    const site = await editorSite(
      { "a.md": post("title: A\nauthor:\n  name: Bo\nimage: x.jpg # mine") },
      configWith(FIELDS),
    );
    const form = await site.ann.open("a.md");
    assert.deepEqual([form["field-author"], form["field-image"]], [undefined, "x.jpg"]);
    assert.match(alertIn(await site.ann.edit("a.md", { "field-stars": "many" })), /must be a number/);
    const values = {
      mood: "calm",
      stars: "4",
      seen: "2020-01-02",
      pinned: "true",
      places: 'Oslo, "Washington, DC"',
    };
    await site.ann.edit(
      "a.md",
      Object.fromEntries(Object.entries(values).map(([key, value]) => [`field-${key}`, value])),
    );
    const added = 'mood: calm\nstars: 4\nseen: 2020-01-02\npinned: true\nplaces: [Oslo, "Washington, DC"]';
    assert.equal(
      site.read("entries/a.md"),
      post(`title: A\nauthor:\n  name: Bo\nimage: x.jpg # mine\n${added}`),
    );
  });

  it("begin a translation beside its original, for the same readers", async () => {
    const site = await editorSite(
      { "a.md": post("title: A\nvisibleTo: family") },
      configWith("", 'languages: ["en", "fr"],'),
    );
    const [link] = matches(await site.ann.text("/admin/edit?file=a.md"), /href="([^"]*)">Translate into/g);
    const form = fieldsIn(await site.ann.text(link.replace("&amp;", "&")), "/save");
    await site.ann.send({ ...form, language: "fr", title: "Ah", action: "publish" });
    assert.match(site.read("entries/a.fr.md"), /title: Ah.*visibleTo: \[family\]/s);
  });

  it("and the rest of the editor speak the blog's language", async () => {
    const { ann } = await editorSite({}, configWith("", 'language: "de",'));
    assert.match(await ann.text("/admin/new"), /<html lang="de".*>Titel</s);
    assert.doesNotMatch(alertIn(await ann.edit("", {})), /empty|saved/);
  });
});

describe("the media library", () => {
  it("shows who uses a file, keeps its description, and removes and restores one that is unused", async () => {
    const site = await editorSite({ "a.md": post("title: A", "![](a.svg)"), "a.svg": SVG, "b.svg": SVG });
    const { token } = await site.ann.open("a.md");
    const change = (file, more) => site.ann.request("/admin/media", { form: { token, file, ...more } });
    await change("a.svg", { description: "A [b]" });
    assert.match(
      await site.ann.text("/admin/media?q=a.svg"),
      /Used by <a[^>]*>A<.*!\[A \\\[b\\\]\]\(\/a.svg\)/s,
    );
    assert.equal(site.read("state/descriptions.txt"), "blosxom-ts descriptions, format 1\na.svg\tA [b]\n");
    assert.equal((await change("a.svg", { action: "remove" })).status, 409);
    await change("b.svg", { action: "remove" });
    assert.ok(!fs.existsSync(path.join(site.entries, "b.svg")));
    const [version] = matches(
      await site.ann.text("/admin/history?show=deleted&q=b.svg"),
      /href="([^"]*version\?[^"]*)/g,
    );
    await site.ann.submit(version, "/admin/restore");
    assert.equal(site.read("entries/b.svg"), SVG);
  });

  it("takes a PDF by its content, within its own limit", async () => {
    const { ann, files } = await editorSite({}, configWith("{ maxUpload: 10, maxMedia: 100 }"));
    const add = (name, text) => ann.edit("", { title: "T", pictures: [[name, Buffer.from(text)]] });
    assert.deepEqual(
      [
        (await add("a.pdf", "MZ, a program")).status,
        (await add("a.pdf", "%PDF-1.4".repeat(20))).status,
        files(),
      ],
      [415, 413, []],
    );
    await add("a.pdf", "%PDF-1.4 and some more");
    assert.match(files().join(), /^t\/a-\w+.pdf,t\/index.md$/);
  });
});

describe("finding in the editor", () => {
  it("puts titles first, takes phrases, and shows what a version differs in", async () => {
    const { ann } = await editorSite({
      "a.md": post("title: Green tea\ndate: 2001-01-01"),
      "b.md": post("title: B\ndate: 2002-01-01", "Tea that is green."),
    });
    const found = async (query) => matches(await ann.text(`/admin/?q=${query}`), /edit\?file=(\w)/g).join("");
    assert.deepEqual([await found("green+tea"), await found("%22is+green%22")], ["ab", "b"]);
    await ann.edit("b.md", { text: "Tea that is black." });
    const [version] = matches(await ann.text("/admin/history?q=green"), /href="([^"]*version\?[^"]*)/g);
    assert.match(await ann.text(version), /<del>black<\/del><ins>green<\/ins>/);
  });
});
