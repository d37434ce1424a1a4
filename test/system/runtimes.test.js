// The Fetch adapter in the servers of Bun and Deno.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describeContract } from "../helpers/contract.js";
import { httpRequest } from "../helpers/http.js";
import { eventually, freePort, makeSite, ROOT, start, writeFiles } from "../helpers/site.js";
import { fromConda } from "./packages.js";

const RUNTIMES = {
  bun: [["--no-install"], "Bun.serve({ port, hostname, fetch: handler })"],
  deno: [["run", "--allow-all"], "Deno.serve({ port, hostname }, handler)"],
};

for (const [name, [args, serve]] of Object.entries(RUNTIMES)) {
  async function open(site) {
    const port = await freePort();
    writeFiles(site.dir, {
      "package.json": '{ "type": "module", "dependencies": { "blosxom-ts": "*" } }',
      "node_modules/.keep": "",
      "server.js": `import { createBlog } from "blosxom-ts";
        import { fetchHandler } from "blosxom-ts/fetch";
        const [port, hostname] = [${port}, "127.0.0.1"];
        const handler = fetchHandler(await createBlog("blosxom.config.ts"), { prefix: "/blog" });
        ${serve};`,
    });
    // A copy, since in the repository Bun would follow tsconfig.json to the source.
    const engine = path.join(site.dir, "node_modules/blosxom-ts");
    for (const part of ["package.json", "dist", "themes"])
      fs.cpSync(path.join(ROOT, part), path.join(engine, part), { recursive: true });
    fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(engine, "node_modules"));
    const env = { DENO_NO_UPDATE_CHECK: "1", DENO_DIR: path.join(site.dir, ".deno"), DO_NOT_TRACK: "1" };
    const server = start(fromConda(name), [...args, "server.js"], { cwd: site.dir, env });
    const request = (url, options) => httpRequest(`http://127.0.0.1:${port}`, `/blog${url}`, options);
    await eventually(() => request("/").catch(() => assert.fail(server.output)));
    return { base: `http://127.0.0.1:${port}/blog`, request, log: () => server.output };
  }

  describeContract(`fetch, in ${name}`, open, { resolvesDots: true });

  describe(`the default plugins in ${name}`, () => {
    it("serve Markdown, files, feeds and search", async () => {
      const post = "---\ntitle: Tea\n---\n*Hot* leaves\n\n```js\nlet a\n```";
      const blog = await open(makeSite({ "tea.md": post, "a.pdf": "x".repeat(300_000) }));
      assert.match((await blog.request("/tea.html")).text, /<em>Hot<\/em>.*hljs-keyword/s);
      assert.equal((await blog.request("/a.pdf")).body.length, 300_000);
      assert.match((await blog.request("/index.atom")).text, /<title>Tea<\/title>/);
      assert.match((await blog.request("/search?q=hot")).text, /<mark>Hot/);
    });
  });
}
