import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { addUser, configWith, editorSite, fieldsIn, logIn } from "../helpers/accounts.js";
import { underBoth } from "../helpers/adapters.js";
import { post } from "../helpers/blog.js";
import { jpeg } from "../helpers/pictures.js";
import { readTree } from "../helpers/site.js";

const SECRET = post("title: Quince\ndate: 2020-01-01\ndraft: true", "Quince jelly.");
const COMMENT = "blosxom-ts comment, format 1\nname: Quince\n\nText\n";

underBoth("every route of the editor", (open) => {
  let [site, people, routes] = [];
  const written = () =>
    ["entries", "state/history", "state/comments"].map((folder) => readTree(path.join(site.dir, folder)));

  before(async () => {
    const files = {
      "a.md": SECRET,
      "b.md": SECRET,
      "../state/comments/a/20200101T000000000Z-0a.pending.txt": COMMENT,
    };
    site = await editorSite(files, configWith(), open);
    await addUser(site, "bo", "--audience", "family");
    await addUser(site, "cy", "--author");
    const [reader, removed] = [await logIn(site.server, "bo"), await logIn(site.server, "cy")];
    const tokenOf = async (user) => fieldsIn(await user.text("/login"), "/feed").token;
    const [own, readers, removeds] = [await tokenOf(site.ann), await tokenOf(reader), await tokenOf(removed)];
    await site.run(["users", "remove", "cy"]);
    people = {
      "a stranger": [site.stranger, own],
      "a reader": [reader, readers],
      "a removed author": [removed, removeds],
      "another site's form": [site.ann, own, { origin: "https://other.example" }],
      "another site's form, with no token": [site.ann, ""],
      "another session's token": [site.ann, readers],
      author: [site.ann, own],
    };
    await site.ann.edit("a.md", { text: "Quince jam." });
    const [id] = fs.readdirSync(path.join(site.dir, "state/history"));
    const [a, b] = [await site.ann.open("a.md"), await site.ann.open("b.md")];
    const mine = { ...a, opened: "", title: "Mine", text: "Mine" };
    routes = [
      ...[
        "",
        "new",
        "edit?file=a.md",
        "history",
        `version?id=${id}`,
        "comments",
        "media",
        "suggestions",
        "token",
      ].map((url) => [url]),
      ["save", { ...mine, action: "preview" }],
      ["save", { ...mine, action: "live" }],
      ["save", { ...mine, action: "upload", pictures: [["a.jpg", await jpeg(8, 8)]] }],
      ["save", { ...mine, action: "publish" }],
      ["save", { text: "New", action: "save" }],
      ["delete", { file: b.file, version: b.version }],
      ["restore", { id }],
      ["moderate", { id: "0a", action: "approve" }],
    ];
  });

  function ask(who, [url, form]) {
    const [person, token, headers] = people[who];
    if (!form) return person.request(`/admin/${url}`);
    return url === "save"
      ? person.send({ ...form, token }, headers)
      : person.request(`/admin/${url}`, { form: { ...form, token }, headers });
  }

  function assertGuarded({ headers }, url) {
    assert.match(headers.get("cache-control"), /no-store/, url);
    assert.match(headers.get("content-security-policy"), /default-src 'none'.*frame-ancestors 'none'/, url);
    assert.doesNotMatch(headers.get("content-security-policy"), /script-src[^;]*unsafe/, url);
  }

  for (const [who, ofPages] of [
    ["a stranger", 303],
    ["a reader", 403],
    ["a removed author", 303],
    ["another site's form"],
    ["another site's form, with no token"],
    ["another session's token"],
  ])
    it(`shows nothing to ${who}, and changes nothing`, async () => {
      const before = written();
      for (const route of routes.filter(([, form]) => form || ofPages)) {
        const response = await ask(who, route);
        assert.equal(response.status, route[1] ? 403 : ofPages, route[0]);
        assert.doesNotMatch(response.text, /Quince/, route[0]);
        assertGuarded(response, route[0]);
      }
      assert.deepEqual(written(), before);
    });

  it("answers the author's same requests", async () => {
    for (const route of routes) {
      const [before, [url, form]] = [JSON.stringify(written()), route];
      const response = await ask("author", route);
      assert.equal(response.status, !form || /preview|live|upload/.test(form.action) ? 200 : 303, url);
      assert.equal(
        JSON.stringify(written()) !== before,
        Boolean(form) && !/preview|live/.test(form.action),
        url,
      );
      assertGuarded(response, url);
    }
  });
});
