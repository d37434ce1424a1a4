import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { createBlog } from "blosxom-ts";
import { blogMiddleware } from "blosxom-ts/koa";
import Koa from "koa";
import { defer } from "./cleanup.js";
import { httpRequest, listen } from "./http.js";
import { blosxom, readTree, scratch, writeFiles } from "./site.js";

/** The smallest file that is served as a picture. */
export const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';

/** Imports a site with the command, and serves the result. A post's page is its body alone. */
export async function importOf(files, what = "", against = undefined) {
  const [old, out] = [scratch(), scratch()];
  writeFiles(old, files);
  const before = readTree(old);
  const flags = against ? ["--against", path.join(old, against)] : [];
  const { code, stdout, stderr } = await blosxom(out, ["import", path.join(old, what), ...flags]);
  assert.equal(code, 0, stderr);
  assert.deepEqual(readTree(old), before);

  writeFiles(out, { "flavours/story.html": "<!--body-->$body<!--/body-->" });
  const file = path.join(out, "blosxom.config.ts");
  const blog = await createBlog(file, { log: () => undefined });
  defer(() => blog.close());
  const origin = await listen(new Koa().use(blogMiddleware(blog)));
  const request = (url) => httpRequest(origin, encodeURI(url));
  const home = /^ +url: "(.*?)"/m.exec(fs.readFileSync(file, "utf8"))?.[1] ?? origin;
  const { all } = await blog.index();
  return {
    ...{ old, out, request, report: stdout, config: fs.readFileSync(file, "utf8"), entries: all },
    run: (...args) => blosxom(out, args),
    /** In the default look. */
    async page(url) {
      fs.rmSync(path.join(out, "flavours/story.html"), { force: true });
      return (await blosxom(out, ["render", url])).stdout;
    },
    /** Each entry that a visitor can see, as "status address". */
    published: all
      .flatMap(({ status, url }) => (status === "draft" ? [] : `${status} ${decodeURI(url)}`))
      .sort(),
    /** The status, or where the address redirects to. */
    async answer(url) {
      const { status, headers } = await request(url);
      return headers.get("location")?.replace(home, "") ?? status;
    },
    /** With the blog's own address taken off, and each run of white space as one space. */
    async body(url) {
      const { status, text } = await request(url);
      assert.equal(status, 200, url);
      return /<!--body-->(.*?)<!--\/body-->/s
        .exec(text)[1]
        .replaceAll(home, "")
        .replaceAll(origin, "")
        .replace(/\s+/g, " ")
        .trim();
    },
  };
}

/** Declares a test for each `[typed, expected]`. `open` makes one site of all the bodies, and gives a body by its number. */
export function eachBody(cases, open) {
  let bodyOf;
  before(async () => {
    bodyOf = await open(cases.map(([typed]) => typed));
  });
  for (const [i, [typed, expected]] of cases.entries())
    it(`reads ${JSON.stringify(typed)}`, async () => {
      const body = await bodyOf(i);
      if (expected instanceof RegExp) assert.match(body, expected);
      else assert.equal(body, expected);
    });
}

/** The files of numbered posts. */
export const numbered = (bodies, fileOf, textOf) =>
  Object.fromEntries(bodies.map((body, i) => [fileOf(i), textOf(body, i)]));

export async function assertAnswers(site, expected) {
  const answers = {};
  for (const url of Object.keys(expected)) answers[url] = await site.answer(url);
  assert.deepEqual(answers, expected);
}
