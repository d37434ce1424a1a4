import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { post } from "../helpers/blog.js";
import { makeSite } from "../helpers/site.js";

const POSTS = {
  "green-tea.md": post("title: Tea\naliases: [/2019/old-tea/]"),
  "rome/index.md": post("title: Rome"),
  "plain.md": post("title: Bare\npermalink: /bare"),
  "café.md": post("title: Café"),
};
const sitemap = (...urls) =>
  `<?xml version="1.0"?>\n<urlset>\n${urls.map((url) => `<url><loc>${url}</loc></url>\n`).join("")}</urlset>`;
const built = (...names) => Object.fromEntries(names.map((name) => [`../old/${name}`, "old"]));

async function against(given, files, config) {
  const { stdout, code } = await makeSite({ ...POSTS, ...files }, config).run([
    "check",
    "--json",
    "--against",
    given,
  ]);
  const { problems, against } = JSON.parse(stdout);
  const old = problems.filter(({ kind }) => kind?.startsWith("Old "));
  const lost = old.map(({ severity, message }) => `${severity} ${message.split(" ")[0]}`);
  return { code, old, lost, ...against };
}

describe("blosxom check --against", () => {
  it("lists a built site's lost pages and feeds as errors, and its other files as warnings", async () => {
    const { lost, code, addresses, answering } = await against(
      "old",
      built(
        ...["index.html", "green-tea.html", "rome/index.html", "2019/old-tea/index.html", "café.html"],
        ...["bare.html", "gone/index.html", "old/feed.xml", "css/old.css", "CNAME", ".git/HEAD"],
      ),
    );
    assert.deepEqual(lost, [
      "error /bare.html",
      "warning /css/old.css",
      "error /gone/",
      "error /old/feed.xml",
    ]);
    assert.deepEqual([code, answering, addresses], [1, 5, 9]);
  });

  it("groups them with the cure and the nearest address, and ends with the count", async () => {
    const files = built("2020/green_tea/index.html", "unlike.html", "a.js", "b.woff2", "index.html");
    const { stdout } = await makeSite({ ...POSTS, ...files }).run(["check", "--against", "old"]);
    assert.match(
      stdout,
      /Old pages that no longer answer: 2 errors\n.*\(404\)\. The nearest address is \/green-tea\.html\.\n.*unlike\.html no longer answers \(404\)\.\n.*aliases.*rule/,
    );
    assert.match(stdout, /Old files that no longer answer: 2 warnings\n.*\n.*\n.*assets\.folders/);
    assert.match(stdout, /\nOld addresses: 1 of 5 answer\.\n$/);
  });

  it("exits with 0 when only other files are lost", async () => {
    assert.equal((await against("old", built("index.html", "old.css"))).code, 0);
  });

  it("respects the path of the blog's url", async () => {
    const config = { url: "https://example.org/blog" };
    const urls = ["/blog", "/blog/rome/", "/blog/2019/old-tea/", "/rome/", "/blogger/", "/blog/green-tea"];
    const files = { "../map.xml": sitemap(...urls.map((url) => `http://old.example${url}`)) };
    const { lost, old } = await against("map.xml", files, config);
    assert.deepEqual(lost, ["error /rome/", "error /blogger/", "error /blog/green-tea"]);
    assert.deepEqual([old[0].file, old[0].line], ["map.xml", 6]);
    assert.match(old[0].message, /outside \/blog\/.*nearest address is \/blog\/rome\//);
    for (const name of ["rome/index.html", "blog/rome/index.html"])
      assert.equal((await against("old", built(name), config)).answering, 1);
  });

  it("follows redirects within the blog, to their end", async () => {
    const { old } = await against("list.txt", {
      "away.md": post("redirect: https://example.com/"),
      "dead.md": post("redirect: /nothing.html"),
      "ping.md": post("redirect: /pong.html"),
      "pong.md": post("redirect: /ping.html"),
      "draft.md": post("draft: true"),
      "../list.txt":
        "# Old\r\n/away.html\r\n\r\nhttps://example.org/dead.html\n/ping.html\n/draft.html\n/rome",
    });
    assert.deepEqual(
      old.map(({ message }) => /\((.*)\)/.exec(message)[1]),
      ["it redirects to /nothing.html, which gives 404", "it redirects in a circle", "404"],
    );
  });

  it("reads an index of sitemaps from the disk, gzipped or not", async () => {
    const index = (...names) =>
      `<sitemapindex>${names.map((name) => `<sitemap><loc>https://example.org/${name}</loc></sitemap>`).join("")}</sitemapindex>`;
    const files = {
      "../old/sitemap.xml": index("fr/sitemap.xml", "posts.xml.gz"),
      "../old/fr/sitemap.xml": sitemap("<![CDATA[https://example.org/fr/]]>", "https://example.org/rome/"),
      "../old/posts.xml.gz": gzipSync(
        sitemap("https://example.org/rome/", "https://example.org/x?a=1&amp;b=2"),
      ),
      "../old/partial.xml": index("absent.xml"),
    };
    const { lost, addresses } = await against("old/sitemap.xml", files);
    assert.deepEqual([lost, addresses], [["error /fr/", "error /x?a=1&b=2"], 3]);
    const { stderr } = await makeSite(files).run(["check", "--against", "old/partial.xml"]);
    assert.match(stderr, /partial\.xml:1: The sitemap \S+absent\.xml is not on this disk/);
  });

  it("refuses a path that is empty or cannot be read", async () => {
    const site = makeSite({
      "../empty/.keep": "",
      "../empty.xml": sitemap(),
      "../words.txt": "/a\nnot an address",
      "../cut.gz": gzipSync("/a\n").subarray(0, 12),
    });
    for (const [given, why] of [
      ["empty", /has no addresses/],
      ["empty.xml", /has no addresses/],
      ["absent", /Cannot read absent/],
      ["cut.gz", /Cannot read cut\.gz/],
      ["words.txt", /words\.txt:2: This is no URL/],
      ["https://example.org/sitemap.xml", /Nothing is fetched/],
    ]) {
      const { code, stderr } = await site.run(["check", "--against", given]);
      assert.match(stderr, why);
      assert.equal(code, 1);
    }
  });
});
