// What every adapter must do alike.
import assert from "node:assert/strict";
import { bare, dated } from "./blog.js";
import { eventually, makeSite } from "./site.js";

const FILES = {
  ...bare({ head: "$url|", story: "[$title $permalink]" }),
  "tech/thé 1.txt": dated("2004-05-17T09:00Z", "Thé\nHot."),
  "technology/b.txt": dated("2004-06-01T09:00Z", "Other\nText."),
};

const CONFIG = `{ timezone: "UTC", plugins: [
  { name: "first", start: (ctx) => { if (ctx.request.query.has("cookies")) pushHeader(ctx.header, "cookie", "a=1"); } },
  { name: "second",
    start(ctx) { if (ctx.request.query.has("cookies")) new Header().pushCookie({ name: "b", value: "2", path: "/" }); },
    async skip(ctx) {
      const { request } = ctx;
      const header = new Header();
      const answer = (output) => { ctx.output = output; return true; };
      switch (request.query.get("do")) {
        case "echo": return answer(JSON.stringify({ method: request.method, path: request.path, cookies: request.cookies,
          agent: request.headers["user-agent"], form: [...(await request.form({ limit: 200 }))], env: request.env }));
        case "bytes": header.type("image/png"); return answer(Uint8Array.from({ length: 256 }, (_, i) => i));
        case "stream": return answer(process.getBuiltinModule("node:stream").Readable.from(["one ", "two"]));
        case "latin": header.charset("ISO-8859-1"); return answer("thé €");
        case "untyped": header.type(""); return answer("x");
        case "empty": header.status(204); return answer("ignored");
        case "away": header.handler("redirect").location("https://example.org/é"); return true;
        case "own": header.handler("none"); return answer("Status: 418 Teapot\\r\\nContent-Type: text/x-tea\\r\\nSet-Cookie: a=1\\r\\nSet-Cookie: b=2\\r\\n\\r\\nBrew");
        case "nph": header.nph(true).status(201); return answer("made");
        case "noise": console.log("noise"); process.stdout.write("more"); return answer("quiet");
        case "throw": throw new Error("secret detail");
      }
    },
    end(ctx) { if (ctx.request.query.has("end")) ctx.log.info("ended with " + ctx.sent.status); } },
] }`;

/**
 * `ownsConsole` is for an adapter with a process of its own. The others are what a server does around the adapter:
 * `resolvesDots` in the URL that it hands over, and `addedType` for a response that has none.
 */
export function describeContract(
  name,
  open,
  { ownsConsole = false, resolvesDots = false, addedType = null } = {},
) {
  describe(`the adapter contract: ${name}`, () => {
    let site;
    let blog;
    before(async () => {
      site = makeSite(FILES, CONFIG);
      blog = await open(site);
    });

    it("serves a page in UTF-8, with its prefix once in each link", async () => {
      const page = await blog.request("/tech/");
      assert.equal(page.text, `${blog.base}|[Thé ${blog.base}/tech/th%C3%A9%201.html]`);
      assert.equal(page.headers.get("content-type"), "text/html; charset=UTF-8");
      assert.equal(page.headers.get("content-length"), String(page.body.length));
      assert.equal((await blog.request("/tech/th%C3%A9%201.html")).text, page.text);
    });

    it("answers HEAD as GET, without the body", async () => {
      for (const url of ["/", "/nope.html"]) {
        const [get, head] = [await blog.request(url), await blog.request(url, { method: "HEAD" })];
        const fields = (response) => [...response.headers].filter(([field]) => field !== "date");
        assert.deepEqual([head.status, fields(head), head.text], [get.status, fields(get), ""]);
      }
    });

    it("gives 404, 400 and 405", async () => {
      for (const url of ["/nope.html", "/nope/", "/1999/", "/index.nope"])
        assert.equal((await blog.request(url)).status, 404, url);
      assert.equal((await blog.request("/tech/../x")).status, resolvesDots ? 404 : 400);
      for (const url of ["/tech/..%2Fx", "/a%0Ab"]) assert.equal((await blog.request(url)).status, 400, url);
      const refused = await blog.request("/", { method: "DELETE" });
      assert.deepEqual([refused.status, refused.headers.get("allow")], [405, "GET, HEAD"]);
    });

    it("adds a folder's final slash, and keeps the query", async () => {
      const moved = await blog.request("/tech?a=1&b=%20");
      assert.deepEqual([moved.status, moved.headers.get("location")], [301, `${blog.base}/tech/?a=1&b=%20`]);
    });

    it("shows plugins the request", async () => {
      const headers = { cookie: "a=x%20y; b=2", "user-agent": "Probe" };
      const { env, ...seen } = JSON.parse(
        (await blog.request("/tech/?do=echo", { headers, form: { q: "thé & more" } })).text,
      );
      assert.deepEqual(seen, {
        method: "POST",
        path: "/tech/",
        cookies: { a: "x y", b: "2" },
        agent: "Probe",
        form: [["q", "thé & more"]],
      });
      assert.deepEqual(
        [env.REQUEST_METHOD, env.PATH_INFO, env.QUERY_STRING, env.HTTP_USER_AGENT, env.SCRIPT_NAME, env.PATH],
        ["POST", "/tech/", "do=echo", "Probe", new URL(blog.base).pathname.replace(/\/$/, ""), undefined],
      );
    });

    it("reads a multipart form, and refuses a body past its limit", async () => {
      const body = '--b\r\nContent-Disposition: form-data; name="q"\r\n\r\ntea\r\n--b--\r\n';
      const headers = { "content-type": "multipart/form-data; boundary=b" };
      assert.deepEqual(
        JSON.parse((await blog.request("/?do=echo", { method: "POST", headers, body })).text).form,
        [["q", "tea"]],
      );
      assert.equal((await blog.request("/?do=echo", { form: { q: "x".repeat(300) } })).status, 413);
    });

    it("sends both plugins' cookies on a page, a redirect and an error", async () => {
      for (const [action, status] of [
        ["", 200],
        ["away", 302],
        ["throw", 500],
      ]) {
        const response = await blog.request(`/?cookies&do=${action}`);
        assert.deepEqual(
          [response.status, response.headers.getSetCookie()],
          [status, ["a=1", "b=2; Path=/"]],
        );
      }
    });

    it("sends bytes and streams as they are, and text in the declared charset", async () => {
      const image = await blog.request("/?do=bytes");
      assert.deepEqual(
        [image.headers.get("content-type"), [...image.body]],
        ["image/png", [...Array(256).keys()]],
      );
      assert.equal((await blog.request("/?do=stream")).text, "one two");
      assert.equal((await blog.request("/?do=latin")).body.toString("latin1"), "thé &#8364;");
    });

    it("sends no type where there is none", async () => {
      for (const [action, status, text] of [
        ["untyped", 200, "x"],
        ["empty", 204, ""],
        ["away", 302, ""],
      ]) {
        const response = await blog.request(`/?do=${action}`);
        assert.deepEqual(
          [response.status, response.headers.get("content-type"), response.text],
          [status, addedType, text],
        );
      }
    });

    it("takes the header from the output with handler none", async () => {
      const { status, headers, text } = await blog.request("/?do=own");
      assert.deepEqual(
        [status, headers.get("content-type"), headers.getSetCookie(), text],
        [418, "text/x-tea", ["a=1", "b=2"], "Brew"],
      );
    });

    it("answers a non-parsed header with the same status and body", async () => {
      const { status, text } = await blog.request("/?do=nph");
      assert.deepEqual([status, text], [201, "made"]);
    });

    if (ownsConsole) {
      it("keeps a plugin's console.log out of the response", async () => {
        assert.equal((await blog.request("/?do=noise")).text, "quiet");
        await eventually(() => assert.match(blog.log(), /noise\nmore/));
      });
    }

    it("costs one request when a plugin throws, and logs plugin, hook and URL", async () => {
      const failed = await blog.request("/tech/?do=throw");
      assert.equal(failed.status, 500);
      assert.doesNotMatch(failed.text, /secret|blosxom\.config/);
      await eventually(() =>
        assert.match(
          blog.log(),
          /\/tech\/\?do=throw: plugin "second" failed in skip: secret detail.*blosxom\.config\.ts:\d+/s,
        ),
      );
      assert.equal((await blog.request("/")).status, 200);
    });

    it("runs end after the response", async () => {
      await blog.request("/nope/?end");
      await eventually(() => assert.match(blog.log(), /second: ended with 404/));
    });

    it("shows a new, edited and deleted file without a restart", async () => {
      const shows = (pattern) =>
        eventually(async () => assert.match((await blog.request("/new/")).text, pattern));
      await shows(/404/);
      site.write({ "new/c.txt": dated("2005-01-01", "One\n") });
      await shows(/\[One /);
      site.write({ "new/c.txt": dated("2005-01-01", "Two\n") });
      await shows(/\[Two /);
      site.write({ "new/story.html": "<$title>" });
      await shows(/<Two>/);
      site.write({ "new/c.txt": null });
      await shows(/404/);
    });
  });
}
