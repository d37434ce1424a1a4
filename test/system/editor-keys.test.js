// For any front matter and any one field's edit, all other bytes and values stay.
import assert from "node:assert/strict";
import { parseFrontMatter } from "blosxom-ts/kit";
import fc from "fast-check";
import { editorSite } from "../helpers/accounts.js";
import { SEEDED } from "../helpers/seeded.js";

/** For each key, the ways that people write it. A key's lines are one piece. */
const SYNTAXES = {
  yaml: {
    wrap: (lines) => `---\n${lines.join("\n")}\n---\n`,
    title: ["title: Tea", "Title:   'It''s' # mine", "title: >\n  Long\n  # one", '"title": "a: b"'],
    tags: [
      `tags: [a, "Washington, DC", 'b'] # mine`,
      "tags:\n  - a # first\n  # between\n  - 'Washington, DC'",
      "tags: [\n  a, # first\n  b,\n  ]",
      "tags:\n- a",
    ],
    description: ["description: Words", 'description: "tags: [x]"'],
    others: [
      "# tags: [no]",
      "extra:\n  title: Inner\n  tag: v1",
      "note: |\n  title: no\n\n  tags: no",
      "tagline: x",
      "n: 1.10",
    ],
  },
  toml: {
    wrap: (lines) => `+++\n${lines.join("\n")}\n\n[extra]\ntag = "v1"\ntitle = "Inner"\n+++\n`,
    title: ['title = "Tea" # mine', "  title='Tea'", 'title = """\nLong"""'],
    tags: [
      `tags = ["a", 'Washington, DC'] # mine`,
      'tags = [\n  "a", # first\n  "b]",\n]',
      'tags = [\n  "a" # first\n]',
    ],
    description: ['description = "Words"'],
    others: [
      '# title = "no"',
      'note = """\ntitle = "no"\n[x]\ntags = []\n"""',
      'grid = [["a"], ["b"]]',
      "tagline = 1",
    ],
  },
  json: {
    wrap: (lines) => `{\n${[...lines, '"n": 1'].join(",\n")}\n}\n`,
    title: ['"title": "Tea"'],
    tags: ['"tags": ["a", "Washington, DC"]'],
    description: ['"description": "}"'],
    others: ['"extra": { "title": "Inner", "tags": ["x"] }', '"note": "\\"title\\": 1"'],
  },
};
const KEYS = ["title", "tags", "description"];
const TYPED = [
  "New",
  "a: b # c",
  `"Quoted" it's`,
  "[x]",
  "true",
  "1.10",
  "$& \\n",
  "茶 - {x}",
  "- dash",
  "*a",
];

const caseOf = ({ wrap, others, ...ways }) =>
  fc
    .tuple(
      fc.record(
        Object.fromEntries(KEYS.map((key) => [key, fc.option(fc.constantFrom(...ways[key]), { freq: 4 })])),
      ),
      fc.subarray(others),
      fc.constantFrom(...KEYS),
      fc.constantFrom(...TYPED),
    )
    .chain(([own, rest, key, typed]) => {
      const pieces = [...Object.values(own).filter(Boolean), ...rest];
      const all = { minLength: pieces.length };
      return fc
        .shuffledSubarray(pieces, all)
        .map((lines) => ({ text: `${wrap(lines)}\nBody\n`, own: own[key], key, typed }));
    });

const isSubsequence = (part, whole) =>
  [...whole].reduce((at, mark) => at + Number(part[at] === mark), 0) >= part.length;

describe("an edit of one field", () => {
  for (const [name, syntax] of Object.entries(SYNTAXES))
    it(`leaves all else in ${name}`, async () => {
      const site = await editorSite();
      for (const { text, own, key, typed } of fc.sample(caseOf(syntax), {
        seed: SEEDED.seed,
        numRuns: name === "json" ? 20 : 80,
      })) {
        site.write({ "a.md": text });
        const form = await site.ann.open("a.md").then(async function settled(found, tries = 0) {
          return found.version || tries > 50 ? found : settled(await site.ann.open("a.md"), tries + 1);
        });
        const changes =
          key === "tags"
            ? { tags: `${form.tags}, ${typed}` }
            : { [key === "title" ? key : `field-${key}`]: typed };
        assert.equal((await site.ann.send({ ...form, ...changes })).status, 303, text + typed);
        const saved = site.read("entries/a.md");
        const [before, after] = [await parseFrontMatter(text, "a.md"), await parseFrontMatter(saved, "a.md")];
        assert.deepEqual({ ...after.meta, [key]: 0 }, { ...before.meta, [key]: 0 }, saved);
        assert.deepEqual(after.meta[key], key === "tags" ? [...before.tags, typed] : typed, saved);
        const [start, end] = own ? text.split(own) : [];
        if (own) assert.ok(saved.startsWith(start) && saved.endsWith(end), saved);
        if (!own || (key === "tags" && name !== "json")) assert.ok(isSubsequence(text, saved), saved);
      }
    });
});
