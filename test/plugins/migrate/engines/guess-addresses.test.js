import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { defaultPlugins, guessAddresses } from "blosxom-ts/plugins";
import { blogOf, post } from "../../../helpers/blog.js";
import { assertAnswers, importOf } from "../../../helpers/import.js";
import { writeFiles } from "../../../helpers/site.js";

const dated = (title, more = "", date = "2020-01-02") => post(`title: ${title}\ndate: ${date}\n${more}`);
const FILES = {
  "2020-01-02-green_tea.md": dated("Größe & Form"),
  "black/index.md": dated("B", "canonicalSlug: dark"),
  "black/index.fr.md": dated("B"),
  "books/notes.md": dated("C"),
  "films/notes.md": dated("D", "", "2021-03-04"),
  "white.md": dated("I"),
  "white-ja.md": dated("I"),
  "2020-01-02_5-tips.md": dated("J"),
  "1-red.md": dated("Red"),
  "1-red.fr.md": dated("Rouge"),
  "12.md": dated("E"),
  "draft.md": dated("F", "draft: true"),
  "later.md": dated("G", "", "2999-01-01"),
  "members.md": dated("H", "visibleTo: members"),
};

describe("guessAddresses", () => {
  let site;
  before(async () => {
    const rules = [{ path: "/gone/**", status: 410 }];
    const plugins = [guessAddresses(), defaultPlugins({ rules })];
    site = await blogOf(FILES, { url: "https://tea.example", languages: ["en", "fr"], plugins });
  });

  for (const [asked, expected] of Object.entries({
    "/blog/green-tea/": "/2020-01-02-green_tea.html",
    "/2019/Green%20Tea/index.html": "/2020-01-02-green_tea.html",
    "/2019/07-black": "/black/",
    "/2021-01-02-green-tea/": 404,
    "/p/grosse-form.php": "/2020-01-02-green_tea.html",
    "/posts/dark": "/black/",
    "/posts/black/": "/black/",
    "/blog/fr/black/": "/fr/black/",
    "/old/films/notes/": "/films/notes.html",
    "/old/2020/01/notes/": "/books/notes.html",
    "/old/white/": "/white.html",
    "/ja/old/white/": "/white-ja.html",
    "/5-tips/": "/2020-01-02_5-tips.html",
    "/10-tips/": 404,
    "/fr/old/red/": "/fr/1-red.html",
    "/old/notes/": 404,
    "/old/green-teas/": 404,
    "/old/green-tea.png": 404,
    "/tags/black/": 404,
    "/archive/12/": 404,
    "/old/draft/": 404,
    "/old/later/": 404,
    "/old/members/": 404,
    "/gone/black/": 410,
  }))
    it(`answers ${asked} with ${expected}`, async () => {
      const { status, headers } = await site.request(asked);
      const location = headers.get("location")?.replace("https://tea.example", "");
      assert.deepEqual(
        [status, location],
        typeof expected === "number" ? [expected, undefined] : [302, expected],
      );
    });

  it("is on after an import, but counts for nothing in check or a built site", async () => {
    const old = await importOf({
      "_config.yml": "url: https://tea.example",
      "_posts/2020-01-02-tea.md": post("title: Tea", "[Again](/blog/tea/)"),
    });
    await assertAnswers(old, { "/blog/tea/": "/2020/01/02/tea.html" });
    writeFiles(old.out, { "old/blog/tea/index.html": "<p>Tea" });
    const { stdout } = await old.run("check", "--against", "old");
    assert.match(stdout, /\/blog\/tea\/ no longer answers.* nearest address is \/2020\/01\/02\/tea.html/);
    assert.match(stdout, /link to \/blog\/tea\/ is broken/);
    await old.run("build");
    const built = fs.readdirSync(path.join(old.out, "site"));
    assert.deepEqual([built.includes("2020"), built.includes("blog")], [true, false]);
  });
});
