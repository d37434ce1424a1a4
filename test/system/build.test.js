import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import fc from "fast-check";
import { serve } from "../helpers/adapters.js";
import { asBuilt, post } from "../helpers/blog.js";
import { crawl } from "../helpers/crawl.js";
import { itOnPosix } from "../helpers/platform.js";
import { CLI, eventually, makeSite, readTree, run, start, withoutCache } from "../helpers/site.js";

const URL = "https://example.org/blog";
const postAt = (n, more = "") =>
  post(
    `title: Post ${n}\ndate: 2020-0${1 + (n % 3)}-1${n % 10}\ntags: [t${n % 2}, "C#"]\n${more}`,
    `Text ${n}`,
  );
const postsOf = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`f${n % 3}/p${n}.md`, postAt(n)]));
const outOf = (site) => path.join(site.dir, "site");
const inodes = (dir) =>
  Object.fromEntries(Object.keys(readTree(dir)).map((name) => [name, fs.statSync(path.join(dir, name)).ino]));

async function build(site, ...args) {
  const result = await site.run(["build", ...args]);
  assert.equal(result.code, 0, result.stderr);
  return result;
}

describe("blosxom build", function () {
  this.timeout(240_000);

  it("writes the pages that a crawl of the server finds", async () => {
    const site = makeSite(
      {
        ...postsOf(7),
        "f0/thé.png": "png",
        "pages/about.md": "![](../f0/thé.png)",
        "own.md": postAt(8, "permalink: /mine"),
        "d.md": postAt(9, "draft: true"),
      },
      { url: URL, numEntries: 2 },
    );
    await build(site);
    const blog = await serve(site);
    const pages = await crawl((url) => blog.request(url), URL, [
      "/",
      "/sitemap.xml",
      "/robots.txt",
      "/404.html",
      "/2020/01/10/",
    ]);
    const tree = readTree(outOf(site));
    assert.ok(
      pages.has("/tags/c-sharp/page/4/") &&
        pages.has("/f1/index.rss") &&
        pages.has("/f0/th%C3%A9.png") &&
        pages.has("/2020/page/2/"),
    );
    for (const [url, { body }] of pages) {
      const file = decodeURIComponent(url).slice(1);
      assert.equal(
        tree[file] ?? tree[path.posix.join(file, "index.html")],
        asBuilt(body.toString("latin1")),
        url,
      );
    }
    assert.equal(tree["d.html"], undefined);
  });

  it("writes the flavours and routes that are asked for", async () => {
    const route =
      '{ name: "r", setup: ({ route }) => route({ match: ({ path }) => (path.startsWith("/r/") ? {} : undefined), urls: () => ["/r/1.txt"], answer: (ctx) => ctx.html("one") }) }';
    const site = makeSite(
      { "a.txt": "A" },
      `{ build: { out: "www", flavours: ["html", "rss"], dateArchives: false }, plugins: [${route}] }`,
    );
    await build(site);
    assert.deepEqual(
      Object.keys(readTree(path.join(site.dir, "www"))).filter((name) => !/^[._]|nginx/.test(name)),
      ["404.html", "a.html", "a.rss", "index.html", "index.rss", "r/1.txt"],
    );
  });

  it("renders and touches only what an edit changed, and mends a damaged output", async () => {
    const site = makeSite(postsOf(9), "{ build: { dateArchives: false }, plugins: [bundled.markdown()] }");
    await build(site);
    const before = inodes(outOf(site));
    site.write({ "f1/p4.md": `${postAt(4)}More` });
    assert.match((await build(site)).stdout, / 3 rendered.* 3 written/);
    const after = inodes(outOf(site));
    assert.deepEqual(
      Object.keys(after).filter((name) => after[name] !== before[name]),
      ["f1/index.html", "f1/p4.html", "index.html"],
    );

    const whole = readTree(outOf(site));
    site.write({
      "../site/f0/p0.html": null,
      "../site/f2/p2.html": whole["f2/p2.html"].replace("Text", "Junk"),
    });
    await build(site);
    assert.deepEqual(readTree(outOf(site)), whole);
  });

  for (const [name, plugins] of Object.entries({
    "the default plugins": "bundled.defaultPlugins()",
    "Markdown alone": "[bundled.markdown()]",
  })) {
    it(`always rebuilds to what a clean build gives, with ${name}`, async () => {
      const configOf = (n) =>
        `{ url: "${URL}", title: "T${n % 3}", numEntries: 2, pluginDir: "plugins", plugins: ${plugins} }`;
      const pluginOf = (n) =>
        `export default { name: "own", cacheable: ${n % 4 !== 0}, foot: (ctx) => void ctx.page.after.push(${n % 2 ? "String(ctx.index.entries.length)" : `"${n}"`}) };`;
      const site = makeSite({ ...postsOf(6), "../plugins/own.ts": pluginOf(2) }, configOf(0));
      const pick = (n) => {
        const files = Object.keys(readTree(site.entries)).filter((file) => file.endsWith(".md"));
        return path.join(site.entries, files[n % files.length] ?? "new.md");
      };
      const changes = [
        (n) => fs.appendFileSync(pick(n), `edit ${n}\n`),
        (n) =>
          fs.writeFileSync(
            pick(n),
            postAt(
              n,
              ["", "draft: true", "page: true", `aliases: /old${n}/`, "permalink: /f0/p0.html/"][n % 5],
            ),
          ),
        (n) => site.write({ [`g${n % 2}/n${n}.md`]: postAt(n) }),
        (n) => fs.existsSync(pick(n)) && fs.renameSync(pick(n), path.join(site.entries, `moved${n}.md`)),
        (n) => fs.rmSync(pick(n), { force: true }),
        (n) =>
          site.write({
            [["f1/story.html", "../flavours/foot.html", "404.html", "f2/pic.png"][n % 4]]: `$title ${n}`,
          }),
        (n) => site.write({ "../plugins/own.ts": pluginOf(n) }),
        (n) => site.configure(configOf(n)),
      ];
      await build(site);
      for (const [step, n] of fc.sample(fc.nat(999), { seed: 6, numRuns: 24, unbiased: true }).entries()) {
        changes[step < 16 ? step % 8 : n % 5](n);
        const clean = path.join(site.dir, `clean${step}`);
        const again = await site.run(["build"]);
        const fresh = await withoutCache(site, () => build(site, "--out", clean));
        assert.deepEqual([again.code, readTree(outOf(site))], [fresh.code, readTree(clean)], `step ${step}`);
        assert.deepEqual(
          fs.readdirSync(outOf(site), { recursive: true }).sort(),
          fs.readdirSync(clean, { recursive: true }).sort(),
        );
      }
    });
  }

  it("removes only what it wrote, also without its cache, and replaces nothing else unless forced", async () => {
    const mine = {
      "../site/.git/HEAD": "ref",
      "../site/CNAME": "example.org",
      "../site/f1/mine.txt": "mine",
    };
    const site = makeSite({ ...postsOf(3), ...mine });
    await build(site);
    site.write({ f1: null, f2: null, "../.blosxom": null, "new.md": "New", "../site/new.html": "mine" });
    const { code, stderr } = await site.run(["build"]);
    const tree = readTree(outOf(site));
    assert.deepEqual([code, /No build wrote .*new\.html/.test(stderr)], [1, true]);
    assert.deepEqual(
      [
        tree[".git/HEAD"],
        tree.CNAME,
        tree["f1/mine.txt"],
        tree["new.html"],
        tree["f1/p1.html"],
        fs.existsSync(path.join(outOf(site), "f2")),
      ],
      ["ref", "example.org", "mine", "mine", undefined, false],
    );
    await build(site, "--force");
    assert.match(site.read("site/new.html"), /New/);
  });

  it("refuses an output folder that holds the sources, or lies among them", async () => {
    const site = makeSite(postsOf(1));
    fs.symlinkSync(site.entries, path.join(site.dir, "link"), "junction");
    for (const out of [".", "..", "entries", "entries/site", "link/site", "state"]) {
      assert.match((await site.run(["build", "--out", out])).stderr, /overlaps the blog's own files/, out);
    }
  });

  it("exits with 1 for a held-back file or a page that fails, and builds the rest", async () => {
    const failing =
      '{ plugins: [bundled.markdown(), { name: "bad", head(ctx) { if (ctx.route.entry?.name === "p1") throw new Error("boom"); } }] }';
    for (const [site, message] of [
      [makeSite({ ...postsOf(2), "bad.md": "---\n" }), /bad\.md:1: error/],
      [makeSite(postsOf(2), failing), /error: \/f1\/p1\.html: boom/],
    ]) {
      const { code, stderr } = await site.run(["build"]);
      assert.deepEqual(
        [code, message.test(stderr), site.read("site/f0/p0.html").includes("Text 0")],
        [1, true, true],
      );
    }
  });

  it("says what a static host cannot do", async () => {
    const site = makeSite(
      postsOf(1),
      `{ plugins: [bundled.defaultPlugins({ rules: [{ path: "/f0/", cookies: "a=1", after: '<form method="post">' }] }), bundled.comments()] }`,
    );
    assert.match(
      (await build(site)).stderr,
      /Not carried: the comment form.*a cookie, at \/f0\/ and \d more.*a form, at \/f0\//s,
    );
  });

  itOnPosix(
    "gives the same bytes on every core with 256 open files as on one, and after an interruption",
    async () => {
      const site = makeSite(postsOf(1500), { url: URL });
      const { stdout } = await run(
        "sh",
        ["-c", `ulimit -n 256; exec "$0" "$1" build`, process.execPath, CLI],
        {
          cwd: site.dir,
        },
      );
      assert.match(stdout, os.availableParallelism() > 1 ? /on \d+ threads/ : /on 1 thread/);
      const old = readTree(outOf(site));

      site.configure({ url: URL, title: "Renamed" });
      const { child, exited } = start(process.execPath, [CLI, "build"], { cwd: site.dir });
      await eventually(() => assert.match(site.read("site/index.html"), /Renamed/));
      child.kill("SIGKILL");
      await exited;
      const interrupted = readTree(outOf(site));
      await run("taskset", ["-c", "0", process.execPath, CLI, "build", "--out", "clean"], { cwd: site.dir });
      const clean = readTree(path.join(site.dir, "clean"));
      const states = Object.keys(clean).map((name) =>
        interrupted[name] === clean[name] ? "new" : interrupted[name] === old[name] ? "old" : name,
      );
      assert.deepEqual(new Set(states), new Set(["new", "old"]));
      await build(site);
      assert.deepEqual(readTree(outOf(site)), clean);
    },
  );
});

describe("_headers and _redirects", () => {
  /** As Cloudflare Pages reads the file: every rule that matches adds its values, after its removals. */
  function fieldsAt(text, url) {
    const fields = new Map();
    for (const [pattern, ...lines] of text.split(/\n(?=\/)/).map((rule) => rule.trim().split(/\n +/))) {
      if (!new RegExp(`^${pattern.replaceAll(".", "\\.").replace("*", ".*")}$`).test(url)) continue;
      for (const line of lines.filter((each) => each.startsWith("!"))) fields.delete(line.slice(2));
      for (const [, name, value] of lines.map((line) => /^([\w-]+): (.*)/.exec(line)).filter(Boolean))
        fields.set(name, fields.has(name) ? `${fields.get(name)}, ${value}` : value);
    }
    return fields;
  }

  itOnPosix(
    "give each address the server's fields, in far fewer rules than the hosts allow",
    async function () {
      this.timeout(120_000);
      const many = Object.fromEntries(
        Array.from({ length: 400 }, (_, n) => [`${n < 120 ? `d${n}` : "big"}/p${n}.md`, postAt(n)]),
      );
      const odd = {
        "big/own *:x.md": postAt(1, "headers:\n  Cache-Control: no-store\n  X-Own: yes\naliases: /old one/"),
        "big/a.png": "",
        "big/b.png": "",
      };
      const rules = [
        { path: "/d7/", headers: { "X-Frame-Options": [], "Cache-Control": "max-age=7" } },
        { path: "/was/", redirect: "/big/$1" },
        { path: "/d8/", headers: { expires: "+1h" } },
      ];
      const site = makeSite(
        { ...many, ...odd },
        `{ url: "${URL}", build: { dateArchives: false }, plugins: bundled.defaultPlugins({ rules: ${JSON.stringify(rules)} }) }`,
      );
      const { stderr } = await build(site);
      const text = site.read("site/_headers");
      assert.ok(text.match(/^\//gm).length < 40, text);
      const blog = await serve(site);
      for (const [url, { headers }] of await crawl((each) => blog.request(each), URL, ["/", "/big/a.png"])) {
        // Netlify serves `/a.html` there, and Cloudflare Pages at `/a`.
        for (const asked of [url, url.replace(/\.html$/, "")]) {
          const got = fieldsAt(text, `/blog${asked}`);
          for (const name of ["Cache-Control", "X-Own", "X-Frame-Options", "Content-Type"]) {
            const usual = name === "Content-Type" ? "text/html; charset=UTF-8" : null;
            assert.equal(
              got.get(name) ?? usual,
              url.startsWith("/d8/") && name === "Cache-Control" ? "max-age=3600" : headers.get(name),
              `${name} at ${asked}`,
            );
          }
        }
      }
      const moved = [
        `/blog/old%20one/ ${URL}/big/own%20%2A%3Ax.html 301`,
        `/blog/old%20one ${URL}/big/own%20%2A%3Ax.html 301`,
        `/blog/was/ ${URL}/big/ 301`,
        `/blog/was ${URL}/big/ 301`,
      ];
      assert.deepEqual(site.read("site/_redirects").trim().split("\n"), [
        ...moved.map((line) => `${line}!`),
        ...["nginx.conf", ".htaccess", ".blosxom-build"].flatMap((name) => [
          `/blog/${name} /blog/404.html 404!`,
          `/blog/${name} /blog/404.html 302`,
        ]),
        ...moved.slice(0, 2),
        `/blog/tags/c%23/ ${URL}/tags/c-sharp/ 301`,
        `/blog/tags/c%23 ${URL}/tags/c-sharp/ 301`,
        ...moved.slice(2),
        `/blog/was/* ${URL}/big/:splat 301`,
      ]);
      assert.match(stderr, /Netlify cannot take a field away .* X-Frame-Options at \/d7\//);
    },
  );
});
