import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { HttpError } from "blosxom-ts";
import { Header } from "blosxom-ts/header";
import { blogMiddleware } from "blosxom-ts/koa";
import { markdown } from "blosxom-ts/plugins";
import Koa from "koa";
import mount from "koa-mount";
import { bare, blogOf, post } from "../../helpers/blog.js";
import { httpRequest, listen } from "../../helpers/http.js";

const FILES = { ...bare({ story: "[$permalink]" }), "a.txt": "A\n" };

describe("blogMiddleware", () => {
  it("passes on what it does not own, and shows its own 404 if nothing answers", async () => {
    const { blog } = await blogOf(FILES);
    const app = new Koa().use(blogMiddleware(blog, { prefix: "/blog" })).use((ctx) => {
      if (ctx.path !== "/blog/nope") ctx.body = `app ${ctx.method} ${ctx.path}`;
    });
    const origin = await listen(app);
    for (const [method, path] of [
      ["GET", "/"],
      ["GET", "/blogroll"],
      ["GET", "/blog/api"],
      ["PUT", "/blog/a.html"],
    ]) {
      assert.equal((await httpRequest(origin, path, { method })).text, `app ${method} ${path}`);
    }
    const missing = await httpRequest(origin, "/blog/nope");
    assert.deepEqual(
      [missing.status, missing.headers.get("content-type")],
      [404, "text/html; charset=UTF-8"],
    );
  });

  it("lets a plugin read the app's state", async () => {
    const members = { name: "members", audiences: ({ appState }) => appState.user?.groups };
    const { blog } = await blogOf({ "a.md": post("visibleTo: staff") }, { plugins: [markdown(), members] });
    const logIn = (ctx, next) => {
      if (ctx.query.user) ctx.state.user = { groups: ["staff"] };
      return next();
    };
    const origin = await listen(new Koa().use(logIn).use(blogMiddleware(blog)));
    assert.deepEqual(
      [(await httpRequest(origin, "/a.html?user=1")).status, (await httpRequest(origin, "/a.html")).status],
      [200, 404],
    );
  });

  it("finds its prefix under koa-mount", async () => {
    const { blog } = await blogOf(FILES, { plugins: [] });
    const origin = await listen(new Koa().use(mount("/x", mount("/y", blogMiddleware(blog)))));
    for (const path of ["/x/y", "/x/y/", "/x/y/a.html"])
      assert.equal((await httpRequest(origin, path)).text, `[${origin}/x/y/a.html]`);
  });

  it("keeps the app's cookies and fields beside the plugins' on a 200, a 302 and an error page", async () => {
    const setter = (name) => ({
      name,
      start: () => void new Header().pushCookie(`${name}=1`).push("vary", name),
    });
    const acting = {
      name: "acting",
      skip(ctx) {
        if (ctx.request.query.has("go")) ctx.redirect("/");
        if (ctx.request.query.has("fail")) throw new HttpError(403);
      },
    };
    const { blog } = await blogOf(FILES, { plugins: [setter("one"), setter("two"), acting] });
    const app = new Koa().use(async (ctx, next) => {
      ctx.append("Set-Cookie", "before=1");
      ctx.set({ Vary: "Origin", "X-App": "yes" });
      await next();
      ctx.append("Set-Cookie", "after=1");
    });
    const origin = await listen(app.use(blogMiddleware(blog)));
    for (const [url, expected] of [
      ["/", 200],
      ["/?go", 302],
      ["/?fail", 403],
    ]) {
      const { status, headers } = await httpRequest(origin, url);
      assert.deepEqual(
        [status, headers.getSetCookie(), headers.get("vary"), headers.get("x-app")],
        [expected, ["before=1", "one=1", "two=1", "after=1"], "Origin, one, two", "yes"],
      );
    }
  });

  it("gives each of 400 concurrent requests only its own header and page", async () => {
    let waiting = 0;
    const everyone = new EventTarget();
    const allIn = new Promise((resolve) => everyone.addEventListener("in", resolve));
    const slow = {
      name: "slow",
      async start(ctx) {
        if (++waiting === 400) everyone.dispatchEvent(new Event("in"));
        await allIn;
        new Header().pushCookie(`start=${ctx.request.query.get("id")}`);
      },
      async story(ctx) {
        const id = ctx.request.query.get("id");
        await sleep(id % 17);
        new Header().push("x-id", id);
        return { id };
      },
    };
    const posts = Object.fromEntries([0, 1, 2, 3, 4].map((n) => [`p${n}.txt`, `Post ${n}\n`]));
    const { blog } = await blogOf(
      { ...bare({ story: "$title for $slow::id" }), ...posts },
      { plugins: [slow] },
    );
    const origin = await listen(new Koa().use(blogMiddleware(blog)));
    const responses = await Promise.all(
      Array.from({ length: 400 }, (_, id) => httpRequest(origin, `/p${id % 5}.html?id=${id}`)),
    );
    responses.forEach(({ headers, text }, id) => {
      assert.deepEqual(
        [headers.getSetCookie(), headers.get("x-id"), text],
        [[`start=${id}`], `${id}`, `Post ${id % 5} for ${id}`],
      );
    });
  });

  it("refuses a bad prefix, and a blog that was not awaited", async () => {
    const { blog } = await blogOf({});
    assert.throws(() => blogMiddleware(blog, { prefix: "blog" }), /a path such as/);
    assert.throws(() => blogMiddleware(Promise.resolve(blog)), /await createBlog/);
  });
});

describe("a prefix that the config's url does not end in", () => {
  it("gets a warning", async () => {
    for (const [url, count] of Object.entries({
      "https://example.org": 1,
      "https://example.org/a/blog": 0,
    })) {
      const site = await blogOf({}, { url });
      blogMiddleware(site.blog, { prefix: "/blog" });
      assert.equal(site.logs.filter((line) => line.includes("End that with /blog")).length, count);
    }
  });
});
