import assert from "node:assert/strict";
import { html } from "blosxom-ts";
import * as kit from "blosxom-ts/kit";
import { defaultPlugins } from "blosxom-ts/plugins";
import { bare, blogOf } from "../helpers/blog.js";
import { makeSite, writeFiles } from "../helpers/site.js";

describe("a wrong argument to a helper of the kit", () => {
  it("is named, with what it must be", () => {
    assert.throws(() => kit.digestOf("text"), {
      message:
        "The first argument of digestOf() must be a Buffer, such as Buffer.from(text), but it is a string.",
    });
    assert.throws(() => kit.authorsOf({ entry: {} }), /authorsOf\(\) must be an entry, such as story.entry/);
    assert.throws(() => kit.readingTimeOf(Promise.resolve()), /it is a promise. Put await before it/);
    assert.throws(() => kit.replaceInProse("a", "a", String), /second argument .* a RegExp/);
    assert.throws(
      () => new kit.Slots("run"),
      /second argument of Slots\(\) must be a number, but it is nothing/,
    );
  });

  it("is taken for one key where groupBy wants a list of them", () => {
    assert.deepEqual([...kit.groupBy([1], () => "xy")], [["xy", [1]]]);
  });

  it("is not claimed of ctx.index, which a derived value accepts as the blog", async () => {
    const titles = [];
    const head = ({ index }) => void titles.push(kit.listFileOf(index, "tea")?.title);
    const files = { "tea/_index.md": "---\ntitle: All tea\n---\n", "tea/a.txt": "A" };
    await (await blogOf(files, { plugins: [{ name: "probe", head }] })).request("/");
    assert.deepEqual(titles, ["All tea"]);
  });

  it("is refused by every helper that cannot take anything", () => {
    const TAKE_ANYTHING = "byName isMap isNo isYes listOf textOf textsIn".split(" ");
    const unchecked = Object.entries(kit).flatMap(([name, helper]) => {
      if (typeof helper !== "function") return [];
      try {
        void (/^[A-Z]/.test(name) ? new helper(true, true) : helper(true, true));
      } catch (error) {
        if (/must be|needs/.test(error.message)) return [];
      }
      return name;
    });
    assert.deepEqual(unchecked, TAKE_ANYTHING);
  });
});

describe("what plugins are given", () => {
  it("has the data files, which no plugin can change for the others", async () => {
    const seen = [];
    const plugin = { name: "probe", head: (ctx) => void seen.push(kit.dataOf(ctx)) };
    const site = await blogOf({ "a.txt": "A" }, { plugins: [plugin] });
    writeFiles(site.blog.settings.flavours, {
      "data/shelf/books.csv": "title\nB\nA",
      "data/me.yaml": "age: 3",
    });
    await site.request("/");
    const [data] = seen;
    assert.deepEqual(JSON.parse(JSON.stringify(data)), {
      me: { age: 3 },
      shelf: { books: [{ title: "B" }, { title: "A" }] },
    });
    assert.throws(() => data.shelf.books.reverse(), /read only/);
  });

  it("takes what html gives in every slot", async () => {
    const plugin = {
      name: "slots",
      cacheable: true,
      head({ page }) {
        for (const slot of ["menu", "footer", "head", "before", "after"])
          page[slot].push(html`<i>${`${slot}&`}</i>`);
      },
      story(_, story) {
        for (const slot of ["byline", "footer"]) story[slot].push(html`<b>${slot}</b>`);
      },
    };
    const page = await (await blogOf({ "a.txt": "A" }, { plugins: [defaultPlugins(), plugin] })).text(
      "/a.html",
    );
    assert.equal(page.match(/<i>\w+&amp;<\/i>|<b>\w+<\/b>/g).length, 7);
  });

  it("tells a build from a request, though both cache their bodies", async () => {
    const site = makeSite(
      { ...bare({ story: "$body" }), "a.txt": "A\nText" },
      `{ plugins: [bundled.feeds(), { name: "which", cacheable: true, pure: true, setup: ({ transform }) =>
        transform({ stage: "html", apply: (_text, _entry, { settings }) => settings.mode }) }, bundled.search()] }`,
    );
    for (let round = 0; round < 2; round++) {
      assert.match((await site.run(["render", "/a.html"])).stdout, /request$/);
      await site.run(["build", "--out", "out"]);
      assert.equal(site.read("out/a.html"), "build");
    }
  });
});
