// blosxom-header as a stranger gets it. These tests install from the npm registry.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import * as inBlog from "blosxom-ts/header";
import { blogOf } from "../helpers/blog.js";
import { httpRequest } from "../helpers/http.js";
import { eventually, freePort, ROOT, readTree, run, scratch, start, writeFiles } from "../helpers/site.js";
import { typeCheck } from "../helpers/types.js";
import { NPM_ENV } from "./packages.js";

async function npm(cwd, ...args) {
  const { code, stdout, stderr } = await run("npm", args, { cwd, env: NPM_ENV });
  assert.equal(code, 0, stdout + stderr);
  return stdout;
}
const install = (cwd, ...what) => npm(cwd, "install", "--prefer-offline", "--no-audit", "--no-fund", ...what);

const START = `import { Header } from "blosxom-header";
const header = () => Header.create().status(201).type("text/plain").pushCookie("b=2", { name: "c", value: "3" });
const [port, hostname] = [Number(process.argv[2]), "127.0.0.1"];`;

/** Each sets the cookie a=1 in its own way. */
const SERVERS = {
  "node:http": `import http from "node:http";
    http.createServer((_, res) => header().applyTo(res.setHeader("Set-Cookie", "a=1")).end("thé")).listen(port, hostname);`,
  Koa: `import Koa from "koa";
    new Koa().use((ctx) => { ctx.append("Set-Cookie", "a=1"); ctx.body = "thé"; header().applyTo(ctx.res); }).listen(port, hostname);`,
  Express: `import express from "express";
    express().get("/", (_, res) => header().applyTo(res.append("Set-Cookie", "a=1")).send("thé")).listen(port, hostname);`,
  Hono: `import { Hono } from "hono"; import { serve } from "@hono/node-server";
    const app = new Hono().use(async (c, next) => { c.header("Set-Cookie", "a=1", { append: true }); await next(); });
    serve({ port, hostname, fetch: app.get("/", (c) => c.body("thé", new Response(null, header().toResponseInit()))).fetch });`,
};

describe("the package blosxom-header", () => {
  let dir;
  let installed;
  before(async () => {
    dir = scratch();
    installed = path.join(dir, "node_modules/blosxom-header");
    writeFiles(dir, { "package.json": '{ "type": "module" }' });
    await install(
      dir,
      (await npm(ROOT, "run", "--silent", "--ignore-scripts", "pack:header", "--", dir)).trim(),
    );
  });

  it("is under 150 kB, with cookie as its only dependency", () => {
    const packages = fs.readdirSync(path.dirname(installed)).filter((name) => !name.startsWith("."));
    assert.deepEqual(packages, ["blosxom-header", "cookie"]);
    const files = readTree(installed);
    assert.ok(Buffer.byteLength(Object.values(files).join("")) < 150_000);
    assert.match(files["README.md"], /^# blosxom-header/);
  });

  it("has the exports of blosxom-ts/header, and takes a blog's header", async () => {
    const alone = await import(pathToFileURL(path.join(installed, "index.js")));
    assert.deepEqual(Object.keys(alone), Object.keys(inBlog));
    const plugin = { name: "other", last: (ctx) => alone.pushHeader(ctx.header, "cookie", "a=1") };
    const site = await blogOf({}, { plugins: [plugin] });
    assert.deepEqual((await site.request("/")).headers.getSetCookie(), ["a=1"]);
  });

  it("has types that need no other package", async () => {
    const program = `import { Header } from "blosxom-header";
      export const response = new Response("", new Header(new Headers()).status(404).toResponseInit());`;
    assert.equal(await typeCheck({ "a.ts": program }, dir), "");
    assert.match(await typeCheck({ "b.ts": program.replace("status", "statos") }, dir), /statos/);
  });

  describe("in a server", () => {
    before(() => install(dir, "koa@3", "express@5", "hono@4", "@hono/node-server@1"));

    it("has types that Hono takes", async () => {
      const program = `import { Header } from "blosxom-header"; import { Hono } from "hono";
        new Hono().get("/", (c) => c.json({}, new Response(null, Header.create().toResponseInit())));`;
      assert.equal(await typeCheck({ "c.ts": program }, dir), "");
    });

    for (const [name, source] of Object.entries(SERVERS))
      it(`works with ${name}`, async () => {
        const port = await freePort();
        writeFiles(dir, { "server.js": `${START}\n${source}` });
        start(process.execPath, ["server.js", port], { cwd: dir });
        const { status, headers, text } = await eventually(() =>
          httpRequest(`http://127.0.0.1:${port}`, "/"),
        );
        assert.deepEqual(
          [status, headers.get("content-type").toLowerCase(), headers.getSetCookie().sort(), text],
          [201, "text/plain; charset=utf-8", ["a=1", "b=2", "c=3"], "thé"],
        );
      });
  });
});
