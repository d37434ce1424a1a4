// `check`, `build` and the preview report the same mistakes, each with its file and line.
import assert from "node:assert/strict";
import { htmlToText } from "blosxom-ts";
import { post } from "../helpers/blog.js";
import { httpRequest } from "../helpers/http.js";
import { canvas, located } from "../helpers/pictures.js";
import { makeSite } from "../helpers/site.js";

const TEXT = post("title: A\ndate: 2024-01-01");
const a = (front, body) => ({ "a.md": post(`date: 2024-01-01\n${front}`, body) });

const MISTAKES = {
  "a classic variable": [
    { "../flavours/story.html": "\n$titel" },
    /story.html:2: .*\$titel.*Did you mean \$title/,
  ],
  "a plugin's variable": [{ "../flavours/story.html": "$post::sumary" }, /Did you mean \$post::summary/],
  "a static file's name": [{ "../flavours/static/CNAME": "x" }, /CNAME: .*not published/],
  "a member of blog": [
    { "../flavours/story.html.liquid": "\n{{ blog.titel }}" },
    /liquid:2: .*Did you mean blog.title/,
  ],
  "a member of a post": [
    { "../flavours/layouts/post.liquid": "{{ post.tilte }}" },
    /liquid:1: .*Did you mean post.title/,
  ],
  "a template's link": [{ "../flavours/foot.html": '<a href="$url/none/">' }, /foot.html:1: .*broken/],
  maths: [a("math: true", "Text.\n\n$\\frac{1}{\\nosuch$"), /a.md:7: warning: This TeX is shown as typed/],
  "a reference to no equation": [a("math: true", "$\\eqref{x}$"), /a.md:5: .*the label "x"/],
  "a link": [a("title: A", "[B](b.md)"), /a.md:5: error: The link to b.md is broken/],
  "a link to a draft": [
    { ...a("title: A", "[B](b.md)"), "b.md": post("draft: true") },
    /a.md:5: .*not published yet/,
  ],
  "a picture": [{ ...a("title: A", "![](p.svg)"), "P.svg": "<svg/>" }, /a.md:5: .*The file is spelt P.svg/],
  "an enclosure": [a("enclosure: one.mp3"), /a.md:3: .*one.mp3 is broken/],
  "a path on the writer's disk": [a("title: A", "![](C:/me/p.png)"), /a.md:5: .*on your own disk/],
  ...Object.fromEntries(
    ["archive", "tags", "search", "2024"].map((name) => [
      `the folder ${name}`,
      [
        { [`${name}/b.md`]: TEXT },
        new RegExp(`entries/${name}: warning: This folder has the address /${name}/`),
      ],
    ]),
  ),
  "plugins with no pluginDir": [
    { "../plugins/p.ts": "export default { name: 'p' };" },
    /p.ts: .*Add pluginDir/,
  ],
};

const linesIn = (text) => text.split("\n").filter((line) => /: (warning|error): /.test(line));

async function problemsOf(files) {
  const site = makeSite({ "a.md": TEXT, ...files }, { url: "https://example.org" });
  const [check, build, { origin }] = await Promise.all([
    site.run(["check"]),
    site.run(["build"]),
    site.serve(["--dev"]),
  ]);
  const banner = /<pre role="alert".*?<\/pre>/s.exec((await httpRequest(origin, "/a.html")).text)?.[0] ?? "";
  return [check.stdout, build.stderr, htmlToText(banner)].map(linesIn);
}

describe("check, build and the preview", () => {
  for (const [name, [files, pattern]] of Object.entries(MISTAKES))
    it(`report a mistake in ${name}`, async () => {
      const [check, ...others] = await problemsOf(files);
      assert.match(check.join("\n"), pattern);
      assert.deepEqual(others, [check, check]);
    });

  it("let a template test for a key that no post has, and a year's folder hold that year", async () => {
    const template =
      "{% if post.subtitle %}{{ post.subtitle }}{% endif %}{{ post.data | default: 1 }}{% assign x = 1 %}{{ x }}";
    assert.deepEqual(
      await problemsOf({ "../flavours/story.html.liquid": template, "2020/b.md": post("date: 2020-01-01") }),
      [[], [], []],
    );
  });
});

describe("a build", () => {
  it("keeps its findings for a page that it does not make again, and drops one that is mended elsewhere", async () => {
    const site = makeSite(
      { ...a("title: A", "[B](/tags/tea/)"), "b.md": TEXT },
      { url: "https://example.org" },
    );
    for (const _ of [1, 2]) assert.match((await site.run(["build"])).stderr, /a.md:5: .*broken/);
    site.write({ "b.md": post("tags: tea\ndate: 2024-01-01") });
    assert.equal((await site.run(["build"])).stderr, "");
  });

  it("and check warn of a link that leaves a blog below a sub-path", async () => {
    const site = makeSite(a("title: A", "[Shop](/shop/)"), { url: "https://example.org/blog" });
    for (const command of ["check", "build"]) {
      const { stdout, stderr } = await site.run([command]);
      assert.match(stdout + stderr, /a.md:5: warning: The link to \/shop\/ leads out of the blog/);
    }
  });

  it("publishes a folder of assets that lies among the entries, and a picture with another's extension", async () => {
    const icon = await located(canvas(8, 8)).png().toBuffer();
    const site = makeSite(
      { "a.md": TEXT, "files/data.csv": "1,2", "files/notes.txt": "Notes", "favicon.ico": icon },
      '{ url: "https://example.org", plugins: bundled.defaultPlugins({ assets: { folders: { "entries/files": "/files" } } }) }',
    );
    const { code, stderr } = await site.run(["build"]);
    assert.deepEqual(
      [code, stderr, site.read("site/files/data.csv"), site.read("site/files/notes.txt")],
      [0, "", "1,2", "Notes"],
    );
    assert.doesNotMatch(site.read("site/favicon.ico"), /GPSLatitude/);
  });
});
