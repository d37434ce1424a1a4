import assert from "node:assert/strict";
import fs from "node:fs";
import { post } from "../helpers/blog.js";
import { blosxom, makeSite } from "../helpers/site.js";

describe("blosxom check", () => {
  it("names each problem by file and line, and exits with 1", async () => {
    const { code, stdout } = await makeSite({
      "broken.md": "---\ntitle: x",
      "date.md": post("title: x\ndate: 2024-02-30"),
      "twin.md": "Text",
      "twin.txt": "Text",
      "draft.md": post("draft: true"),
      "links.md":
        "Fine: [a](date.md) [b](/tags/) [c](https://example.org/x)\n\n![](gone.png)\n[d](draft.md)\n[e](/elsewhere/)",
      "liquid.md": "`{{ fine }}`\n{% include x %}\n{{< figure >}}",
      "old.rst": "",
      "../flavours/foot.html": "$blog_title\n$blog_titel $title\n<a href='$url/nothing.html'>",
      "x/story.list": "\n$no::such",
      "x/a.txt": "Text",
    }).run(["check"]);
    const places = [...stdout.matchAll(/^(\S+) (error|warning):/gm)].map(
      (match) => `${match[1]} ${match[2]}`,
    );
    assert.deepEqual(places.sort(), [
      "entries/broken.md:1: error",
      "entries/date.md:3: error",
      "entries/links.md:3: error",
      "entries/links.md:4: error",
      "entries/links.md:5: warning",
      "entries/liquid.md:2: warning",
      "entries/liquid.md:3: warning",
      "entries/old.rst: warning",
      "entries/twin.txt: error",
      "entries/x/story.list:2: warning",
      "flavours/foot.html:2: warning",
      "flavours/foot.html:2: warning",
      "flavours/foot.html:3: error",
    ]);
    assert.match(stdout, /\$blog_titel.*Did you mean \$blog_title/);
    assert.equal(code, 1);
  });

  it("names the rules that redirect in a circle, and no chain that ends", async () => {
    const rules = Object.entries({ a: "b", b: "a", c: "d", d: "" }).map(([from, to]) => ({
      path: `/${from}`,
      redirect: `/${to}`,
    }));
    const { code, stdout } = await makeSite({
      "tea.md": post("title: Tea"),
      "../blosxom.config.ts": `import { defaultPlugins } from "blosxom-ts/plugins";
export default { plugins: [defaultPlugins({ rules: ${JSON.stringify(rules)} })] };`,
    }).run(["check"]);
    assert.deepEqual(stdout.match(/(?<=blosxom\.config\.ts: error: )\S+(?= .* circle)/g), ["/a", "/b"]);
    assert.equal(code, 1);
  });

  it("gives each cause of a missing picture, page or comment its own cure", async () => {
    const { stdout } = await makeSite({
      "a.md": post(
        "image: none.png",
        "[a](r.kml) ![](River.jpg)\n[b](b.md) [c](www.example.org)\n![](My Photo.jpg) ![[x.png]]",
      ),
      "b.md": post("draft: true"),
      "r.kml": "",
      "river.jpg": "",
      "drafts/c.md": "Text",
      "d/index.md": "Text",
      "d/notes.md": "Text",
      "search/index.md": "Text",
      "hugo.toml": "",
      "../state/comments/old/20260309T100000000Z-0a1b2c3d4e.txt":
        "blosxom-ts comment, format 1\nname: A\n\nHi\n",
    }).run(["check"]);
    for (const said of [
      /a\.md:2: .*none\.png is broken/,
      /a\.md:4: .*r\.kml.*assets\.extensions/,
      /a\.md:4: .*spelt river\.jpg/,
      /a\.md:5: .*b\.md is not published/,
      /a\.md:5: .*Start it with https/,
      /a\.md:6: .*space in its path/,
      /a\.md:6: .*wiki/,
      /c\.md: .*name the folder _drafts/,
      /notes\.md: .*Give it a date/,
      /search\/index\.md: .*hides the page of the plugin "search"/,
      /hugo\.toml: .*blosxom import/,
      /comments\/old\/.*There is no post old/,
    ])
      assert.match(stdout, said);
  });

  it("names a link as it was typed, with the true cause", async () => {
    const causes = {
      "out/p.png": /out is a symbolic link/,
      ".hid/p.png": /dot file/,
      "bad.md": /bad\.md is held back/,
      "pics/": /no published post/,
      "p_(1).png?v=2": /Did you mean \/pics\/p_\(1\)\.png\?/,
      "/logo.png": /static\/logo\.png, outside the entries/,
      "ann@example.org": /mailto:/,
      "thé.html#x": /Correct it/,
      "C:\\Users\\me\\a.png": /your own disk/,
    };
    const site = makeSite({
      "a.md": `Of p.png and thé.html\n${Object.keys(causes)
        .map((href) => `[x](${href})\n`)
        .join("")}`,
      "bad.md": "---\n",
      ".hid/p.png": "",
      "pics/p_(1).png": "",
      "../out/p.png": "",
      "../static/logo.png": "",
    });
    fs.symlinkSync(`${site.dir}/out`, `${site.entries}/out`, "junction");
    const { problems } = JSON.parse((await site.run(["check", "--json"])).stdout);
    for (const [i, [typed, cause]] of Object.entries(causes).entries()) {
      const { message } = problems.find(({ file, line }) => file.endsWith("a.md") && line === i + 2);
      assert.ok(message.includes(`${typed} is `), message);
      assert.match(message, cause);
    }
  });

  it("takes a Liquid tag in code for the post's subject, unless it was there to guard the code", async () => {
    const site = makeSite({ "a.md": "`{% if a %}`\n\n```\n{% raw %}\n{% for a in b %}\n```\n\n{% if a %}" });
    const { problems } = JSON.parse((await site.run(["check", "--json"])).stdout);
    assert.deepEqual(
      problems.map(({ line }) => line),
      [4, 8],
    );
  });

  it("groups problems, errors first, with the first few places and the cure once", async () => {
    const site = makeSite({ "a.md": "{% a %}\n".repeat(8), "b.md": "[x](one)\n[y](two)" });
    const tag = (line) =>
      `entries/a.md:${line}: warning: {% a %} is a Liquid tag or a shortcode, and is shown as typed.`;
    assert.deepEqual((await site.run(["check"])).stdout.split("\n"), [
      "Broken links: 2 errors",
      "entries/b.md:1: error: The link to one is broken (404).",
      "entries/b.md:2: error: The link to two is broken (404).",
      "  Correct it, or add what it names.",
      "",
      "Template tags: 8 warnings",
      ...[1, 2, 3, 4, 5].map(tag),
      "  ... and 3 more, which --all shows.",
      "  Replace it with Markdown or HTML.",
      "",
      "Checked 2 entries: 2 errors, 8 warnings.",
      "",
    ]);
    assert.ok((await site.run(["check", "--all"])).stdout.includes(tag(8)));
  });

  it("takes an error page's link to itself for no broken one", async () =>
    assert.match(
      (await makeSite({ "404.md": "# Lost" }).run(["check"])).stdout,
      /^Checked 1 entry: 0 errors, 0 warnings/,
    ));

  it("finds the config from among the entries", async () => {
    const { entries } = makeSite({ "x/a.md": "Text" });
    assert.match((await blosxom(`${entries}/x`, ["check"])).stdout, /Checked 1 entry/);
  });

  it("exits with 0 for warnings alone", async () =>
    assert.equal((await makeSite({ "a.md": "{% raw %}" }).run(["check"])).code, 0));
});
