// What users rely on. A name that leaves surface.json, or a sample that stops opening, is a break.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { Header } from "blosxom-ts/header";
import * as plugins from "blosxom-ts/plugins";
import { logIn, visitor } from "../helpers/accounts.js";
import { cgi } from "../helpers/adapters.js";
import { blogOf, matches, post } from "../helpers/blog.js";
import { makeSite, ROOT, readTree } from "../helpers/site.js";
import { typeCheck } from "../helpers/types.js";

const here = (name) => path.join(ROOT, "test/compatibility", name);
const SURFACE = JSON.parse(fs.readFileSync(here("surface.json"), "utf8"));
const namesOf = (list) => list.toSorted().join(" ");

/** The error for an option that is like no other lists them all. */
async function optionsOf(attempt) {
  try {
    await attempt({ "~~~~~~~~~~~~~~~~~~~~~~~~~~~~": 1 });
  } catch (error) {
    return namesOf(/Use one of: (.*)\./.exec(error.message)[1].split(", "));
  }
  return "";
}

describe("the public surface", () => {
  it("exports the recorded values and types", async () => {
    const values = {};
    for (const entry of Object.keys(SURFACE.values))
      values[entry] = namesOf(Object.keys(await import(entry)));
    assert.deepEqual(values, SURFACE.values);
    assert.equal(namesOf(Object.getOwnPropertyNames(Header.prototype)), SURFACE.header);
    const imports = Object.entries(SURFACE.types).map(([entry, names], i) => [
      `types-${i}.ts`,
      `export type { ${names.replaceAll(" ", ", ")} } from "${entry}";`,
    ]);
    assert.equal(
      await typeCheck({
        ...Object.fromEntries(imports),
        "program.ts": fs.readFileSync(here("program.ts.txt")),
        "program-2.ts": fs.readFileSync(here("program-2.ts.txt")),
      }),
      "",
    );
  });

  it("takes the recorded config keys and options", async () => {
    const options = {
      config: await optionsOf((given) => blogOf({}, given)),
      build: await optionsOf((build) => blogOf({}, { build })),
      words: await optionsOf((words) => plugins.theme({ words })),
    };
    for (const [name, make] of Object.entries(plugins))
      options[name] = await optionsOf((given) => make(name === "rules" ? [given] : given));
    assert.deepEqual(options, SURFACE.options);
  });

  it("has the recorded commands and flags", async () => {
    const site = makeSite();
    const commands = {};
    for (const name of matches((await site.run(["--help"])).stdout, /^ {2}(\w+) /gm)) {
      commands[name] = namesOf(
        matches((await site.run([name, "--help"])).stdout, /^ +((?:-\w, )?--[\w-]+)/gm).flatMap((flags) =>
          flags.split(", "),
        ),
      );
    }
    assert.deepEqual(commands, SURFACE.commands);
  });

  it("answers the recorded routes", async () => {
    const site = await blogOf(
      { "x/a.md": post("date: 2004-05-17\ntags: t"), "x/b.md": post("date: 2004-05-17") },
      { numEntries: 1 },
    );
    for (const url of SURFACE.routes.split(" ")) assert.equal(await site.status(url), 200, url);
  });
});

describe("state of format 1", () => {
  it("opens whole, and is left as it is", async () => {
    const files = { "birds/heron.txt": "Heron\n", "100%20.txt": "Escaped\n" };
    const site = makeSite(
      files,
      '{ plugins: [bundled.stableDates(), bundled.comments({ fields: [{ name: "town" }] })] }',
    );
    fs.cpSync(here("state-1"), path.join(site.dir, "state"), { recursive: true });
    const json = async (...args) => JSON.parse((await site.run([...args, "--json"])).stdout);
    assert.deepEqual(
      (await json("list")).map(({ date }) => date),
      ["2005-01-01T00:00:00+00:00", "2004-05-17T09:00:00+00:00"],
    );
    assert.deepEqual(await json("comments", "list"), [
      {
        id: "0a1b2c3d4e",
        status: "approved",
        post: "birds/heron",
        date: "2026-03-09T10:00:00.000Z",
        name: "Zoë",
        email: "zoe@example.org",
        "answer-town": "Oslo\nNorway",
        comment: "First.\n\nSecond.",
      },
      {
        id: "5f6a7b8c9d",
        status: "pending",
        post: "birds/heron",
        date: "2026-03-10T10:00:00.000Z",
        name: "Ann",
        comment: "Waiting.",
      },
    ]);
    assert.match((await cgi(site).request("/birds/heron.html")).text, /Zoë.*First\..*Second\..*Oslo/s);
    assert.deepEqual(readTree(path.join(site.dir, "state")), readTree(here("state-1")));
  });
});

describe("state with users, tokens, history and a WordPress record", () => {
  const SESSION = "blog_session=7425cbb568beda7e4f3107e50fe146f3386864cfb3ef4375a192944a1105594a";
  const FEED_TOKEN = "464e97db2602f0f08f85205ae46e947df8bcc5feb533a610faf35f0a48b22532";

  it("opens whole, and is left as it is", async () => {
    const site = makeSite(
      {
        "rye.md": post("date: 2020-01-01\ntags: Bread\nauthor: Zoë"),
        "trip.md": post("title: Our trip\nvisibleTo: family"),
        "../uploads/2020/01/map.svg": "<svg/>",
      },
      // The sample's sessions must not grow old.
      `{ plugins: [bundled.defaultPlugins(), bundled.login({ days: 99999, idleDays: 99999 }), bundled.editor(),
        bundled.wordpress({ uploads: "uploads" })] }`,
    );
    fs.cpSync(here("state-2"), path.join(site.dir, "state"), { recursive: true });
    const server = await cgi(site);
    const [ann, stranger] = [visitor(server, SESSION), visitor(server)];
    assert.match(await stranger.text(`/index.atom?access_token=${FEED_TOKEN}`), /Our trip/);
    const [version] = matches(await ann.text("/admin/history"), /href="([^"]*version\?[^"]*)/g);
    for (const url of ["/category/food/bread/", "/?cat=3"])
      assert.match((await stranger.request(url)).headers.get("location"), /\/tags\/bread\/$/);
    assert.match(await stranger.text("/author/zoe/"), /rye\.html/);
    assert.equal(await stranger.status("/wp-content/uploads/2020/01/map.svg"), 200);
    assert.deepEqual(readTree(path.join(site.dir, "state")), readTree(here("state-2")));

    assert.equal(await (await logIn(server, "bo", "four words, plain enough")).status("/trip.html"), 200);
    await ann.submit(version, "/admin/restore");
    assert.match(site.read("entries/heron/index.md"), /Zoë’s heron.*Old text\./s);
    assert.equal(site.read("entries/heron/map.svg"), "<svg/>\n");
  });
});
