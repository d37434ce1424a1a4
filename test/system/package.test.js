// The package as a stranger gets it. These tests install from the npm registry.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { defer } from "../helpers/cleanup.js";
import { cgiEnv, httpRequest } from "../helpers/http.js";
import { canvas, located } from "../helpers/pictures.js";
import { eventually, freePort, ROOT, run, scratch, serveIn, start, writeFiles } from "../helpers/site.js";
import { typeCheck } from "../helpers/types.js";
import { fromConda, installed, NPM_ENV } from "./packages.js";

async function must(cwd, command, args, env) {
  const { code, stdout, stderr } = await run(command, args, { cwd, env: { ...NPM_ENV, ...env } });
  assert.equal(code, 0, `${command} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

const install = (cwd, what) =>
  must(cwd, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", what]);

/** A repository with the working tree's files, as a clone would have them. */
async function repository() {
  const [dir, git] = [scratch(), installed("/usr/bin/git", "git")];
  const files = (
    await must(ROOT, git, ["ls-files", "-z", "--cached", "--others", "--exclude-standard"])
  ).split("\0");
  for (const file of files.filter((name) => name && fs.existsSync(path.join(ROOT, name))))
    fs.cpSync(path.join(ROOT, file), path.join(dir, file));
  for (const args of [
    ["init"],
    ["add", "-A"],
    ["-c", "user.name=T", "-c", "user.email=t@example.org", "commit", "-m", "x"],
  ])
    await must(dir, git, args);
  return dir;
}

const PLUGIN = `import { type Context, definePlugin } from "blosxom-ts";
import { pushHeader } from "blosxom-ts/header";
export default definePlugin({ name: "typed", start: (ctx: Context): void => pushHeader(ctx.header, "cookie", { name: "a", value: "1" }) });`;

const ALONE = `import http from "node:http";
import { Header } from "blosxom-ts/header";
const server = http.createServer((_, response) => {
  const [status, fields] = new Header({}).status(201).pushCookie("a=1", { name: "b", value: "2" }).finalize();
  response.writeHead(status, fields.flat()).end();
}).listen(0, "127.0.0.1", async () => {
  const { status, headers } = await fetch("http://127.0.0.1:" + server.address().port);
  console.log(status, headers.getSetCookie().join());
  server.close().closeAllConnections();
});`;

async function tryAsUser(source, node = process.execPath) {
  const dir = scratch();
  const env = { PATH: `${path.dirname(node)}:${NPM_ENV.PATH}` };
  const blosxom = (args, more) => must(dir, "npx", ["--no", "blosxom", ...args], { ...env, ...more });
  writeFiles(dir, { "package.json": '{ "type": "module" }', "alone.js": ALONE });
  await install(dir, source);
  await blosxom(["init"]);
  assert.equal(await typeCheck({ "plugins/typed.ts": PLUGIN }, dir), "");
  assert.match(await typeCheck({ "wrong.ts": PLUGIN.replace("ctx.header", "ctx.heder") }, dir), /heder/);
  writeFiles(dir, {
    "entries/all.md":
      "+++\nmath = true\n+++\n# All\n\n$x$ [^1] <!--more--> ![](a.png)\n\n```js\nlet a\n```\n\n[^1]: Note",
    "entries/a.png": "",
  });

  assert.match(await blosxom(["check"]), /2 entries: 0 errors, 0 warnings/);
  assert.match(await blosxom(["render", "/"]), /Set-Cookie: a=1.*Hello, world/s);
  assert.match(await blosxom(["cgi"], cgiEnv("/search?q=note")), /<mark>Note/);
  await blosxom(["build", "--out", "site"]);
  assert.match(fs.readFileSync(path.join(dir, "site/all.html"), "utf8"), /<math>.*hljs-keyword/s);
  const { origin } = await serveIn(dir, [], { node, cli: path.join(dir, "node_modules/.bin/blosxom") });
  assert.deepEqual((await httpRequest(origin, "/a.png")).headers.getSetCookie(), ["a=1"]);
  assert.equal(await must(dir, node, ["alone.js"]), "201 a=1,b=2\n");

  writeFiles(dir, {
    "entries/a.png": await located(canvas(900, 600)).png().toBuffer(),
    "blosxom.config.ts": 'export default { theme: "cards", language: "de" };',
  });
  assert.match(await blosxom(["render", "/all.html"]), /srcset=.*class="sidebar"/s);
  fs.rmSync(path.join(dir, "node_modules/sharp"), { recursive: true });
  const { code, stderr } = await run(node, ["node_modules/.bin/blosxom", "build"], { cwd: dir });
  assert.deepEqual([code, stderr.match(/sharp is not installed/g).length], [0, 1]);
  assert.match(
    fs.readFileSync(path.join(dir, "site/all.html"), "utf8"),
    /a.png" alt="" width="900" height="600" data-sized="">/,
  );
  assert.ok(!fs.readFileSync(path.join(dir, "site/a.png")).includes("MARK"));
}

describe("the package", function () {
  this.timeout(300_000);
  let tarball;
  before(async () => {
    const dir = scratch();
    const [{ filename, files }] = JSON.parse(
      await must(ROOT, "npm", ["pack", "--json", "--ignore-scripts", "--pack-destination", dir]),
    );
    assert.deepEqual(
      files
        .map((file) => file.path)
        .filter((name) => !/^(dist|docs|examples|themes)\//.test(name))
        .sort(),
      ["LICENSE", "README.md", "package.json"],
    );
    tarball = path.join(dir, filename);
  });

  it("works from its tarball", () => tryAsUser(tarball));

  it("works from a git URL", async () => tryAsUser(`git+file://${await repository()}`));

  it("works on the current long-term Node", async () => {
    const node = fromConda("node", "nodejs=26");
    assert.match(await must(ROOT, node, ["--version"]), /^v26\./);
    await tryAsUser(tarball, node);
  });

  it("serves the sample blog from a fresh clone with npm start alone", async () => {
    const port = await freePort();
    const { child } = start("npm", ["start", "--", "--port", port], {
      cwd: await repository(),
      env: NPM_ENV,
      detached: true,
    });
    // npm does not pass a signal on to the server below it.
    defer(() => process.kill(-child.pid, "SIGTERM"));
    assert.match(
      (await eventually(() => httpRequest(`http://127.0.0.1:${port}`, "/"), 240)).text,
      /Field notes/,
    );
  });
});
