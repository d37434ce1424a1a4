// The file stays the writer's: what was not edited is there byte for byte.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import iconv from "iconv-lite";
import { configWith, editorSite } from "../../../helpers/accounts.js";

const YAML = `---\n# Mine\nTitle:   'Tea'  # short\nlayout: post\ntags:\n  # drinks\n  - a\n  - b\nextra:\n  title: Inner\ndate: 2020-01-02 10:00:30\n---\n\nOne  \n\tTwo`;
const TOML = `+++\ntitle = "Tea" # short\ndate = 2020-01-02\ndraft = true\n\n[taxonomies]\ntags = [\n  "a", # first\n  "b]",\n]\n[extra]\ntitle = "Inner"\n+++\nText\n`;
const JSON_ = `{\n  "extra": { "title": "Inner" },\n  "title": "Tea",\n  "date": "2020-01-02",\n  "draft": true\n}\nText\n`;
const PLAIN = "---\ntitle: Thé\ndate: 2020-01-02\n---\nUn\nDeux é\n";
const as = (encoding, text) => iconv.encode(text, encoding);

/** The extension, the file, the changes to its form, and the file afterwards. */
const CASES = [
  ["md", YAML, {}, YAML],
  ["md", YAML, { title: 'A: "b" #c $&' }, YAML.replace("  'Tea'", () => '"A: \\"b\\" #c $&"')],
  ["md", YAML, { tags: "b, c d" }, YAML.replace("a\n  - b", "b\n  - c d")],
  ["md", YAML, { tags: "" }, YAML.replace(/tags:.*- b/s, "# drinks")],
  [
    "md",
    YAML,
    { date: "2020-01-03T08:15" },
    YAML.replace("2020-01-02 10:00:30", "2020-01-03T08:15:00+00:00"),
  ],
  [
    "md",
    YAML,
    { audience: "family", action: "draft" },
    YAML.replace(":30\n", ":30\nvisibleTo: [family]\ndraft: true\n"),
  ],
  ["md", YAML, { text: "One  \r\n\tThree" }, YAML.replace("Two", "Three")],
  [
    "md",
    "---\npublished: false\ndate: 2020-01-02\n---\nText",
    { action: "publish" },
    "---\npublished: true\ndate: 2020-01-02\n---\nText",
  ],
  ["md", "# Tea\n\nText\n", { tags: "a" }, "---\ntags: [a]\n---\n\n# Tea\n\nText\n"],
  [
    "md",
    TOML,
    { title: "Cake", action: "publish" },
    TOML.replace("Tea", "Cake").replace("draft = true\n", ""),
  ],
  [
    "md",
    TOML,
    { tags: "c", audience: "club" },
    TOML.replace(/\[\n.*\n\]/s, '[\n  "c", # first\n]').replace("true\n", 'true\nvisibleTo = ["club"]\n'),
  ],
  [
    "md",
    JSON_,
    { title: "Cake", action: "publish" },
    JSON_.replace("Tea", "Cake").replace(',\n  "draft": true', ""),
  ],
  ["md", JSON_, { tags: "a" }, JSON_.replace("{\n", '{\n  "tags": ["a"],\n')],
  ["txt", "<i>Tea</i>\n<p>Text</p>\n", { title: "<b>Cake</b>" }, "<b>Cake</b>\n<p>Text</p>\n"],
  ["txt", "Tea\n<p>Text</p>", { tags: "a, b", text: "<p>New</p>" }, "Tea\nmeta-tags: a, b\n<p>New</p>"],
  [
    "txt",
    "Tea\n#mood calm\n#tags a\n#date 2020-01-02\n\nText\n",
    { tags: "b", action: "draft" },
    "Tea\n#mood calm\n#tags b\n#date 2020-01-02\n#draft true\n\nText\n",
  ],
  [
    "md",
    `\uFEFF${PLAIN.replaceAll("\n", "\r\n")}`,
    { text: "Un\r\nTrois\r\n" },
    `\uFEFF${PLAIN.replace("Deux é", "Trois").replaceAll("\n", "\r\n")}`,
  ],
  [
    "md",
    PLAIN.replace("Un\n", "Un\r\n"),
    { title: "Café" },
    PLAIN.replace("Un\n", "Un\r\n").replace("Thé", "Café"),
  ],
  [
    "md",
    PLAIN.replaceAll("\n", "\r"),
    { title: "Café" },
    PLAIN.replace("Thé", "Café").replaceAll("\n", "\r"),
  ],
  [
    "md",
    as("windows-1252", PLAIN),
    { title: "Café €" },
    as("windows-1252", PLAIN.replace("Thé", '"Café €"')),
  ],
  ["md", as("windows-1252", PLAIN), { title: "茶" }, PLAIN.replace("Thé", "茶")],
  [
    "md",
    as("utf-16le", `\uFEFF${PLAIN}`),
    { title: "茶" },
    as("utf-16le", `\uFEFF${PLAIN.replace("Thé", "茶")}`),
  ],
];

describe("a file that the editor saves", () => {
  let site;
  before(async () => {
    site = await editorSite(
      Object.fromEntries(CASES.map(([extension, file], i) => [`p${i}.${extension}`, file])),
    );
  });

  for (const [i, [extension, file, changes, expected]] of CASES.entries())
    it(`${i}: ${JSON.stringify(String(file).slice(0, 20))} with ${JSON.stringify(changes)}`, async () => {
      const { status, text } = await site.ann.edit(`p${i}.${extension}`, changes);
      assert.equal(status, 303, /role="alert">(.*)/.exec(text)?.[1]);
      assert.equal(
        site.bytes(`p${i}.${extension}`).toString("latin1"),
        Buffer.from(expected).toString("latin1"),
      );
    });

  it("keeps a classic entry's date, its mode and the blog's own encoding", async () => {
    const date = new Date("2004-05-17T09:00:00Z");
    const own = await editorSite(
      { "a.txt": { text: as("shift_jis", "お茶\n表\n"), date, mode: 0o664 } },
      configWith("", 'legacyEncoding: "shift_jis",'),
    );
    const { mode } = fs.statSync(path.join(own.entries, "a.txt"));
    await own.ann.edit("a.txt", { text: "表\r\n裏" });
    assert.deepEqual(own.bytes("a.txt"), as("shift_jis", "お茶\n表\n裏\n"));
    assert.match(await own.stranger.text("/2004/05/17/"), /裏/);
    assert.equal(fs.statSync(path.join(own.entries, "a.txt")).mode, mode);
  });
});
