// What a built site must get right for the hosts and disks that it lands on.
import assert from "node:assert/strict";
import fs from "node:fs";
import { post } from "../helpers/blog.js";
import { makeSite, readTree } from "../helpers/site.js";

async function built(files, config = {}) {
  const site = makeSite(files, config);
  const { code, stderr } = await site.run(["build"]);
  assert.equal(code, 0, stderr);
  return { site, stderr, tree: readTree(`${site.dir}/site`) };
}

const sourcesIn = (redirects) => [...redirects.matchAll(/^(\S+) \S+ 301$/gm)].map((line) => line[1]);

describe("a built site", () => {
  it("redirects from no address at which a host serves a page", async () => {
    const { tree } = await built({
      "hello.md": post("aliases: [/hello/]"),
      "tea.md": post("permalink: /brew\naliases: [/brew/]"),
    });
    assert.deepEqual(sourcesIn(tree._redirects), ["/hello/", "/tea.html"]);
    assert.doesNotMatch(tree["nginx.conf"] + tree[".htaccess"], /\^\/?brew/);
  });

  it("matches an old address in each way that it is sent", async () => {
    const { tree } = await built({ "a.md": post("aliases: ['/c++.php', '/é.php', '/a:b*.php']") });
    assert.deepEqual(sourcesIn(tree._redirects).sort(), [
      "/%C3%A9.php",
      "/%c3%a9.php",
      "/a%3Ab%2A.php",
      "/a%3ab%2a.php",
      "/c%2B%2B.php",
      "/c++.php",
    ]);
  });

  it("redirects within an http: site by path, as Cloudflare Pages requires", async () => {
    const { tree, stderr } = await built(
      { "a.md": post("aliases: /old.php"), "b.md": post("redirect: http://example.net/") },
      { url: "http://example.org" },
    );
    assert.match(tree._redirects, /^\/old\.php \/a\.html 301$/m);
    assert.match(stderr, /no http: address, such as http:\/\/example\.net/);
  });

  it("has no wildcard that would give a page another file's type", async () => {
    const { tree } = await built({
      "why-node.js.md": post("tags: [rss, a, b]"),
      "a.js": "1",
      "b.js": "2",
    });
    const rules = tree._headers.split(/\n(?=\/)/).filter((rule) => rule.includes("Content-Type: "));
    // As loosely as Netlify matches.
    const typeAt = (url) =>
      rules
        .findLast((rule) => new RegExp(`^${rule.split("\n")[0].replace("*", ".*")}/?$`).test(url))
        ?.match(/Content-Type: \w+\/([\w+]+)/)[1];
    assert.deepEqual(["/tags/rss/", "/why-node.js", "/a.js", "/index.rss", "/tags/a/index.rss"].map(typeAt), [
      undefined,
      undefined,
      "javascript",
      "rss+xml",
      "rss+xml",
    ]);
  });

  it("has files for the chosen hosts alone, and no page's name in its record", async () => {
    const own = (tree) => Object.keys(tree).filter((name) => /^[._]|nginx/.test(name));
    const { site, tree } = await built({ "unlisted-note.md": "Text" });
    assert.deepEqual(own(tree), [
      ".blosxom-build",
      ".htaccess",
      ".nojekyll",
      "_headers",
      "_redirects",
      "_theme/script.js",
      "nginx.conf",
    ]);
    assert.doesNotMatch(tree[".blosxom-build"], /unlisted/);
    site.configure({ build: { hosts: ["github"] } });
    await site.run(["build"]);
    assert.deepEqual(own(readTree(`${site.dir}/site`)), [".blosxom-build", ".nojekyll", "_theme/script.js"]);
  });

  it("takes over the files that a record of format 1 lists", async () => {
    const { tree } = await built({
      "a.md": "New",
      "../site/.blosxom-build": "# blosxom-ts build, format 1\n/a.html\n/old/b.html\n",
      "../site/a.html": "old",
      "../site/old/b.html": "old",
      "../site/.nojekyll": "mine",
    });
    assert.deepEqual(
      [/New/.test(tree["a.html"]), tree["old/b.html"], tree[".nojekyll"]],
      [true, undefined, "mine"],
    );
  });

  // Other systems cannot hold these names.
  if (process.platform === "linux")
    it("says which names another disk would confuse or refuse", async () => {
      const { stderr } = await built({ "Archive/a.md": "Text", "why?.md": "Text" });
      assert.match(stderr, /Archive and archive differ only in case/);
      assert.match(stderr, /why\?\.html has a name that Netlify or Windows refuses/);
    });

  it("follows a post and a folder that are renamed in case alone", async () => {
    const { site } = await built({ "Birds/Heron.md": "Text" });
    site.write({ Birds: null, "birds/heron.md": "New text" });
    const { code, stderr } = await site.run(["build"]);
    assert.equal(code, 0, stderr);
    assert.deepEqual(
      Object.keys(readTree(`${site.dir}/site`)).filter((name) => /heron/i.test(name)),
      ["birds/heron.html"],
    );
  });

  it("is written by one build at a time", async () => {
    const slow = `{ name: "slow", async last(ctx) {
      if (ctx.request.path !== "/a.html") return;
      const { appendFileSync } = process.getBuiltinModule("node:fs");
      appendFileSync("turns", "<");
      await new Promise((resolve) => setTimeout(resolve, 700));
      appendFileSync("turns", ">");
    } }`;
    const site = makeSite({ "a.txt": "A" }, `{ plugins: [${slow}] }`);
    const results = await Promise.all([site.run(["build"]), site.run(["build"])]);
    assert.deepEqual([results.map(({ code }) => code), site.read("turns")], [[0, 0], "<><>"]);
    assert.deepEqual(
      fs.readdirSync(`${site.dir}/site`).filter((name) => name.startsWith(".blosxom")),
      [".blosxom-build"],
    );
  });
});
