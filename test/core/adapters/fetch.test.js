import assert from "node:assert/strict";
import { PassThrough } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { createBlog } from "blosxom-ts";
import { fetchHandler } from "blosxom-ts/fetch";
import { setHeader } from "blosxom-ts/header";
import { defer } from "../../helpers/cleanup.js";
import { eventually, makeSite } from "../../helpers/site.js";

async function handlerOf(answer, options) {
  const ended = [];
  const plugin = {
    name: "probe",
    async skip(ctx) {
      ctx.output = await answer(ctx);
      return true;
    },
    end: (ctx) => ended.push(ctx.sent.status),
  };
  const blog = await createBlog({ entries: makeSite().entries, plugins: [plugin] }, { log: () => undefined });
  defer(() => blog.close());
  const handler = fetchHandler(blog, options);
  return {
    ended,
    handler,
    ask: (url, init, from) => handler(new Request(`https://tea.example${url}`, init), from),
  };
}

describe("fetchHandler", () => {
  it("sends a stream as it comes, and runs end after its last byte", async () => {
    const stream = new PassThrough();
    stream.write("one");
    const { ask, ended } = await handlerOf(() => stream);
    const reader = (await ask("/")).body.getReader();
    assert.equal(Buffer.from((await reader.read()).value).toString(), "one");
    await sleep(20);
    assert.deepEqual(ended, []);
    stream.end("two");
    assert.equal(Buffer.from((await reader.read()).value).toString(), "two");
    assert.equal((await reader.read()).done, true);
    await eventually(() => assert.deepEqual(ended, [200]));
  });

  it("runs end only once a page is read, and at once for HEAD", async () => {
    const { ask, ended } = await handlerOf(() => "Tea");
    const response = await ask("/");
    await sleep(20);
    assert.deepEqual(ended, []);
    assert.equal(await response.text(), "Tea");
    await ask("/", { method: "HEAD" });
    await eventually(() => assert.deepEqual(ended, [200, 200]));
  });

  it("closes the stream and runs end when the visitor leaves, or the stream fails", async () => {
    let stream;
    const { ask, ended } = await handlerOf(() => {
      stream = new PassThrough();
      stream.write("one");
      return stream;
    });
    await (await ask("/")).body.cancel();
    await eventually(() => assert.deepEqual([ended, stream.destroyed], [[200], true]));
    const text = (await ask("/")).text();
    stream.destroy(new Error("The disk failed"));
    await assert.rejects(text, /The disk failed/);
    await eventually(() => assert.deepEqual(ended, [200, 200]));
  });

  it("adds no type of its own", async () => {
    const { ask } = await handlerOf(({ header }) => {
      setHeader(header, "type", "");
      return "x";
    });
    assert.deepEqual([...(await ask("/")).headers], [["content-length", "1"]]);
  });

  it("reads a streamed request", async () => {
    const { ask } = await handlerOf(async ({ request }) => String(await request.body()));
    const body = new Blob(["one ", "two"]).stream();
    assert.equal(await (await ask("/", { method: "POST", body, duplex: "half" })).text(), "one two");
  });

  it("takes the base from the URL, and the address from its second argument", async () => {
    const { ask } = await handlerOf(({ request }) => `${request.base} ${request.address}`, { prefix: "/b/" });
    assert.equal(
      await (await ask("/b/", {}, { address: "192.0.2.1" })).text(),
      "https://tea.example/b 192.0.2.1",
    );
    assert.equal((await ask("/blog/")).status, 404);
  });

  it("refuses what is no blog or no Request", async () => {
    assert.throws(() => fetchHandler(Promise.resolve()), /await createBlog/);
    await assert.rejects(
      handlerOf(() => "", "/blog"),
      /\{ prefix: "\/blog" \}/,
    );
    const { handler } = await handlerOf(() => "");
    await assert.rejects(handler({ req: {} }), /c\.req\.raw/);
    const request = new Request("https://tea.example/", { method: "POST", body: "a" });
    await request.text();
    await assert.rejects(handler(request), /read this Request's body before/);
  });
});
