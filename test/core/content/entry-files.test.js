// Files as people save and type them, each beside its right result.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { bare, blogOf, post } from "../../helpers/blog.js";
import { cases, held } from "../../helpers/cases.js";
import { IS_POSIX, itOnPosix } from "../../helpers/platform.js";

const utf16 = (text) => Buffer.from(text, "utf16le");

cases("bytes and names", [
  ["a.txt", "\uFEFFTea\r\nOne\rTwo\n", { title: "Tea", body: "One\nTwo" }],
  ["a.md", `\uFEFF${post("title: Cake")}`.replaceAll("\n", "\r"), { title: "Cake" }],
  ["a.txt", utf16("\uFEFFThé\r\nText"), { title: "Thé", body: "Text" }],
  ["a.md", utf16(`\uFEFF${post("title: 茶")}`).swap16(), { title: "茶" }],
  ["a.txt", utf16("No mark\nText"), { title: "No mark" }],
  [
    "a.txt",
    Buffer.from("Caf\xe9 \x93noir\x94\nText", "latin1"),
    { title: "Café “noir”", problem: /^1 warning .*legacyEncoding/ },
  ],
  ["a.txt", Buffer.from("c3e30a", "hex"), { title: "茶" }, { legacyEncoding: "euc-jp" }],
  ["empty.md", "", { title: "empty", status: "draft", problem: /warning .*empty/ }],
  ["empty.txt", " \n", { title: "empty", status: "draft", problem: /warning .*empty/ }],
  ["A.MD", "# Loud", { title: "Loud", url: "/A.html" }],
  ...(IS_POSIX
    ? [["v1.0/50% #2?.markdown", "Text", { url: "/v1.0/50%25%20%232%3F.html", body: "<p>Text</p>" }]]
    : []),
  ["cafe\u0301.txt", "Coffee\nText", { url: "/caf%C3%A9.html", body: "Text" }],
  ["trips/2008/05/rome.txt", "Rome\nText", { url: "/trips/2008/05/rome.html", body: "Text" }],
  [
    "2020-02-03-trip/index.md",
    "Text",
    { url: "/2020-02-03-trip/", date: "2020-02-03T00:00", body: "<p>Text</p>" },
  ],
  ...["a.md~", ".#a.md", "#a.md#", "._a.md", "~$a.md", "x/_index.md", "_layouts/post.html"].map((name) => [
    name,
    post("title: Litter"),
    { file: undefined },
  ]),
]);

cases("titles", [
  ...[
    "1.10",
    "12:30",
    "no",
    "null",
    "Bread: a diary",
    "[WIP] Tea",
    "[draft]",
    '"Quoted" words',
    "*New* tea",
    "&more tea",
    "!important",
    "@home",
    "Issue #5",
    "#1 tip",
    "100%",
    "- dash",
    "> 5 cups",
    "It's 'fine",
  ].map((title) => ["a.md", post(`title: ${title}\ntags: [x]`), { title, tags: ["x"] }]),
  ["a.md", post("title: 'It''s' # a comment"), { title: "It's" }],
  ["a.md", post("title: >\n  Two\n  lines"), { title: "Two lines" }],
  ["a.md", post("title:Tight"), { title: "Tight" }],
  ["a.md", `\n\n---  \nTITLE: Tea\n...\nText`, { title: "Tea", body: "<p>Text</p>" }],
  ["a.md", post("title: One\ntitle: Two"), { title: "Two", problem: /^3 warning .*twice/ }],
  ["a.md", "---\n---\n# *Tea* & `cake`\n\nText", { title: "Tea & cake", body: "<p>Text</p>" }],
  ["a.md", "```\n# code\n```\n\nSetext\n===", { title: "a" }],
  ["a.md", "Setext\n===\n\nText", { title: "Setext", body: "<p>Text</p>" }],
  ["a.html", post("tags: x", "<p>One</p><h2>Two</h2>"), { title: "a", body: "<p>One</p><h2>Two</h2>" }],
  ["a.html", post("title: Tea", "<h1>tea</h1><p>One</p>"), { title: "Tea", body: "<p>One</p>" }],
  ["a.md", post("title: It&#8217;s R&amp;D &c"), { title: "It’s R&D &c", problem: /^2 warning / }],
  [
    "a.md",
    post('tags: [\n  "a",\nb,\n]\nextra:\n  c: {\n    d: e\n  }\ntitle: T'),
    { title: "T", tags: ["a", "b"] },
  ],
  ["a.md", post('title: "One\ntwo"\ntags: [x]'), { title: "One two", tags: ["x"] }],
  ["a.md", post('summary: "One\n\ntwo"\ntags: [\nx\n] # A remark'), { tags: ["x"] }],
  ["a.md", post("tags: [x]\nparts:\n  - text: 'One\n'\n    more: two"), { tags: ["x"] }],
  ["plain name.md", "Text", { title: "plain name" }],
  [
    "a.md",
    '+++\ntitle = 1.10\ndate = 2020-02-03T04:05:00\n[taxonomies]\ntags = ["a"]\n+++\nText',
    { title: "1.10", date: "2020-02-03T04:05", tags: ["a"] },
  ],
  ["a.md", '{\n  "title": "Json",\n  "draft": true\n}\nText', { title: "Json", status: "draft" }],
  ["a.html", post("title: Page", "*Not* Markdown"), { title: "Page", body: "*Not* Markdown" }],
  ["a.html", "<h1>No front matter</h1>", { file: undefined }],
]);

cases(
  "tags",
  Object.entries({
    "[a, b]": ["a", "b"],
    "\n- a\n- 1.0": ["a", "1.0"],
    "a, b c": ["a", "b c"],
    2031: ["2031"],
    "": [],
    null: [],
    "~": [],
    "[Tea, tea]": ["Tea"],
    "@home, C#": ["@home", "C#"],
    "#tea #cake": ["tea", "cake"],
    "# a comment": [],
    "[#tea, #cake]": ["tea", "cake"],
    "\n- #tea\n- '#cake'\n- '#1'": ["tea", "cake", "#1"],
    "[a, null, ~, 'null']": ["a", "null"],
    "茶、水，紙": ["茶", "水", "紙"],
    "شاي، ماء": ["شاي", "ماء"],
    "[{name: Tea, slug: t}]": ["Tea"],
    "R&amp;D": ["R&D"],
  }).map(([typed, tags]) => ["a.md", post(`tags: ${typed}`), { tags }]),
);

const aliasBomb = [
  "a: &a0 [xxxxxxxx, xxxxxxxx, xxxxxxxx]",
  ...Array.from({ length: 20 }, (_, i) => `k${i}: &a${i + 1} [*a${i}, *a${i}, *a${i}]`),
].join("\n");

cases("files that are held back", [
  ["a.md", "---js\n{ title: 6 * 7 }\n---\nText", held(/^1 error Front matter is never run/)],
  ["a.md", "---\ntitle: Tea\ndraft: true\nSecret", held(/^1 error .*never closed/)],
  ["a.md", post("title: A\ndraft: maybe"), held(/^3 error .*true or false/)],
  ["a.md", post("title: A\ntags: [a, b\ndraft: true"), held(/^\d error .*not YAML/)],
  ["a.md", post("title: A\n  draft: true"), held(/^3 error .*not YAML/)],
  ["a.md", post("Just a rule, and text"), held(/error .*\*\*\*/)],
  ["a.md", post('title = "Tea"'), held(/error .*between \+\+\+/)],
  ["a.md", "+++\ntitle = 'a'\nbad\n+++\n", held(/^3 error .*not TOML/)],
  ["a.md", post(aliasBomb), held(/million characters/)],
  ["a.md", post(`a: &a x\nb: [${"*a, ".repeat(101)}]`), held(/100 aliases/)],
  ["a.md", post(`a: ${"[".repeat(5000)}${"]".repeat(5000)}`), held(/32 levels/)],
  ["a.md", post(`a: ${"x".repeat(70_000)}`), held(/65,536 characters/)],
  ["a.txt", Buffer.alloc(16 * 2 ** 20 + 1, "x"), held(/16 MiB/)],
]);

cases("header lines", [
  [
    "a.txt",
    "T\nmeta-creation_date: 9/5/2011 03:30:00\nmeta-Mood: calm\n\nText",
    { date: "2011-05-09T03:30", body: "Text", meta: { creation_date: "9/5/2011 03:30:00", mood: "calm" } },
    { dateOrder: "dmy" },
  ],
  ["a.txt", "T\nmeta-creation_timestamp: 1084784400\nText", { date: "2004-05-17T09:00", body: "Text" }],
  [
    "a.txt",
    "T\n#published 2004-02-16 4:25:00\n#tags flour, eggs\nText",
    { date: "2004-02-16T04:25", tags: ["flour", "eggs"], body: "Text" },
  ],
  [
    "a.txt",
    "T\n# pubdate 2004-02-16\n# odd one\n# pubtime 16:25\n\nText",
    { date: "2004-02-16T16:25", body: "Text" },
  ],
  ["a.txt", "T\n#postdate 2008-01-02 10:00\nText", { date: "2008-01-02T10:00" }],
  ["a.txt", "T\nmeta-markup: Markdown\n\n*Text*", { body: "<p><em>Text</em></p>" }],
  ["a.txt", "T\n#parser textile\n*Text*", { body: "*Text*", problem: /^2 warning .*textile/ }],
  ["a.txt", "T\n#draft\nText", { status: "draft" }],
  ...[
    "# A heading",
    "# my heading",
    "## tags here",
    "# published works",
    "#1 tip",
    "#hashtag",
    "#perl was fun today.",
    "#include <stdio.h>",
    "#tea #cake",
    "metaphor: x",
  ].map((line) => ["a.txt", `T\n${line}\nText`, { body: `${line}\nText` }]),
  ["a.txt", "T\n#tags a\n# my heading\nText", { tags: ["a"], body: "# my heading\nText" }],
]);

const inLA = { timezone: "America/Los_Angeles" };

cases("dates", [
  ...Object.entries({
    "2024-03-01": "2024-03-01T08:00",
    "2024-07-01 09:30": "2024-07-01T16:30",
    "2024-03-10 02:30": "2024-03-10T10:30",
    "2024-11-03 01:30": "2024-11-03T08:30",
    "2024-03-01T09:30:00.123Z": "2024-03-01T09:30",
    "2024-03-01 09:30:00 +0200": "2024-03-01T07:30",
    "'2024-3-1 9:30 pm'": "2024-03-02T05:30",
    "Fri, 01 Mar 2024 09:30:00 EST": "2024-03-01T14:30",
    "Fri Mar  1 09:30:00 UTC 2024": "2024-03-01T09:30",
    "2024-07-01 09:30 CEST": "2024-07-01T07:30",
    "March 1st, 2024": "2024-03-01T08:00",
    "2024. 03. 01.": "2024-03-01T08:00",
    "2024年3月1日": "2024-03-01T08:00",
    "1 Sept. 2024": "2024-09-01T07:00",
    "2024/03/01": "2024-03-01T08:00",
    "31.01.2024": "2024-01-31T08:00",
    "1/31/2024": "2024-01-31T08:00",
    "Last Modified": "2001-01-01T00:00",
  }).map(([typed, date]) => ["a.md", post(`date: ${typed}`), { date }, inLA]),
  ["2015-11-9-a.txt", "T", { date: "2015-11-09T00:00", dateSource: "name" }],
  ["a-2007-05-06-10-30.txt", "T", { date: "2007-05-06T10:30" }],
  ["2015-11-09-a.md", post("date: 2016-01-01"), { date: "2016-01-01T00:00" }],
  [
    "2015-11-09-a.md",
    post("title: A\ndate: 2015-11-09 18:30 2015 -0800"),
    { date: "2015-11-09T00:00", problem: /^3 warning .*date in its name/ },
  ],
  [
    "a.md",
    post("date: 2024-02-30"),
    { dateSource: "mtime", problem: /^2 error .*2024-02-30.*not on the calendar/ },
  ],
  [
    "a.md",
    "+++\ndate = 2024-02-30\n+++\n",
    { dateSource: "mtime", problem: /^2 error .*not on the calendar/ },
  ],
  ["a.txt", "T\nmeta-date: 9/5/2011\n", { dateSource: "mtime", problem: /^2 error .*dateOrder/ }],
]);

describe("a folder with trouble in it", () => {
  it("names both files that want one address", async () => {
    const [problem] = await (await blogOf({ "note.txt": "One", "note.md": "Two" })).problems();
    assert.deepEqual(
      [problem.file, problem.severity, problem.message.startsWith("note.md has the same address")],
      ["note.txt", "error", true],
    );
  });

  itOnPosix("takes no harm from dangling or looping links", async () => {
    const site = await blogOf({ "x/a.txt": "A", "../shelf/b.txt": "B" });
    const links = { "gone.md": "nowhere", "self.md": "self.md", "x/up": "..", again: "x", shelf: "../shelf" };
    for (const [name, target] of Object.entries(links))
      fs.symlinkSync(target, path.join(site.blog.settings.entries, name));
    assert.deepEqual(
      [(await site.blog.index()).all.map(({ file }) => file).sort(), await site.problems()],
      [["shelf/b.txt", "x/a.txt"], []],
    );
  });

  it("takes no harm from a file that vanishes mid-scan or mid-page", async () => {
    const remove = (settings, name) => fs.rmSync(path.join(settings.entries, name), { force: true });
    const entries = (found, settings) => remove(settings, "a.txt") ?? found;
    const site = await blogOf(
      { ...bare(), "a.txt": "A", "b.txt": "B", "c.txt": "C" },
      { plugins: [{ name: "thief", entries, head: (ctx) => remove(ctx.settings, "b.txt") }] },
    );
    assert.equal(await site.text("/"), "[C]");
  });

  it("decodes templates as it does entries", async () => {
    const files = {
      ...bare(),
      "content_type.html": "\uFEFFtext/html\r\n",
      "head.html": utf16("\uFEFFé\r\n"),
      "foot.html": Buffer.from([0x93]),
    };
    const { headers, text } = await (await blogOf(files)).request("/");
    assert.deepEqual([headers.get("content-type"), text], ["text/html; charset=UTF-8", "é\n“"]);
  });
});
