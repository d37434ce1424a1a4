// After any seeded run of changes, what was kept equals what is made from nothing.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { createBlog } from "blosxom-ts";
import fc from "fast-check";
import { cgi } from "../helpers/adapters.js";
import { asBuilt, post } from "../helpers/blog.js";
import { defer } from "../helpers/cleanup.js";
import { SEEDED } from "../helpers/seeded.js";
import { eventually, makeSite, readTree, withoutCache } from "../helpers/site.js";

const DAY = 86_400_000;
const CONFIG = '{ url: "http://blog.test", timezone: "UTC", numEntries: 3, pluginDir: "plugins" }';
const PLUGIN = `import { derive } from "blosxom-ts";
const urlOf = derive("url", ({ index }, name) => index.all.find((entry) => entry.name === name)?.url);
const linkers = derive("linkers", async ({ index, read }) => {
  const found = new Map();
  for (const entry of index.all) for (const { path } of (await read(entry)).links) found.set(path, [...(found.get(path) ?? []), entry]);
  return found;
});
const backlinks = derive("backlinks", async (blog, url) => ((await linkers(blog)).get(url) ?? []).map(({ title }) => title));
const banner = derive("banner", (blog) => blog.readText("banner.txt") + blog.isPast(blog.parseDate(blog.readText("until.txt"))));
export default { name: "own", cacheable: true, pure: true,
  setup({ transform, amend, readText }) {
    amend((entries) => { for (const entry of entries) if (entry.name === readText("starred.txt")) entry.meta = { ...entry.meta, toc: "true" }; });
    transform({ stage: "source", apply: (text, _, blog) => text
      .replace(/\\[\\[(\\w+)\\]\\]/g, (typed, name) => (urlOf(blog, name) ? "[" + name + "](" + urlOf(blog, name) + ")" : typed))
      .replace(/@include (\\S+)/g, (_, file) => blog.readText(file) ?? "") });
  },
  head(ctx) { if (ctx.route.kind === "home") ctx.page.before.push(banner(ctx)); },
  async story(ctx, story) { story.body += await backlinks(ctx, story.entry.url); },
};`;
/** Sets a process's clock forward. */
const CLOCK = "const { now } = Date; Date.now = () => now() + Number(process.env.AHEAD);";

function changingBlog() {
  const start = Date.now();
  const blog = { ahead: 0 };
  const soon = (n) => new Date(start + blog.ahead + ((n % 2) + 0.5) * DAY).toISOString();
  const postAt = (n) => {
    const mark = [
      "",
      "",
      "",
      "draft: true",
      "page: true",
      `aliases: /old${n % 3}/`,
      `slug: s${n}`,
      "visibleTo: x",
      `publishDate: ${soon(n)}`,
      `expiryDate: ${soon(n)}`,
    ][n % 10];
    return post(
      `title: T${n}\ndate: 2020-0${1 + (n % 3)}-1${n % 7}\ntags: [t${n % 4}]\n${mark}`,
      `## H\n\n[[p${n % 11}]] [next](../f${(n + 1) % 3}/p${(n + 1) % 11}.md) ![](i${n % 2}.png) [a](a.mp3) @include parts/${n % 3}.txt\n\n<!-- more -->\n\n${n}`,
    );
  };
  const site = makeSite(
    {
      ...Object.fromEntries(Array.from({ length: 11 }, (_, n) => [`f${n % 3}/p${n}.md`, postAt(n)])),
      "../plugins/own.ts": PLUGIN,
      "../clock.cjs": CLOCK,
      "../until.txt": soon(1),
    },
    CONFIG,
  );
  const pick = (n) => {
    const files = Object.keys(readTree(site.entries)).filter((file) => /p\d+\.md$/.test(file));
    return files[n % files.length];
  };
  const text = (file) => fs.readFileSync(path.join(site.entries, file), "utf8");
  const toggle = (file, content) =>
    site.write({
      [file]: fs.existsSync(path.join(site.entries, file)) && content.length % 2 ? null : content,
    });
  const changes = [
    (n) => site.write({ [pick(n)]: `${text(pick(n))}\n[[p${n % 11}]]` }),
    (n) => site.write({ [pick(n)]: text(pick(n)).replace(/title: .*/, `title: U${n}`) }),
    (n) =>
      site.write({ [pick(n)]: text(pick(n)).replace(/^date: .*/m, `date: ${2019 + 2 * (n % 2)}-01-01`) }),
    (n) => site.write({ [pick(n)]: postAt(n >> 2) }),
    (n) => site.write({ [`f${n % 4}/p${n}.md`]: postAt(n), [`f0/p${n + 1000}.md`]: postAt(n * 10 + 8) }),
    (n) => site.write({ [`f${n % 5}/p${n + 2000}.md`]: text(pick(n)), [pick(n)]: null }),
    (n) => site.write({ [pick(n)]: null }),
    (n) =>
      toggle(
        ["f1/story.html", "../flavours/foot.html", "404.md", "f2/head.html", "f0/content_type.html"][n % 5],
        n % 5 === 4 ? "text/html; charset=latin1" : `$title $tags::list $archives::months ${n}`,
      ),
    (n) => toggle(["f0/i0.png", "f1/i1.png", "f2/a.mp3"][n % 3], "x".repeat(n)),
    (n) => toggle(`f${n % 3}/_index.md`, post(n % 2 ? "draft: true" : "visibleTo: x")),
    (n) => toggle([`../parts/${n % 3}.txt`, "../banner.txt"][n % 2], `[[p${n % 11}]] ${n}`),
    (n) => site.write({ "../starred.txt": path.basename(pick(n), ".md") }),
    () => Object.assign(blog, { ahead: blog.ahead + DAY }),
  ];
  const env = () => ({ AHEAD: String(blog.ahead), NODE_OPTIONS: `--require ${site.dir}/clock.cjs` });
  const build = async (out) => {
    const { code, stderr } = await site.run(["build", "--out", out], { env: env() });
    assert.equal(code, 0, stderr);
    return readTree(path.join(site.dir, out));
  };
  /** With neither an earlier output nor a cache. */
  const clean = async () => {
    const tree = await withoutCache(site, () => build("clean"));
    site.write({ "../clean": null });
    return tree;
  };
  const steps = fc
    .sample(fc.tuple(fc.nat(changes.length - 1), fc.nat(999)), {
      seed: SEEDED.seed,
      numRuns: 3 * changes.length,
      unbiased: true,
    })
    .map(
      ([kind, n], i) =>
        () =>
          changes[i < 2 * changes.length ? i % changes.length : kind](n),
    );
  return Object.assign(blog, { site, env, build, clean, steps });
}

const pagesOf = (tree) =>
  Object.entries(tree).filter(([file]) => /^[^._].*\.(html|atom|json|xml)$/.test(file));

describe("after each of many changes", function () {
  this.timeout(400_000);

  it("a rebuild, a running server and CGI all give what a clean build does", async () => {
    const blog = changingBlog();
    const { now } = Date;
    Date.now = () => now() + blog.ahead;
    defer(() => Object.assign(Date, { now }));
    const server = await createBlog(blog.site.configFile, { log() {} });
    defer(() => server.close());
    const served = async (url) => {
      const { body, fields } = await server.handle({ url });
      return new Map(fields).get("Location") ?? asBuilt(body.toString("latin1"));
    };
    const leadsTo = (text) => /"refresh" content="0; url=(.*?)"/.exec(text)?.[1];
    const gateway = cgi(blog.site);

    for (const [step, change] of [() => undefined, ...blog.steps].entries()) {
      change();
      const [rebuilt, clean] = [await blog.build("site"), await blog.clean()];
      assert.deepEqual(rebuilt, clean, `step ${step}`);
      await eventually(async () => {
        for (const [file, text] of pagesOf(clean))
          assert.equal(
            await served(`/${file.replace(/index\.html$/, "")}`),
            leadsTo(text) ?? text,
            `step ${step}: ${file}`,
          );
      });
      for (const file of ["index.html", "index.atom", "archive/index.html"])
        assert.equal(
          (await gateway.request(`/${file}`, { env: blog.env() })).body.toString("latin1"),
          clean[file],
          `step ${step}: ${file}`,
        );
    }
  });
});
