// The examples in doc comments, which editors show to plugin authors.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { ROOT } from "../helpers/site.js";
import { typeCheck } from "../helpers/types.js";

const { values: EXPORTS } = JSON.parse(
  fs.readFileSync(path.join(ROOT, "test/compatibility/surface.json"), "utf8"),
);

/** What an example may take from the code around it. */
const AROUND = `import type * as api from "blosxom-ts";
import type * as kit from "blosxom-ts/kit";
declare global {
  const ctx: api.Context, setup: api.Setup, settings: api.Settings, blog: api.BodyContext, log: api.Context["log"];
  const entry: api.Entry, story: api.Story, index: api.EntryIndex, plugin: api.Plugin, greeter: api.Plugin;
  const text: string, source: string, file: string, from: string, to: string, address: string;
  const bytes: Buffer, shrink: (bytes: Buffer) => Buffer, form: URLSearchParams;
  const fields: kit.FormField[], field: kit.FormField, words: kit.Words, keep: () => void;
  const options: { fields: kit.FormField[]; words?: Partial<kit.Words> };
  let count: number;
}`;

const IMPORTS = `import assert from "node:assert/strict"; import fs from "node:fs"; import path from "node:path";
import { createServer } from "node:http"; import Koa from "koa"; import type { Config, Plugin } from "blosxom-ts";`;

function examplesIn(file) {
  const text = fs.readFileSync(path.join(ROOT, file), "utf8");
  return [...text.matchAll(/\* @example\b(.*?)(?=\*\/|\* @example)/gs)].map(({ 1: example, index }) => ({
    place: `${file.replaceAll("/", "_")}_${text.slice(0, index).split("\n").length}.ts`,
    code: example.replace(/^ *\* ?/gm, "").trim(),
  }));
}

function programOf(code) {
  const seen = new Set();
  const imports = Object.entries(EXPORTS).map(([entry, names]) => {
    const own = names.split(" ").filter((name) => !seen.has(name) && seen.add(name));
    return `import { ${own} } from "${entry}";`;
  });
  // A member of a plugin or of a config, or else statements.
  const body = /^\w+:/.test(code) ? `({ ${code}\n}) satisfies Partial<Plugin> & Config` : code;
  return `${IMPORTS}${imports.join("")}\n${code.startsWith("export") ? code : `async () => { ${body}\n}`}`;
}

describe("the examples in doc comments", () => {
  const files = ["core", "kit", "plugins"]
    .flatMap((folder) =>
      fs.readdirSync(path.join(ROOT, folder), { recursive: true }).map((name) => `${folder}/${name}`),
    )
    .concat("index.ts", "testing.ts")
    .filter((file) => file.endsWith(".ts"));
  const examples = files.flatMap(examplesIn);

  it("compile against the package's types", async () => {
    assert.ok(examples.length > 150);
    const programs = Object.fromEntries(examples.map(({ place, code }) => [place, programOf(code)]));
    const errors = await typeCheck({
      "around.ts": AROUND,
      ...programs,
      "wrong.ts": programOf("digestOf(text)"),
    });
    assert.deepEqual(
      errors.match(/^\S.*/gm).map((line) => line.replace(/^wrong.ts.*/, "wrong.ts")),
      ["wrong.ts"],
    );
  });
});
