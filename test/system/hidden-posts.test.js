// A marker word is planted in every hidden post, file and name. No crawl, under any adapter, may find it.
import assert from "node:assert/strict";
import path from "node:path";
import fc from "fast-check";
import { editorSite } from "../helpers/accounts.js";
import { cgi, koa, serve } from "../helpers/adapters.js";
import { matches, post } from "../helpers/blog.js";
import { crawl } from "../helpers/crawl.js";
import { jpeg } from "../helpers/pictures.js";
import { SEEDED } from "../helpers/seeded.js";
import { eventually, makeSite, readTree } from "../helpers/site.js";

/** A plugin that has never heard of drafts or audiences, and shows all that it can reach. */
const CURIOUS = `import { derive } from "blosxom-ts";
const everything = derive("everything", async ({ index, read }) =>
  JSON.stringify([index.all, [...index.others.keys()], index.problems, await Promise.all(index.all.map(async (entry) => (await read(entry)).raw))]));
const titleOf = derive("title", ({ index }, n) => index.all.find(({ meta }) => meta.n === n)?.title);
const known = new WeakMap();
export default { name: "curious", cacheable: true,
  setup({ route, transform }) {
    route({ match: "/all.json", cacheable: true, async answer(ctx) { ctx.output = await everything(ctx); } });
    route({ match: "/kept.json", async answer(ctx) {
      if (!known.has(ctx.index)) known.set(ctx.index, JSON.stringify(ctx.index.entries));
      ctx.output = await ctx.remember("all", () => Buffer.from(known.get(ctx.index)));
    } });
    transform({ stage: "source", apply: (text, _, blog) => text.replace(/@(\\\\d+)/g, (typed, n) => titleOf(blog, n) ?? typed) });
  } };`;

const CONFIG = `{ url: "http://blog.test", numEntries: 3, pluginDir: "plugins", build: { dateArchives: false }, plugins: [bundled.defaultPlugins(),
  { name: "door", audiences: ({ request }) => request.cookies.in?.split(".") }] }`;
const STARTS = "/ /all.json /kept.json /sitemap.xml /search/?q=common /search/part-1.json /404.html".split(
  " ",
);

/** Each way to hide: what the post says, and what its folder's own file does. Only the family may see a plum. */
const WAYS = [
  { word: "quince", own: "draft: true" },
  { word: "quince", own: "publishDate: 2999-01-01" },
  { word: "quince", own: "expiryDate: 2001-01-01" },
  { word: "quince", own: "visibleTo: others" },
  { word: "quince", folder: "draft: true" },
  { word: "plum", own: "visibleTo: [family, friends]" },
  { word: "plum", folder: "visibleTo: family" },
];

function blogFiles(choices) {
  const files = { "../plugins/curious.ts": CURIOUS };
  const guesses = [];
  choices.forEach(([layout, isPage, day], n) => {
    const { word, own = "", folder } = WAYS[n];
    const name = `${word}${n}`;
    const [home, file] = [
      [folder ? `${name}/` : "", name],
      [folder ? `open/${name}/` : "open/", name],
      [`open/${name}/`, "index"],
    ][layout];
    if (folder) files[`${home}_index.md`] = post(folder);
    files[`${home}${file}.md`] = post(
      `title: The ${word}\nn: ${n}\ndate: 2020-01-${10 + day}\ntags: [tea, ${word}]\naliases: /old${n}/\npage: ${isPage}\n${own}`,
      `Common ${word}. ![](${name}.svg)`,
    );
    files[`${home}${name}.svg`] = word;
    guesses.push(`/old${n}/`, `/${home}${file}.html`, `/${home}${name}.svg`, `/2020/01/${10 + day}/`);
  });
  for (const n of [0, 1, 2, 3])
    files[`${n % 2 ? "open/" : ""}p${n}.md`] = post(
      `title: P${n}\ndate: 2020-01-1${n * 3}\ntags: tea`,
      `Common. ${WAYS.map((_, i) => `@${i}`).join(" ")}`,
    );
  return { files, guesses };
}

const wordsIn = (text) => [...new Set(text.match(/quince|plum/gi))].sort().join(" ");

describe("hidden posts", function () {
  this.timeout(240_000);
  const choice = fc.tuple(fc.nat(2), fc.boolean(), fc.nat(9));
  const samples = fc.sample(fc.array(choice, { minLength: WAYS.length, maxLength: WAYS.length }), {
    seed: SEEDED.seed,
    numRuns: 6,
    unbiased: true,
  });

  for (const [name, open, count] of [
    ["serve", serve, 6],
    ["Koa", koa, 6],
    ["CGI", cgi, 2],
  ]) {
    it(`are absent under ${name}, also after a member has filled the caches`, async () => {
      for (const { files, guesses } of samples.slice(0, count).map(blogFiles)) {
        const blog = await open(makeSite(files, CONFIG));
        const seenBy = async (headers) => {
          const responses = await crawl((url) => blog.request(url, { headers }), "http://blog.test", [
            ...STARTS,
            ...guesses,
          ]);
          for (const [url, response] of responses) {
            assert.ok(response.status < 500, `${url}: ${blog.log()}`);
            assert.equal(/private/.test(response.headers.get("cache-control")), "cookie" in headers, url);
          }
          return wordsIn([...responses.values()].map(({ text, headers }) => text + [...headers]).join());
        };
        assert.equal(await seenBy({ cookie: "in=family" }), "plum");
        assert.equal(await seenBy({}), "");
      }
    });
  }

  /** Each makes some of the hidden posts' own files, or their folders', into something else. */
  const SLIPS = [
    (file, text) => ({ [file]: text.replace("\n", "\nbroken: [a, b\n") }),
    (file, text) => ({ [file]: text.replace(/\n---\n/, "\n") }),
    (file, text) => ({ [file]: text.replace("visibleTo", "visible").replace("draft", "darft") }),
    (file, text) =>
      file.endsWith("index.md") ? {} : { [file]: null, [file.replace(/(\.fr)?\.md/, "-moved$&")]: text },
  ];

  it("stay absent after slips, from a server and from a rebuild that fails", async () => {
    for (const [round, { files, guesses }] of samples.slice(0, SLIPS.length).map(blogFiles).entries()) {
      const hidden = Object.keys(files).filter((file) => /(quince|plum).*\.md$/.test(file));
      const translations = hidden.flatMap((file) =>
        file.endsWith("_index.md") ? [] : [[file.replace(".md", ".fr.md"), post("title: Le quince")]],
      );
      const site = makeSite(
        { ...files, ...Object.fromEntries(translations) },
        CONFIG.replace("{", '{ languages: ["en", "fr"],'),
      );
      assert.equal((await site.run(["build"])).code, 0);
      const blog = await serve(site);
      for (const [i, file] of hidden.entries()) {
        const slip = SLIPS[(i + round) % SLIPS.length];
        site.write(slip(file, files[file]));
        // A translation is tied to its original by its name, so it moves along.
        if (slip === SLIPS[3] && !file.endsWith("index.md"))
          site.write(slip(file.replace(".md", ".fr.md"), post("title: Le quince")));
      }
      site.write({ "last.md": post("title: Last") });
      await eventually(async () => assert.equal((await blog.request("/last.html")).status, 200));
      const responses = await crawl((url) => blog.request(url), "http://blog.test", [
        ...STARTS,
        "/fr/",
        ...guesses,
      ]);
      assert.equal(wordsIn([...responses.values()].map(({ text }) => text).join()), "");
      site.write({ "../flavours/layouts/list.liquid": "{% if %}" });
      assert.equal((await site.run(["build"])).code, 1);
      assert.equal(wordsIn(JSON.stringify(readTree(path.join(site.dir, "site")))), "");
    }
  });

  /** All that an author can do in the editor, short of pressing Publish or agreeing to a list. */
  const ACTIONS = [
    (ann, file) => ann.edit(file, { text: "Common quince." }),
    (ann, file) => ann.edit(file, { audience: "" }),
    (ann, file) => ann.edit(file, { action: "draft" }),
    (ann, file, n) => ann.edit(file, { address: `/moved${n}/` }),
    (ann, file) => ann.edit(file, { action: "upload", pictures: [["quince.jpg", picture]] }),
    (ann, file) => ann.submit(`/admin/edit?file=${file}`, "/admin/delete"),
    async (ann, file) => {
      const form = await ann.open(file, "&mode=source");
      return ann.send({ ...form, text: form.text?.replace("visibleTo", "audiense") });
    },
    async (ann, _, n) => {
      const ids = matches(await ann.text("/admin/history"), /version\?id=([\w-]+)/g);
      return ann.submit(`/admin/version?id=${ids[n % ids.length]}`, "/admin/restore");
    },
    (ann) => ann.edit(undefined, { title: "A quince", pictures: [["quince.jpg", picture]] }),
  ];
  let picture;

  it("stay absent after any run of actions in the editor", async () => {
    picture = await jpeg(8, 8);
    const steps = fc.array(fc.tuple(fc.nat(ACTIONS.length - 1), fc.nat(99)), {
      minLength: 40,
      maxLength: 40,
    });
    const runs = fc.sample(steps, { seed: SEEDED.seed, numRuns: 3, unbiased: true });
    const statuses = new Set();
    for (const [round, { files, guesses }] of samples.slice(0, runs.length).map(blogFiles).entries()) {
      const hidden = Object.keys(files).filter((file) => /(quince|plum).*(?<!_index)\.md$/.test(file));
      for (const file of hidden) files[file.replace(".md", ".fr.md")] = post("title: Le quince");
      const config = CONFIG.replace("{", '{ languages: ["en", "fr"],')
        .replace('url: "http://blog.test",', "")
        .replace("(),", "(), bundled.login(), bundled.editor(),");
      const site = await editorSite(files, config);
      const all = site.files().filter((file) => /(quince|plum).*(?<!_index)\.md$/.test(file));
      for (const [action, n] of runs[round]) {
        const file = all[n % all.length];
        if (site.files().includes(file)) statuses.add((await ACTIONS[action](site.ann, file, n)).status);
      }
      const starts = [...STARTS, "/fr/", ...guesses, ...site.files().map((file) => `/${file}`)];
      const responses = await crawl(site.stranger.request, site.server.base, starts);
      // A 404 and the login that it offers repeat the address that was guessed.
      const shown = [...responses].filter(
        ([url, { status }]) => status === 200 && !url.startsWith("/login?"),
      );
      assert.equal(wordsIn(shown.map(([url, { text }]) => url + text).join()), "");
    }
    // Some were done, and some were asked about.
    assert.ok(statuses.has(303) && statuses.has(409));
  });

  it("are absent from a build", async () => {
    for (const { files } of samples.map(blogFiles)) {
      const site = makeSite(files, CONFIG);
      assert.equal((await site.run(["build"])).code, 0);
      const tree = readTree(path.join(site.dir, "site"));
      assert.match(tree["all.json"], /Common/);
      assert.equal(wordsIn(JSON.stringify(tree)), "");
    }
  });
});
