import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { storeOf } from "blosxom-ts/kit";
import { cgi, koa } from "../helpers/adapters.js";
import { bare, blogOf, dated } from "../helpers/blog.js";
import { makeSite, ROOT, run, writeFiles } from "../helpers/site.js";

async function opened(files = {}) {
  const given = [];
  await blogOf({}, { plugins: [{ name: "probe", setup: (setup) => void given.push(setup) }] });
  const [setup] = given;
  writeFiles(setup.settings.stateDir, files);
  const { stateDir } = setup.settings;
  return { setup, stateDir, store: storeOf(setup, "likes"), file: path.join(stateDir, "stores/likes.json") };
}

describe("storeOf", () => {
  it("keeps values under any key, as readable text", async () => {
    const { store, file } = await opened();
    assert.deepEqual([store.get("toString"), store.entries()], [undefined, []]);
    assert.deepEqual(await store.update("__proto__", () => ({ thé: [1, null] })), { thé: [1, null] });
    await store.update("a\nb", (count = 0) => count + 1);
    store.get("__proto__").thé.push("changed");
    assert.deepEqual(store.entries(), [
      ["__proto__", { thé: [1, null] }],
      ["a\nb", 1],
    ]);
    await store.delete("__proto__");
    assert.equal(fs.readFileSync(file, "utf8"), '{\n  "format": 1,\n  "values": {\n    "a\\nb": 1\n  }\n}\n');
  });

  it("refuses what it would change or lose, and stays as it was", async () => {
    const { store, setup } = await opened();
    await store.set("a", 1);
    for (const [change, message] of [
      [() => ({ when: new Date() }), /cannot hold a Date/],
      [() => new Set(), /cannot hold a Set/],
      [() => Number.NaN, /cannot hold NaN/],
      [async () => 2, /not async/],
      [2, /use set\(\)/],
      [() => undefined, /Return it, or to remove the key, use delete/],
      [() => assert.fail("Mine"), /Mine/],
    ])
      await assert.rejects(store.update("a", change), message);
    assert.throws(() => store.get(1), /key is a string/);
    assert.throws(() => storeOf(setup, "../likes"), /cannot name a store/);
    assert.equal(await store.update("a", (count) => count + 1), 2);
  });

  it("names a file that is damaged or newer, and leaves it alone", async () => {
    for (const [text, message] of [
      ['{ "format": 1,\n "values": { "a": 1, } }', /not JSON/],
      ['{ "a": 1 }', /A store looks like/],
      ['{ "format": 2, "values": {} }', /later release/],
    ]) {
      const { store, file } = await opened({ "stores/likes.json": text });
      await assert.rejects(
        store.update("a", () => 2),
        { message, file },
      );
      assert.throws(() => store.get("a"), message);
      assert.equal(fs.readFileSync(file, "utf8"), text);
    }
  });

  it("loses no update of many processes, after one was killed with the lock", async () => {
    const { store, stateDir } = await opened({ "run/store-likes.lock": dated("2020-01-01", "") });
    const program = `import { storeOf } from "blosxom-ts/kit";
      const store = storeOf({ settings: { stateDir: process.argv[1] } }, "likes");
      await Promise.all(Array.from({ length: 20 }, () => store.update("a", (count = 0) => count + 1)));`;
    const args = ["--input-type=module", "-e", program, stateDir];
    const results = await Promise.all(
      Array.from({ length: 5 }, () => run(process.execPath, args, { cwd: ROOT })),
    );
    assert.deepEqual([results.map(({ stderr }) => stderr).join(""), store.get("a")], ["", 100]);
  });

  it("is never stale on a cached page, whichever process wrote, among many other files", async () => {
    const site = makeSite(
      { ...bare({ story: "$likes::count" }), "a.txt": "A\n" },
      '{ pluginDir: "plugins", plugins: [] }',
    );
    writeFiles(site.dir, {
      "plugins/likes.ts": `import { storeOf } from "blosxom-ts/kit";
        export default { name: "likes", cacheable: true,
          setup: ({ route }) => route({ match: "/like", async answer(ctx) {
            ctx.output = String(await storeOf(ctx, "likes").update("a", (count = 0) => count + 1)); } }),
          story(ctx) {
            for (let i = 0; i < 60; i++) ctx.blog.readText("other-" + i);
            return { count: storeOf(ctx, "likes").get("a") ?? 0 };
          } };`,
    });
    const [server, program] = [await koa(site), cgi(site)];
    const seen = async () => [(await program.request("/")).text, (await server.request("/")).text];
    for (const [i, writer] of [server, program, server].entries()) {
      assert.deepEqual(await seen(), [`${i}`, `${i}`]);
      await server.request("/");
      await writer.request("/like");
      assert.equal((await server.request("/")).text, `${i + 1}`);
    }
  });
});
