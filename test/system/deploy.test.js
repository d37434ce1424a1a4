// What `init --deploy` writes, run in a fresh clone on the current long-term Node. No real host or Docker engine is used.
import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { load } from "js-yaml";
import { parse } from "smol-toml";
import { post } from "../helpers/blog.js";
import { crawl } from "../helpers/crawl.js";
import { httpRequest } from "../helpers/http.js";
import {
  blosxom,
  eventually,
  freePort,
  ROOT,
  readTree,
  run,
  scratch,
  start,
  writeFiles,
} from "../helpers/site.js";
import { fromConda, NPM_ENV } from "./packages.js";
import { startNginx } from "./servers.js";

const HOSTS = ["github", "netlify", "cloudflare", "docker"];
const envOf = (more) => ({
  ...NPM_ENV,
  PATH: `${path.dirname(fromConda("node", "nodejs=26"))}:${NPM_ENV.PATH}`,
  npm_config_prefer_offline: "true",
  ...more,
});

async function shell(cwd, script, env) {
  const { code, stdout, stderr } = await run("bash", ["-e", "-c", script], { cwd, env: envOf(env) });
  assert.equal(code, 0, `${script}\n${stdout}${stderr}`);
  return stdout;
}

async function assertWhole(origin, prefix) {
  const pages = await crawl((url) => httpRequest(origin, prefix + url), `https://blog.test${prefix}`);
  for (const [url, { status }] of pages) assert.equal(status, 200, url);
  assert.ok(pages.has("/2004/05/") || pages.has("/2004/"));
  assert.match(pages.get("/old.html").text, /2004-05-17/);
}

describe("init --deploy", function () {
  this.timeout(300_000);
  let home;
  const read = (dir, file) => fs.readFileSync(path.join(dir, file), "utf8");
  async function clone(flags = "") {
    const dir = scratch();
    fs.chmodSync(dir, 0o755);
    await shell(dir, `git clone --quiet ${flags} file://${home}/blog .`);
    return dir;
  }
  async function assertPublished(dir, folder, prefix = "") {
    const root = path.join(dir, folder);
    const host = await startNginx(
      (port) => `server { listen 127.0.0.1:${port}; location ${prefix}/ { alias ${root}/; } }`,
    );
    await assertWhole(host.origin, prefix);
  }

  // A blog that is there already, with no stableDates, installed from a tarball that is then lost.
  before(async () => {
    home = fs.mkdtempSync(path.join(os.tmpdir(), "blosxom-"));
    const { scripts: _, ...manifest } = JSON.parse(read(ROOT, "package.json"));
    for (const name of manifest.files)
      fs.cpSync(path.join(ROOT, name), path.join(home, "engine", name), { recursive: true });
    writeFiles(home, {
      "engine/package.json": JSON.stringify(manifest),
      "blog/blosxom.config.ts": 'export default { url: "https://blog.test", timezone: "UTC" };',
      "blog/entries/old.txt": { text: "Old\n<p>Text</p>", date: "2004-05-17T12:00:00Z" },
      "blog/entries/new.md": post("date: 2020-01-01\ntags: tea", "[Old](/old.html) [Tea](/tags/tea/)"),
    });
    await shell(
      home,
      `(cd engine && npm pack --silent) && cd blog && npm init -y && npm install ../engine/*.tgz && git init --quiet
      for host in ${HOSTS.join(" ")}; do npx blosxom init --deploy $host; done
      rm -r ../engine && git add -A && git -c user.name=T -c user.email=t@example.org commit --quiet -m Blog`,
    );
  });
  after(() => fs.rmSync(home, { recursive: true, force: true }));

  it("writes a workflow that actionlint accepts, and whose commands publish the blog", async () => {
    const dir = await clone();
    await shell(dir, fromConda("actionlint"));
    const { steps } = load(read(dir, ".github/workflows/pages.yml")).jobs.publish;
    const wanted = steps.find(({ uses }) => uses?.includes("setup-node")).with["node-version"];
    assert.match(await shell(dir, "node --version"), new RegExp(`^v${wanted}\\.`));
    for (const step of steps.filter(({ run }) => run))
      await shell(dir, step.run, { URL: "https://blog.test/repo" });
    await assertPublished(dir, steps.find(({ uses }) => uses?.includes("upload-pages")).with.path, "/repo");
  });

  it("writes a netlify.toml whose command publishes the blog", async () => {
    const dir = await clone();
    const { build } = parse(read(dir, "netlify.toml"));
    await shell(dir, `npm ci\n${build.command}`, { URL: "https://blog.test" });
    await assertPublished(dir, build.publish);
  });

  it("writes a script for Cloudflare, whose clone is shallow", async () => {
    const dir = await clone("--depth 1");
    await shell(dir, "npm ci\nnpm run build:cloudflare");
    await assertPublished(dir, "site");
  });

  it("writes a Dockerfile whose commands serve the blog, and a compose file that Compose accepts", async () => {
    const dir = await clone();
    const { volumes } = JSON.parse(await shell(dir, `${fromConda("docker-compose")} config --format json`))
      .services.blog;
    assert.deepEqual(
      volumes.map(({ target }) => target),
      ["/blog/entries", "/blog/state"],
    );
    const lines = (word) =>
      [...read(dir, "Dockerfile").matchAll(new RegExp(`^${word} (.*)`, "gm"))].map(([, rest]) => rest);
    assert.deepEqual(lines("USER"), ["node"]);
    // Only the image has that user.
    for (const script of lines("RUN"))
      await shell(dir, script.replace("node:node", String(process.getuid())));
    const port = String(await freePort());
    const [[, ...serve], [, ...health]] = [lines("CMD"), lines("HEALTHCHECK CMD")].map(([line]) =>
      JSON.parse(line.replace("0.0.0.0", "127.0.0.1").replace("3000", port)),
    );
    const isHealthy = async () => (await run(fromConda("node"), health)).code === 0;
    assert.equal(await isHealthy(), false);
    start(fromConda("node"), serve, { cwd: dir, env: { PORT: port } });
    await eventually(async () => assert.ok(await isHealthy()));
    await assertWhole(`http://127.0.0.1:${port}`, "");
  });

  it("gives a plugin its types at once", async () => {
    const dir = await clone();
    const plugin =
      'import { definePlugin } from "blosxom-ts";\nexport default definePlugin({ name: "p", last: (ctx) => ctx.route.kind });';
    writeFiles(dir, { "plugins/p.ts": plugin });
    const tsc = `${ROOT}node_modules/.bin/tsc`;
    await shell(dir, `npm ci\n${tsc}`);
    writeFiles(dir, { "plugins/p.ts": plugin.replace("kind", "knid") });
    assert.match(await shell(dir, `! ${tsc}`), /knid/);
  });

  it("says what the blog's own .gitignore gets wrong", async () => {
    const dir = await clone();
    writeFiles(dir, { ".gitignore": "node_modules\nstate/\n" });
    await shell(dir, "git rm --quiet --cached state/dates.txt");
    const { stdout } = await blosxom(dir, ["init", "--deploy", "github"]);
    assert.match(stdout, /to .gitignore: .blosxom\/ site\/\n.*git add --force state\/dates.txt/);
  });

  it("overwrites nothing, and names the hosts that it knows", async () => {
    const dir = await clone();
    writeFiles(dir, { "netlify.toml": "Mine" });
    const before = readTree(dir);
    for (const host of HOSTS)
      assert.match((await blosxom(dir, ["init", "--deploy", host])).stdout, /Next:\n1\. .*\n2\. /);
    const after = readTree(dir);
    for (const [file, text] of Object.entries(before)) assert.equal(after[file], text, file);
    assert.match((await blosxom(dir, ["init", "--deploy", "gihtub"])).stderr, /Did you mean "github"/);
  });
});
