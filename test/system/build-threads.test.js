import assert from "node:assert/strict";
import { post } from "../helpers/blog.js";
import { CLI, makeSite, readTree, run } from "../helpers/site.js";

const POSTS = Object.fromEntries(
  Array.from({ length: 1100 }, (_, n) => [`p${n}.md`, post("date: 2020-01-01")]),
);

describe("a build's threads", () => {
  it("are one under a limit on address space", async () => {
    const site = makeSite(POSTS);
    const { code, stdout } = await run(
      "sh",
      ["-c", `ulimit -v 2000000; exec "$0" "$1" build`, process.execPath, CLI],
      {
        cwd: site.dir,
      },
    );
    assert.deepEqual([code, /on 1 thread/.test(stdout)], [0, true]);
  });

  it("show their progress on a terminal, and nowhere else", async () => {
    const site = makeSite(POSTS);
    const command = `"${process.execPath}" "${CLI}" build --out shown`;
    const { stdout } = await run("script", ["-qec", command, "/dev/null"], { cwd: site.dir });
    assert.match(stdout, /Building \d\d of \d+.*Building (\d{4}) of \1.*Built \d+ files/s);
    assert.doesNotMatch((await site.run(["build"])).stderr, /Building/);
  });

  it("are as many as --threads says, and the work of one that dies is done again", async () => {
    const dies = `{ name: "dies", cacheable: true, head() { if (process.getBuiltinModule("node:worker_threads").threadId > 0) process.exit(3); } }`;
    const site = makeSite(POSTS, `{ plugins: [bundled.defaultPlugins(), ${dies}] }`);
    assert.match((await site.run(["build", "--threads", "1", "--out", "one"])).stdout, /on 1 thread/);
    const { code, stderr } = await site.run(["build", "--threads", "2"]);
    assert.deepEqual([code, /A thread failed \(exit code 3\)/.test(stderr)], [0, true]);
    assert.deepEqual(readTree(`${site.dir}/site`), readTree(`${site.dir}/one`));
    assert.equal((await site.run(["build", "--threads", "0"])).code, 2);
  });
});

describe("pages that a build makes together", () => {
  const posts = (count, body = () => "Text") =>
    Object.fromEntries(
      Array.from({ length: count }, (_, n) => [
        `p${n}.md`,
        `---\ntitle: Post ${n}\ndate: 2020-01-01\n---\n${body(n)}`,
      ]),
    );
  const configWith = (plugin, more = "") => `{ ${more} plugins: [bundled.defaultPlugins(), ${plugin}] }`;

  it("are none if a plugin that is not pure keeps notes between its hooks", async () => {
    const notes = `(() => { let page, post; return { name: "notes", cacheable: true,
      setup({ transform }) {
        transform({ stage: "source", apply: (text, entry) => { post = entry.file; return text; } });
        transform({ stage: "html", apply: (text) => text + "body of " + post });
      },
      async head(ctx) { page = ctx.request.path; },
      foot(ctx, foot) { foot.template += "page " + page; },
    }; })()`;
    const site = makeSite(posts(40), configWith(notes));
    assert.equal((await site.run(["build"])).code, 0);
    const built = readTree(`${site.dir}/site`);
    for (let n = 0; n < 40; n++)
      assert.match(String(built[`p${n}.html`]), new RegExp(`body of p${n}\\.md.*page /p${n}\\.html`, "s"));
  });

  it("are made again alone if they have run out of time", async () => {
    const alone = `(() => { let running = 0; return { name: "alone", cacheable: true, pure: true,
      async head() {
        const isCrowded = running++ > 0;
        await new Promise((resolve) => setImmediate(resolve));
        running--;
        if (isCrowded) await new Promise(() => {});
      },
    }; })()`;
    const site = makeSite(posts(5), configWith(alone, "timeout: 2, build: { dateArchives: false },"));
    const { code, stderr } = await site.run(["build"]);
    assert.deepEqual([code, /did not finish/.test(stderr)], [0, true]);
    const built = readTree(`${site.dir}/site`);
    for (let n = 0; n < 5; n++) assert.match(String(built[`p${n}.html`]), new RegExp(`<title>Post ${n}`));
  });

  it("each get their own stream, and the files that they link to", async () => {
    const streams = `{ name: "streams", cacheable: true, pure: true, setup: ({ route }) => route({
      match: ({ path }) => (/^\\/\\d+\\.txt$/.test(path) ? {} : undefined),
      cacheable: true,
      answer(ctx) {
        ctx.output = process.getBuiltinModule("node:stream").Readable.from(Array(50).fill(ctx.request.path));
      },
    }) }`;
    const site = makeSite(
      posts(20, (n) => `[mine](/${n}.txt)`),
      configWith(streams),
    );
    assert.equal((await site.run(["build"])).code, 0);
    const built = readTree(`${site.dir}/site`);
    for (let n = 0; n < 20; n++) assert.equal(String(built[`${n}.txt`]), `/${n}.txt`.repeat(50));
  });
});
