// A running server under load and faults, all on loopback.

import assert from "node:assert/strict";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { text } from "node:stream/consumers";
import { bare, dated, post } from "../helpers/blog.js";
import { httpRequest } from "../helpers/http.js";
import { itOnPosix } from "../helpers/platform.js";
import { eventually, makeSite, writeFiles } from "../helpers/site.js";

const postsOf = (word, count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, i) => [
      `f${i % 10}/p${i}.md`,
      post(`title: ${word} ${i}\ndate: 2020-01-01`, word),
    ]),
  );

describe("blosxom serve", function () {
  this.timeout(120_000);

  it("gives no 5xx while thousands of entries, and then the whole folder, are swapped", async () => {
    const site = makeSite(postsOf("Old", 2000));
    const { origin } = await site.serve();
    const statuses = new Set();
    let swapping = true;
    const readers = ["/", "/f3/p13.html", "/index.atom", "/f7/page/2/"].map(async (url) => {
      for (let i = 0; swapping && i < 50_000; i++) statuses.add((await httpRequest(origin, url)).status);
    });
    const shows = (word) =>
      eventually(async () =>
        assert.equal(
          (await httpRequest(origin, "/archive/")).text.match(new RegExp(`>${word} \\d`, "g"))?.length,
          2000,
        ),
      );

    try {
      for (const [name, content] of Object.entries(postsOf("Mid", 2000))) {
        await fs.promises.rm(path.join(site.entries, name));
        await fs.promises.writeFile(path.join(site.entries, name), content);
      }
      await shows("Mid");
      writeFiles(path.join(site.dir, "next"), postsOf("New", 2000));
      await fs.promises.rename(site.entries, path.join(site.dir, "previous"));
      await eventually(async () => assert.equal((await httpRequest(origin, "/healthz")).status, 503));
      await fs.promises.rename(path.join(site.dir, "next"), site.entries);
      await shows("New");
    } finally {
      swapping = false;
      await Promise.all(readers);
    }
    assert.deepEqual(
      [...statuses].filter((status) => status !== 200 && status !== 404),
      [],
    );
    assert.equal((await httpRequest(origin, "/healthz")).text, "ok\n");
  });

  for (const [where, fake] of Object.entries({
    "the watch limit is reached": '() => { throw Object.assign(new Error("limit"), { code: "ENOSPC" }); }',
    "watches never fire, as on a network mount": "() => ({ on() { return this; }, close() {} })",
  })) {
    it(`polls where ${where}`, async () => {
      const site = makeSite({
        ...bare(),
        "a.txt": dated("2004-01-01", "Old"),
        "../fault.cjs": `require("fs").watch = ${fake};`,
      });
      const { origin } = await site.serve([], { env: { NODE_OPTIONS: "--require ./fault.cjs" } });
      assert.equal((await httpRequest(origin, "/")).text, "[Old]");
      site.write({ "a.txt": dated("2004-01-01", "New") });
      await eventually(async () => assert.equal((await httpRequest(origin, "/")).text, "[New]"));
    });
  }

  it("ends an oversized URL or header, and a client that never finishes its request", async () => {
    const { origin } = await makeSite().serve();
    const slow = net.connect(new URL(origin).port, "127.0.0.1");
    slow.write("GET / HTTP/1.1\r\nHost: x\r\n");
    assert.equal((await httpRequest(origin, `/${"a".repeat(9000)}`)).status, 414);
    assert.equal((await httpRequest(origin, "/", { headers: { big: "a".repeat(20_000) } })).status, 431);
    assert.match(await text(slow), /^HTTP\/1\.1 408/);
  });

  itOnPosix("finishes the requests in flight on SIGTERM, and then exits", async () => {
    const site = makeSite(
      {},
      `{ plugins: [{ name: "slow", async skip(ctx) {
      console.log("in flight");
      await new Promise((resolve) => process.once("SIGTERM", () => setTimeout(resolve, 200)));
      ctx.html("done");
    } }] }`,
    );
    const server = await site.serve();
    const response = fetch(server.origin);
    await eventually(() => assert.match(server.output, /in flight/));
    server.child.kill("SIGTERM");
    assert.deepEqual([await (await response).text(), await server.exited], ["done", [0, null]]);
  });

  it("shows drafts, held-back files and stacks under --dev, and outlives a broken config", async () => {
    const config =
      '{ url: "https://example.org", plugins: [bundled.defaultPlugins(), { name: "bad", skip({ request }) { if (request.query.has("fail")) throw new Error("boom"); } }] }';
    const site = makeSite({ "a.md": post("title: Quince\ndraft: true"), "b.md": "\n---\nopen" }, config);
    const { origin } = await site.serve(["--dev"]);
    const page = async (url) => (await httpRequest(origin, url)).text;
    assert.match(await page("/"), new RegExp(`b\\.md:2: error.*${origin}/a\\.html">Quince.*Draft`, "s"));
    assert.match(await page("/?fail"), /boom.*blosxom\.config\.ts:4/s);
    site.configure("{\n title: }");
    assert.match(await page("/"), /blosxom\.config\.ts:5: Unexpected/);
    site.configure({ title: "Mended" });
    assert.match(await page("/"), /Mended/);
  });
});
