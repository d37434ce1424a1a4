// A built site on a host that only serves files is the site that `serve` shows: every page, link and old address.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { post } from "../helpers/blog.js";
import { crawl } from "../helpers/crawl.js";
import { httpRequest } from "../helpers/http.js";
import { SVG } from "../helpers/import.js";
import { jpeg } from "../helpers/pictures.js";
import { makeSite } from "../helpers/site.js";
import { startApache, startNginx } from "./servers.js";

const AUTHORS = `{ name: "authors", setup: ({ route }) => route({
  match: ({ path, index }) => (path === "/authors/ann/" ? { title: "Ann", entries: index.entries } : undefined),
  answer(ctx) { ctx.page.meta["og:image"] = "/logo.svg"; },
  urls: () => ["/authors/ann/"] }) }`;

const LINKS = `[1](/) [2](/tags/tea/) [3](/archive/) [4](/search/) [5](/index.atom) [6](/authors/ann/) [7](/2020/)
![8](/logo.svg) [9]({{< relref "tags/tea" >}}) [10](/.well-known/security.txt) [11](/.well-known/webfinger) [12](../b.md)
[13](/x/2020/) [14](/2020/Jan/)`;

const filesOf = async () => ({
  "x/a.md": post(
    "title: A\ndate: 2020-01-03\ntags: [tea, C++]\naliases: [/old/, /2019/older.html, /old.php]",
    LINKS,
  ),
  "b.md": post("title: B\ndate: 2020-01-02\nmath: true\nslug: bee", "$\\overline{x}$ ![](p.jpg)"),
  "b.fr.md": post("title: Bé", "Texte"),
  "c.md": post("title: C\ndate: 2020-01-01\nredirect: x/a.md"),
  "Thé d’été.md": post("date: 2020-01-01\naliases: /thé"),
  "p.jpg": await jpeg(900, 600),
  ".well-known/security.txt": "Contact: mailto:a@example.org",
  "../flavours/static/logo.svg": SVG,
  "../flavours/static/.well-known/webfinger": "{}",
});
const OLD = ["/old/", "/old", "/2019/older.html", "/old.php", "/c.html", "/b.html", "/th%C3%A9", "/old.rss"];

const BLOGS = [
  { name: "at the root", prefix: "" },
  { name: "below a sub-path, in two languages", prefix: "/blog", more: 'languages: ["en", "fr"],' },
  {
    name: "in the cards theme, with dated addresses",
    prefix: "/a/b",
    more: 'theme: "cards",',
    pattern: "/:year/:slug/",
  },
];

async function built({ prefix, more = "", pattern }, hosts) {
  const options = `{ permalinks: ${JSON.stringify(pattern)}, rules: [{ path: "/old.rss", redirect: "/index.rss" }] }`;
  const site = makeSite(
    await filesOf(),
    `{ url: "http://blog.test${prefix}", numEntries: 2, ${more} plugins: [bundled.defaultPlugins(${options}), ${AUTHORS}] }`,
  );
  fs.chmodSync(site.dir, 0o755);
  const { code, stderr } = await site.run([
    "build",
    "--out",
    `www${prefix}`,
    ...(hosts ? ["--hosts", hosts] : []),
  ]);
  assert.equal(code, 0, stderr);
  return { ...site, stderr, root: path.join(site.dir, "www") };
}

/** Asks as a browser does: it follows redirects, and pages that lead on. */
function readerOf(origin, prefix) {
  return async function read(url, hops = 0) {
    const response = await httpRequest(origin, prefix + url);
    const next =
      response.headers.get("location") ??
      /http-equiv="refresh" content="0; url=([^"]+)/.exec(response.text)?.[1];
    return next && hops < 5 ? read(new URL(next, origin).pathname.slice(prefix.length), hops + 1) : response;
  };
}

describe("a published site", () => {
  for (const blog of BLOGS)
    it(`is the served one, ${blog.name}`, async () => {
      const { prefix } = blog;
      const site = await built(blog, "github");
      assert.doesNotMatch(site.stderr, /warning|error/);
      const host = await startNginx((port) => `server { listen 127.0.0.1:${port}; root ${site.root}; }`);
      const [served, published] = [(await site.serve()).origin, host.origin].map((origin) =>
        readerOf(origin, prefix),
      );
      const pages = await crawl(served, `http://blog.test${prefix}`, ["/", "/sitemap.xml", ...OLD]);
      assert.ok(
        ["/authors/ann/index.atom", "/authors/ann/page/2/", "/math/temml.css"].every((url) => pages.has(url)),
      );
      for (const [url, page] of pages) {
        const { status, body } = await published(url);
        assert.deepEqual([page.status, status], [200, 200], url);
        // A static site searches in the browser.
        if (!url.endsWith("/search/"))
          assert.equal(body.toString("latin1"), page.body.toString("latin1"), url);
        const outside = page.text.match(
          new RegExp(`(href|src|content)="(http://blog.test)?/(?!${prefix.slice(1)}\\b)`),
        );
        if (prefix) assert.equal(outside, null, url);
      }
      assert.match(pages.get("/sitemap.xml").text, /authors\/ann\//);
      assert.match(pages.get("/authors/ann/").text, /og:image" content="http:\/\/blog.test[^"]*\/logo.svg/);
      assert.equal((await published("/math/Temml.woff2")).status, 200);
    });

  it("has real redirects, and a 404 page for each language, where the host has those", async () => {
    const site = await built(BLOGS[1]);
    const hosts = [
      await startNginx(
        (port) =>
          `server { listen 127.0.0.1:${port}; root ${site.root}; include ${site.root}/blog/nginx.conf; }`,
      ),
      await startApache(site.root),
    ];
    for (const { request } of hosts) {
      for (const url of ["/old/", "/2019/older.html", "/c.html"])
        assert.equal((await request(`/blog${url}`)).status, 301, url);
      for (const [url, language] of Object.entries({ "/blog/fr/none": "fr", "/blog/none": "en" })) {
        const { status, text } = await request(url);
        assert.deepEqual([status, /<html lang="(\w+)/.exec(text)?.[1]], [404, language]);
      }
    }
    const lines = site.read("www/blog/_redirects");
    assert.match(
      lines,
      /^\/blog\/old\/ \S+ 301!$.*^\/blog\/old\/ \S+ 301$.*^\/blog\/fr\/\* \/blog\/fr\/404.html 404$/ms,
    );
    assert.ok(!fs.existsSync(path.join((await built(BLOGS[0], "netlify")).root, "old")));
  });

  it("says what the named host cannot take or do", async () => {
    const site = makeSite(
      { "a.md": post("status: 410"), "film.mp4": Buffer.alloc(26 * 2 ** 20) },
      `{ url: "http://blog.test", plugins: bundled.defaultPlugins({ rules: [{ path: "/old.png", redirect: "/new.png" }] }) }`,
    );
    const said = async (hosts) => (await site.run(["build", "--hosts", hosts])).stderr;
    assert.match(await said("cloudflare"), /film\.mp4 has 26.0 MiB, and Cloudflare/);
    assert.match(await said("github"), /redirect, at \/old.png, on GitHub.*a status of its own.*\/a.html/s);
    assert.equal(await said("nginx"), "");
  });
});
