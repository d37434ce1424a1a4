import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { configWith, editorSite, fieldsIn } from "../../../helpers/accounts.js";
import { matches, post } from "../../../helpers/blog.js";
import { SVG } from "../../../helpers/import.js";
import { canvas, jpeg, located } from "../../../helpers/pictures.js";

const TEA = post("title: Tea\ndate: 2020-01-02");
const alertIn = ({ text }) => /role="alert">(.*)/.exec(text)?.[1];

describe("writing in the editor", () => {
  it("saves a draft, schedules it, publishes it and keeps it for an audience, each at once", async () => {
    const { ann, stranger, read } = await editorSite();
    const [file, url] = ["notes/creme-brulee/index.md", "/notes/creme-brulee/"];
    await ann.edit("", { title: "Crème brûlée?", text: "*Sweet*", tags: "food", folder: "Notes" });
    assert.equal(
      read(`entries/${file}`),
      "---\ntitle: Crème brûlée?\ntags: [food]\nauthor: ann\ndraft: true\n---\n\n*Sweet*\n",
    );
    assert.equal(await stranger.status(url), 404);
    await ann.edit(file, { action: "publish", date: "2999-01-01T00:00" });
    assert.equal(await stranger.status(url), 404);
    assert.match(await ann.text("/admin/?status=scheduled"), /Crème/);
    await ann.edit(file, { action: "publish", date: "" });
    assert.match(await stranger.text("/index.atom"), /&lt;em&gt;Sweet/);
    await ann.edit(file, { audience: "family" });
    assert.equal(await stranger.status(url), 404);
  });

  it("gives a new post a name that hides nothing else", async () => {
    const { ann, files } = await editorSite({ "tea/index.md": TEA });
    for (const title of ["Tea", "Archive", "Admin", "Login", "../../x", "CON", "404"])
      await ann.edit("", { title, text: "Text", action: "publish" });
    assert.deepEqual(files().map(path.dirname), [
      "admin-2",
      "archive-2",
      "login-2",
      "post-404",
      "post-con",
      "tea-2",
      "tea",
      "x",
    ]);
  });

  it("lists and finds posts by status, and opens one that is held back", async () => {
    const { ann } = await editorSite({
      "a.md": TEA,
      "b.md": post("title: <b>Cake\ndraft: true", "With crème"),
      "c.md": post("draft: maybe"),
    });
    const titles = async (query) =>
      matches(await ann.text(`/admin/?${query}`), /edit\?file=[^>]*>(.*?)<\/a>/g);
    assert.deepEqual(await titles(""), ["c.md", "&lt;b&gt;Cake", "Tea"]);
    assert.deepEqual(
      [await titles("status=published"), await titles("q=CREME+with"), await titles("q=creme&status=page")],
      [["Tea"], ["&lt;b&gt;Cake"], []],
    );
    assert.match(await ann.text("/admin/edit?file=c.md"), /Error in line 2.*true or false/);
    assert.match(alertIn(await ann.edit("c.md", { text: post("tags: [a") })), /not YAML/);
    assert.equal((await ann.edit("c.md", { text: post("title: Mended") })).status, 303);
  });

  it("previews unsaved text through the real pipeline, in a sandbox, and changes nothing", async () => {
    const transform =
      '{ name: "t", setup: (s) => s.transform({ stage: "html", apply: (text) => text.replace("(c)", "©") }) }';
    const site = await editorSite(
      { "a/index.md": post("title: A\ndraft: true"), "a/map.svg": SVG },
      configWith("", "", transform),
    );
    const { text, headers } = await site.ann.edit("a/index.md", {
      action: "preview",
      title: "Unsaved",
      text: "(c) {{< details >}}x{{< /details >}} ![](map.svg)",
    });
    assert.match(text, /theme\.css.*Unsaved.*©.*<details/s);
    assert.ok(text.includes(`src="data:image/svg+xml;base64,${btoa(SVG)}"`));
    assert.match(headers.get("content-security-policy"), /^sandbox; default-src 'none'/);
    assert.match((await site.ann.edit("", { action: "preview", title: "Fresh", text: "New" })).text, /Fresh/);
    assert.deepEqual(site.files(), ["a/index.md", "a/map.svg"]);
    assert.doesNotMatch((await site.stranger.text("/")) + (await site.ann.text("/admin/")), /Unsaved|Fresh/);
  });

  it("finds, as one types, a picture that readers cannot see, and no link that only the preview has", async () => {
    const { ann } = await editorSite({
      "a.md": post("title: A\ndate: 2020-01-01"),
      "b/index.md": post("title: B\ndate: 2020-01-02\nvisibleTo: family", "![](p.svg)"),
      "b/p.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
    });
    const form = { ...(await ann.open("a.md")), text: "![](/b/p.svg)", action: "live" };
    const { text } = await ann.request("/admin/save", { form, headers: { accept: "application/json" } });
    const { problems } = JSON.parse(text);
    assert.equal(problems.length, 1, text.slice(-400));
    assert.match(problems[0].message, /^The link to \/b\/p\.svg is broken.*is hidden with/);
  });

  it("shows check's problems for a post, and for a draft", async () => {
    const { ann } = await editorSite({
      "a.md": post("title: A", "[b](b.md)"),
      "b.md": post("draft: true", "\n![](gone.jpg)"),
    });
    assert.match(
      await ann.text("/admin/edit?file=a.md"),
      /line 4 of the file: The link to b\.md is broken.*not published yet/,
    );
    assert.match(
      await ann.text("/admin/edit?file=b.md"),
      /line 5 of the file: The link to gone\.jpg is broken/,
    );
  });

  for (const [file, text] of [
    ["a.md", TEA],
    ["a.txt", "Tea\nText\n"],
  ])
    it(`leaves a redirect at each old address of ${file}, and keeps its comments and its feed id`, async () => {
      const { ann, stranger, server } = await editorSite(
        { [file]: text, "b.md": TEA },
        configWith("", "", "bundled.comments()"),
      );
      await stranger.request("/a.html", { form: { name: "Bo", comment: "<b>Nice" } });
      assert.match(await ann.text("/admin/comments"), /Waiting.*&lt;b&gt;Nice/s);
      await ann.submit("/admin/comments", "/admin/moderate", { action: "approve" });
      for (const address of ["/thé/", "cup"]) assert.equal((await ann.edit(file, { address })).status, 303);
      for (const url of ["/a.html", "/th%C3%A9/"])
        assert.equal((await stranger.request(url)).headers.get("location"), `${server.base}/cup`);
      assert.match(await stranger.text("/cup"), /Nice/);
      assert.ok((await stranger.text("/index.atom")).includes(`<id>${server.base}/a.html</id>`));
      for (const address of ["/b.html", "/archive/", "/admin/", "/a?b"])
        assert.equal((await ann.edit(file, { address })).status, 422, address);
      await ann.submit("/admin/comments", "/admin/moderate", { action: "delete" });
      assert.doesNotMatch(await stranger.text("/cup"), /Nice/);
    });

  it("leaves a redirect when a new date moves a post", async () => {
    const { ann, stranger } = await editorSite(
      { "a.md": TEA },
      configWith().replace("defaultPlugins(", 'defaultPlugins({ permalinks: "/:year/:slug/" }'),
    );
    await ann.edit("a.md", { date: "2021-01-01T00:00" });
    assert.match((await stranger.request("/2020/a/")).headers.get("location"), /\/2021\/a\/$/);
  });

  it("writes in an imported Jekyll site as Jekyll would", async () => {
    const config = configWith("", 'entries: "entries/_posts",', 'bundled.jekyll({ root: "entries" })');
    const { ann, stranger, files } = await editorSite(
      { "_config.yml": "permalink: /:title/", "_posts/2020-01-02-a.md": TEA },
      config,
    );
    assert.equal(alertIn(await ann.edit("", { title: "New", text: "Fresh", action: "publish" })), undefined);
    assert.match(files().at(-1), /^_posts\/\d{4}-\d\d-\d\d-new\.md$/);
    assert.match(await stranger.text("/new/"), /Fresh/);
  });

  it("refuses a draft mark that the blog would not read, and a draft that would stay one", async () => {
    const config = configWith().replace("defaultPlugins(", "defaultPlugins({ headerLines: false }");
    const { ann } = await editorSite({ "a.txt": "Tea\nText", "_drafts/b.md": TEA }, config);
    assert.match(alertIn(await ann.edit("a.txt", { audience: "family" })), /show this post to everybody/);
    assert.match(alertIn(await ann.edit("_drafts/b.md", { action: "publish" })), /would stay a draft/);
  });
});

describe("pictures in the editor", () => {
  it("land beside the post under a safe name, with no position, and are hidden with it", async () => {
    const { ann, stranger, files, bytes } = await editorSite();
    const pictures = [["../IMG 1.php.JPEG", await located(canvas(64, 48)).png().toBuffer()]];
    const form = fieldsIn((await ann.edit("", { text: "Look", action: "upload", pictures })).text, "/save");
    const [picture] = files();
    assert.match(picture, /^untitled\/img-1-php-[\da-f]{16}\.png$/);
    assert.equal(form.text, `Look\r\n\r\n![](${path.basename(picture)})\r\n`);
    assert.deepEqual([pictures[0][1].includes("MARK"), bytes(picture).includes("MARK")], [true, false]);
    assert.equal(await stranger.status(`/${picture}`), 404);
    await ann.send({ ...form, title: "The river", action: "publish" });
    const [src] = matches(await stranger.text("/the-river/"), /<img src="(.*?)"/g);
    assert.equal(await stranger.status(src), 200);
  });

  it("are judged by their content and size, and a refusal keeps the text", async () => {
    const { ann, files } = await editorSite({ "a.md": TEA }, configWith("{ maxUpload: 5000 }"));
    const [photo, gif] = [await jpeg(8, 8), await canvas(8, 8).gif().toBuffer()];
    for (const [bytes, status, count = 1] of [
      [SVG, 415],
      ["<html><script>1</script>", 415],
      ["#!/bin/sh\n", 415],
      [Buffer.concat([gif, Buffer.from("<?php echo 1;")]), 415],
      [photo.subarray(0, 40), 415],
      [Buffer.concat([photo, Buffer.alloc(5000)]), 413],
      [photo, 413, 11],
    ]) {
      const response = await ann.edit("a.md", {
        text: "My words",
        pictures: Array(count).fill(["a.jpg", bytes]),
      });
      assert.deepEqual([response.status, fieldsIn(response.text, "/save").text], [status, "My words"]);
    }
    assert.deepEqual(files(), ["a.md"]);
  });
});

describe("words in the editor", () => {
  it("are shown beside the other version if the file has changed, and only one of two saves wins", async () => {
    const { ann, write, read } = await editorSite({ "a.md": TEA });
    const form = await ann.open("a.md");
    write({ "a.md": post("title: Tea\nvisibleTo: family", "Theirs") });
    const conflict = await ann.send({ ...form, text: "Mine" });
    assert.equal(conflict.status, 409);
    assert.match(conflict.text, /\nMine<\/textarea>.*<mark>[^<]*Theirs/s);
    assert.match(read("entries/a.md"), /Theirs/);
    const again = fieldsIn(conflict.text, "/save");
    const both = await Promise.all(["One", "Two"].map((text) => ann.send({ ...again, text })));
    assert.deepEqual(both.map(({ status }) => status).sort(), [303, 409]);
    assert.match(read("entries/a.md"), /visibleTo: family\n---\n(One|Two)/);
  });

  it("come back if the session has ended, or the post is gone", async () => {
    const { ann, stranger, write, read } = await editorSite({ "a.md": TEA });
    const text = "\r\n</textarea> & more";
    let response = await stranger.send({ ...(await ann.open("a.md")), text });
    write({ "a.md": null });
    for (const status of [403, 403, 409]) {
      assert.deepEqual([response.status, fieldsIn(response.text, "/save").text], [status, text]);
      response = await ann.send(fieldsIn(response.text, "/save"));
    }
    assert.match(read("entries/tea/index.md"), /<\/textarea> & more/);
  });

  it("can be restored from a bounded history, with a deleted post's pictures", async () => {
    const files = {
      "a/index.md": post("title: A\ndraft: true", "V0"),
      "a/map.svg": SVG,
      "b.md": post("title: B", "![](b.svg) ![](c.svg)"),
      "b.svg": SVG,
      "c.svg": SVG,
      "c.md": "![](c.svg)",
    };
    const site = await editorSite(files, configWith("{ versions: 2 }"));
    const { ann } = site;
    const versions = async () => matches(await ann.text("/admin/history"), /href="([^"]*version\?[^"]*)/g);
    for (const text of ["V1", "V2", "V3"]) await ann.edit("a/index.md", { text });
    const [, older, ...more] = await versions();
    assert.deepEqual([more, fs.readdirSync(path.join(site.dir, "state/history")).length], [[], 2]);
    await ann.submit(older, "/admin/restore");
    assert.match(site.read("entries/a/index.md"), /V1/);

    const before = site.files();
    for (const file of ["a/index.md", "b.md"]) await ann.submit(`/admin/edit?file=${file}`, "/admin/delete");
    assert.deepEqual(site.files(), ["c.md", "c.svg"]);
    for (const url of (await versions()).slice(0, 2)) await ann.submit(url, "/admin/restore");
    assert.deepEqual([site.files(), await site.stranger.status("/a/map.svg")], [before, 404]);
  });
});
