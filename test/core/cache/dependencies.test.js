import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createBlog, derive, html } from "blosxom-ts";
import { defaultPlugins, stableDates } from "blosxom-ts/plugins";
import { underBoth } from "../../helpers/adapters.js";
import { bare, blogOf, post } from "../../helpers/blog.js";
import { defer } from "../../helpers/cleanup.js";
import { eventually, makeSite } from "../../helpers/site.js";

const postAt = (n, title = `P${n}`, body = "Text") =>
  post(`title: ${title}\ndate: 2020-01-1${n}\ntags: [t${n % 2}]`, body);
const POSTS = Object.fromEntries([0, 1, 2, 3, 4, 5].map((n) => [`f/p${n}.md`, postAt(n)]));
const URLS =
  "/ /page/2/ /page/3/ /tags/ /tags/t0/ /tags/t1/ /archive/ /about.html /f/p0.html /f/p1.html /f/p2.html /f/p3.html /f/p4.html".split(
    " ",
  );

describe("a cached page", () => {
  for (const [edit, files, expected] of [
    ["a body", { "f/p2.md": postAt(2, "P2", "New") }, "/page/2/ /tags/t0/ /f/p2.html"],
    [
      "a title",
      { "f/p2.md": postAt(2, "New") },
      // Its neighbours link to it, and so do the two that share its tag.
      "/page/2/ /tags/t0/ /archive/ /f/p0.html /f/p1.html /f/p2.html /f/p3.html /f/p4.html",
    ],
    [
      "the text of a page in the menu",
      { "about.md": post("title: About\npage: true", "New") },
      "/about.html",
    ],
    [
      "a draft, a picture or another flavour",
      { "d.md": post("draft: true"), "f/p.png": "", "story.rss": "" },
      "",
    ],
    [
      "one folder's template",
      { "f/foot.html": "New" },
      "/f/p0.html /f/p1.html /f/p2.html /f/p3.html /f/p4.html",
    ],
  ]) {
    it(`is rendered again only if an edit to ${edit} can change it`, async () => {
      const rendered = [];
      const count = {
        name: "count",
        cacheable: true,
        pure: true,
        head: (ctx) => void rendered.push(ctx.request.path),
      };
      const site = await blogOf(
        { ...POSTS, "about.md": post("title: About\npage: true") },
        { numEntries: 2, plugins: [defaultPlugins(), stableDates(), count] },
      );
      for (const url of URLS) await site.request(url);
      rendered.length = 0;
      site.write(files);
      for (const url of URLS) await site.request(url);
      assert.equal(rendered.join(" "), expected);
    });
  }

  const sizes = new WeakMap();
  let amended;
  for (const [how, plugin] of Object.entries({
    "under the index": {
      async head(ctx) {
        if (!sizes.has(ctx.index)) sizes.set(ctx.index, (await ctx.read(ctx.index.entries.at(-1))).text);
        return { text: sizes.get(ctx.index) };
      },
    },
    "from amend": {
      setup: ({ amend }) =>
        amend((entries) => {
          amended = entries.find(({ name }) => name === "p0").title;
        }),
      head: () => ({ text: amended }),
    },
    "from the whole list": { head: (ctx) => ({ text: ctx.route.entries.at(-1).title }) },
  })) {
    it(`follows what a plugin keeps ${how}`, async () => {
      const site = await blogOf(
        { ...POSTS, ...bare({ head: "$own::text", story: "" }) },
        { numEntries: 2, plugins: [defaultPlugins(), { name: "own", cacheable: true, ...plugin }] },
      );
      for (const word of ["apple", "pear"]) {
        site.write({ "f/p0.md": postAt(0, word, word) });
        assert.deepEqual([await site.text("/"), await site.text("/page/2/")], [word, word]);
      }
    });
  }

  it("follows a post that moves past it in its list", async () => {
    const site = await blogOf({ ...POSTS, ...bare() }, { numEntries: 2 });
    assert.equal(await site.text("/page/2/"), "[P3][P2]");
    site.write({ "f/p0.md": postAt(9) });
    assert.equal(await site.text("/page/2/"), "[P4][P3]");
  });

  it("follows a file among the entries that a plugin opens by itself", async () => {
    const word = ({ settings }) => fs.readFileSync(path.join(settings.entries, "word.csv"), "utf8");
    for (const [url, plugin] of Object.entries({
      "/": { head: (ctx) => ({ word: word(ctx) }) },
      "/word": {
        setup: ({ route }) =>
          route({ match: "/word", cacheable: true, answer: (ctx) => ctx.html(word(ctx)) }),
      },
    })) {
      const site = await blogOf(bare({ head: "$own::word" }), {
        plugins: [{ name: "own", cacheable: true, ...plugin }],
      });
      for (const text of ["apple", "pear"]) {
        site.write({ "word.csv": text });
        assert.equal(await site.text(url), text);
      }
    }
  });

  it("follows a plugin's clock", async () => {
    const due = new Date(Date.now() + 60_000);
    const isDue = derive("due", ({ isPast }) => isPast(due));
    const site = await blogOf(bare({ head: "[$own::due]" }), {
      plugins: [{ name: "own", cacheable: true, head: (ctx) => ({ due: isDue(ctx) }) }],
    });
    assert.equal(await site.text("/"), "[]");
    const { now } = Date;
    defer(() => Object.assign(Date, { now }));
    Date.now = () => now() + 60_000;
    assert.equal(await site.text("/"), "[true]");
  });
});

describe("a derived value", () => {
  it("is made again only when what it read has changed, and stops a change that leaves it the same", async () => {
    const made = [];
    const words = derive("words", async ({ index, read }) => {
      made.push("value");
      return (await read(index.byFile("f/p0.md"))).wordCount;
    });
    const head = async (ctx) => made.push("page") && { n: await words(ctx) };
    const site = await blogOf(
      { ...POSTS, ...bare({ head: "$own::n", story: "" }) },
      { plugins: [defaultPlugins(), { name: "own", cacheable: true, head }] },
    );
    for (const [files, text, work] of [
      [{}, "1", "page value"],
      [{ "f/p1.md": postAt(1, "P1", "Other") }, "1", ""],
      [{ "f/p0.md": postAt(0, "P0", "Same") }, "1", "value"],
      [{ "f/p0.md": postAt(0, "P0", "Two words") }, "2", "value page"],
    ]) {
      site.write(files);
      assert.deepEqual([await site.text("/f/p4.html"), made.splice(0).join(" ")], [text, work]);
    }
  });

  it("is never taken for the same if it cannot be compared", async () => {
    const titles = derive(
      "titles",
      ({ index }) =>
        () =>
          index.entries.at(-1).title,
    );
    const site = await blogOf(
      { ...POSTS, ...bare({ head: "$own::t", story: "" }) },
      {
        plugins: [
          defaultPlugins(),
          { name: "own", cacheable: true, head: (ctx) => ({ t: html`${titles(ctx)()}` }) },
        ],
      },
    );
    await site.request("/f/p4.html");
    site.write({ "f/p0.md": postAt(0, "New") });
    assert.equal(await site.text("/f/p4.html"), "New");
  });

  it("is refused if it needs itself, or is defined anew in each hook", async () => {
    const loop = derive("loop", async (blog) => loop(blog));
    for (const [head, message] of [
      [(ctx) => loop(ctx), /"loop" needs .* itself/],
      [(ctx) => derive("again", () => ({}))(ctx), /Call it once/],
    ]) {
      const site = await blogOf({}, { plugins: [{ name: "own", head }] });
      await site.request("/");
      assert.equal(await site.status("/"), 500);
      assert.match(site.logs[0], message);
    }
  });

  it("outlasts a CGI process whole, if it read bodies", async () => {
    const site = makeSite(
      {
        ...POSTS,
        "../plugins/own.ts": `import { derive, html } from "blosxom-ts";
      const kept = derive("kept", async ({ index, read }) => {
        console.error("made");
        const [entry] = index.entries;
        return new Map([["k", { entry, when: new Set([entry.date]), none: undefined, mark: html\`<i>\${(await read(entry)).text}</i>\` }]]);
      });
      export default { name: "own", async last(ctx) {
        const { entry, when, none, mark } = (await kept(ctx)).get("k");
        ctx.output = String(html\`\${entry === ctx.index.entries[0]} \${[...when][0].getUTCDate()} \${typeof none} \${mark}\`);
      } };`,
      },
      { pluginDir: "plugins" },
    );
    await sleep(20);
    for (const made of ["made\n", ""]) {
      const { stdout, stderr } = await site.run(["render", "/"]);
      assert.deepEqual([stdout.split("\r\n").at(-1), stderr], ["true 15 undefined <i>Text</i>", made]);
    }
  });
});

underBoth("what a plugin reads", (open) => {
  const reading = (hooks) =>
    `{ plugins: [bundled.defaultPlugins(), ((blog, seen) => ({ name: "own", cacheable: true, pure: true, ${hooks} }))()] }`;
  for (const [what, hooks, url] of [
    [
      "a file first watched in a page hook",
      `setup(s) { blog = s; }, story(_, story) {
      if (!seen) blog.watch("in/word.txt"); seen = true;
      story.body += process.getBuiltinModule("node:fs").readFileSync(blog.settings.root + "/in/word.txt", "utf8"); }`,
      "/a.html",
    ],
    [
      "a watched folder",
      `setup(s) { (blog = s).watch("in"); }, story(_, story) {
      story.body += process.getBuiltinModule("node:fs").readFileSync(blog.settings.root + "/in/word.txt", "utf8"); }`,
      "/a.html",
    ],
    [
      "a file that parse read",
      'setup(s) { s.format({ extensions: ["txt"], parse: () => ({ body: s.readText("in/word.txt") }) }); }',
      "/search/?q=WORD",
    ],
    [
      "a body after amend changed its meta",
      `setup(s) {
      s.amend((entries) => { entries[0].meta = { word: s.readText("in/word.txt") }; });
      s.format({ extensions: ["txt"], render: (_, { meta }) => meta.word }); }`,
      "/a.html",
    ],
  ]) {
    it(`is followed: ${what}`, async () => {
      const site = makeSite({ "a.txt": "A", "../in/word.txt": "apple" }, reading(hooks));
      const blog = await open(site);
      for (const word of ["apple", "pear"]) {
        site.write({ "../in/word.txt": word });
        await eventually(async () =>
          assert.match(
            (await blog.request(url.replace("WORD", word))).text,
            new RegExp(`(<mark>|\n|A)${word}`),
          ),
        );
      }
    });
  }
});

describe("a rebuild", () => {
  for (const [when, hooks] of Object.entries({
    "in setup": 'setup(s) { kept.set(0, s.readText("word.txt")); }, head: () => ({ word: kept.get(0) })',
    "once for each index": `setup(s) { blog = s; }, head({ index }) {
      if (!kept.has(index)) kept.set(index, blog.readText("word.txt"));
      return { word: kept.get(index) }; }`,
  })) {
    it(`follows a file that is read ${when}`, async () => {
      const site = makeSite(
        { ...bare({ head: "$own::word", story: "" }), "a.txt": "A" },
        `{ plugins: [((kept, blog) => ({ name: "own", cacheable: true, ${hooks} }))(new Map())] }`,
      );
      for (const word of ["apple", "pear"]) {
        site.write({ "../word.txt": word });
        await site.run(["build"]);
        assert.deepEqual([site.read("site/index.html"), site.read("site/a.html")], [word, word]);
      }
    });
  }
});

describe("setup.refresh", () => {
  it("settles once a server shows what the plugin wrote or fetched", async () => {
    const site = makeSite(bare({ story: "[$title$meta::fetched]" }));
    let [fetched, refresh] = ["One"];
    const plugin = {
      name: "own",
      cacheable: true,
      setup(setup) {
        ({ refresh } = setup);
        setup.amend((entries) => {
          for (const entry of entries) entry.meta = { fetched };
        });
      },
    };
    const blog = await createBlog({ plugins: [plugin] }, { root: site.dir });
    defer(() => blog.close());
    const home = async () => String((await blog.handle({ url: "/" })).body);
    assert.equal(await home(), "");
    fs.writeFileSync(path.join(site.entries, "a.txt"), "A");
    await refresh();
    assert.equal(await home(), "[AOne]");
    await sleep(20);
    await refresh();
    fetched = "Two";
    await refresh();
    assert.equal(await home(), "[ATwo]");
  });

  it("is refused while the index is being made, and not in a timer that started then", async () => {
    const waiting = await blogOf(
      {},
      { plugins: [{ name: "own", setup: ({ amend, refresh }) => amend(refresh) }] },
    );
    assert.equal(await waiting.status("/"), 500);
    assert.match(waiting.logs[0], /"own" failed in amend: refresh\(\) would wait/);
    let later;
    const setup = ({ amend, refresh }) =>
      amend(() => {
        later ??= sleep(50).then(refresh);
      });
    await (await blogOf({}, { plugins: [{ name: "own", setup }] })).request("/");
    await assert.doesNotReject(later);
  });
});

describe("one query for all", () => {
  it("stops a change at a body that comes out the same", async () => {
    const made = [];
    const apply = (text, _, blog) => made.push("body") && text + blog.readText("word.txt").trim();
    const plugin = { name: "own", cacheable: true, pure: true, head: () => void made.push("page") };
    const setup = ({ transform }) => transform({ stage: "html", apply });
    const site = await blogOf(
      { "a.txt": "A\n", ...bare({ story: "$body" }) },
      { plugins: [{ ...plugin, setup }] },
    );
    for (const [word, text, work] of [
      ["apple", "apple", "page body"],
      ["apple\n", "apple", "body"],
      ["pear", "pear", "body page"],
    ]) {
      site.write({ "../word.txt": word });
      assert.deepEqual([await site.text("/"), made.splice(0).join(" ")], [text, work]);
    }
  });

  it("caches a derived value whose function gives a promise without being async", async () => {
    let made = 0;
    const words = derive(
      "promised",
      ({ index, read }) => ++made && read(index.byFile("f/p0.md")).then(({ text }) => text),
    );
    const head = async (ctx) => ({ text: await words(ctx) });
    const site = await blogOf(
      { ...POSTS, ...bare({ head: "$own::text", story: "" }) },
      { plugins: [defaultPlugins(), { name: "own", cacheable: true, head }] },
    );
    await site.request("/");
    site.write({ "f/p1.md": postAt(1, "Other") });
    assert.deepEqual([await site.text("/"), made], ["Text", 1]);
  });

  for (const [method, others] of [
    ["POST", 0],
    ["GET", 0],
    ["POST", 200],
  ]) {
    it(`shows at once what a ${method} wrote, in a server whose pages read ${others} other files`, async () => {
      const site = makeSite(bare({ head: "$own::text" }));
      const text = derive("written", ({ readText }) => {
        for (let i = 0; i < others; i++) readText(`other-${i}.txt`);
        return readText("note.txt");
      });
      const answer = (ctx) => {
        fs.writeFileSync(path.join(site.dir, "note.txt"), ctx.request.query.get("text"));
        ctx.output = "";
      };
      const setup = ({ route }) => route({ match: "/write", methods: [method], answer });
      const plugin = { name: "own", cacheable: true, setup, head: (ctx) => ({ text: text(ctx) }) };
      const blog = await createBlog({ plugins: [plugin] }, { root: site.dir });
      defer(() => blog.close());
      for (const word of ["one", "two", "six"]) {
        await blog.handle({ url: `/write?text=${word}`, method });
        assert.equal(String((await blog.handle({ url: "/" })).body), word);
        await sleep(20);
        await blog.handle({ url: "/" });
      }
    });
  }
});
