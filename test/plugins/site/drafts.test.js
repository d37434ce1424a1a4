import assert from "node:assert/strict";
import { defaultPlugins } from "blosxom-ts/plugins";
import { blogOf, post } from "../../helpers/blog.js";
import { cases, held } from "../../helpers/cases.js";

const withStatus = (status, fronts) => fronts.map((front) => ["a.md", post(front), { status }]);

cases("what a file says about being published", [
  ...withStatus("draft", [
    "draft: true",
    'Draft: "true"',
    "draft: yes",
    "draft:true",
    "draft: 1",
    "published: false",
    "published: 'no'",
    "publish: false",
    "status: draft",
    "headless: true",
    "render: false",
    "_build:\n  render: never",
    "expiryDate: 2020-01-01",
  ]),
  ...withStatus("published", [
    "draft: false",
    "draft:",
    "published: true",
    "expiryDate: 2999-01-01",
    "build: 42",
  ]),
  ...withStatus("scheduled", ["date: 2020-01-01\npublishDate: 2999-01-01"]),
  ...withStatus("page", ["menu: main", "eleventyExcludeFromCollections: true"]),
  [
    "a.md",
    post("date: 2020-01-01\npublishDate: 2020-06-01"),
    { status: "published", date: "2020-01-01T00:00" },
  ],
  [
    "a.md",
    post("date: 2020-01-01\npublishDate: soon"),
    { status: "draft", problem: /^3 error .*is a draft/ },
  ],
  ["_drafts/a.md", "Text", { status: "draft" }],
  ["_2020-03-04-a.md", "Text", { status: "draft" }],
  ["a.txt", post("draft: true"), { status: "draft" }],
]);

cases("other engines' marks", [
  ...[
    "private: true",
    "hidden: true",
    "is_published: false",
    "public: no",
    "status: private",
    "status: pending",
    "wp_status: trash",
    "visibility: members",
    "state: unlisted",
    "password: sesame",
    "deleted: true",
    "_build: {list: never}",
  ].map((mark) => [
    "a.md",
    post(`title: A\n${mark}`),
    { status: "draft", problem: /^3 warning .*is a draft/ },
  ]),
  ["a.md", "+++\n[extra]\nprivate = true\n+++\nText", { status: "draft", problem: /"private"/ }],
  ["a.txt", "A\nmeta-private: yes\nText", { status: "draft", problem: /^2 warning .*"private"/ }],
  ...withStatus("draft", ["base: &b {draft: true}\n<<: *b", "<<: [{a: 1}, {published: false}]"]),
  ...withStatus("published", [
    "private: false",
    "status: publish",
    "state: Ohio",
    "password:",
    "draft: false\n<<: {draft: true}",
  ]),
  ...withStatus("page", ["layout: page\nhidden: true"]),
]);

cases("files that nobody meant as posts", [
  ...[
    "a.sync-conflict-20240101-101010-ABCDEFG.md",
    "a (Ann's conflicted copy 2024-01-01).md",
    "a_conflict-20240101-101010.txt",
    "a_BACKUP_1234.md",
    "_trash/a.md",
    "a__trashed.md",
  ].map((name) => [name, post("title: A"), { status: "draft", problem: /warning .*so it is a draft/ }]),
  ...["README.md", "x/readme.txt", "README.de.md", "LICENSE.txt", "CHANGELOG.md", "CODE_OF_CONDUCT.md"].map(
    (name) => [name, "Words", { status: "draft", problem: /repository's own file/ }],
  ),
  ["README.md", post("title: Read me"), { status: "published" }],
  ...["history.md", "on-conflict.md", "part 2.md"].map((name) => [name, "Words", { status: "published" }]),
]);

cases("typos that could publish a draft", [
  ...[
    "draft: true\n---\nText",
    "--\ntitle: T\ndraft: true\n--\nText",
    "—\ndraft: true\n—\n",
    "Title: T\nStatus: draft\n\nText",
  ].map((text) => ["a.md", text, held(/^1 error .*--- missing/)]),
  ["a.md", post("title: T\ndarft: true"), held(/^3 error .*slip for "draft"/)],
  ...["2999-02-30", "5/1/2999", "2999-01-15 09:00 IST"].map((date) => [
    "a.md",
    post(`date: ${date}`),
    held(/^2 error .*held back/),
  ]),
  ["a.md", "Date: a film\n---\nText", { title: "Date: a film" }],
  ["a.md", "Note: one\nAlso: two", { status: "published" }],
]);

describe("drafts", () => {
  it("keeps back a numbered copy only if it has its original's title and date", async () => {
    const site = await blogOf({
      "tea.md": post("title: Tea"),
      "tea 2.md": post("title: Tea"),
      "tea (1).md": post("title: Tea"),
      "tea 3.md": post("title: More tea"),
    });
    const { entries } = await site.blog.index();
    assert.deepEqual(entries.map(({ file }) => file).sort(), ["tea 3.md", "tea.md"]);
  });

  it("keeps back a folder that its own file or the config marks, and the parts of a draft bundle", async () => {
    const site = await blogOf(
      {
        "_index.md": post("draft: true"),
        "out.md": "Text",
        "hugo/_index.md": post("cascade:\n  draft: true"),
        "hugo/deep/a.md": "Text",
        "hugo-2/_index.md": post("cascade:\n  target: {kind: section}\n  build: {render: never}"),
        "hugo-2/out.md": "Text",
        "unbuilt/_index.md": post("cascade:\n  - _build: {render: never}"),
        "unbuilt/a.md": "Text",
        "headless/_index.md": post("cascade:\n  build: {render: link}"),
        "headless/a/index.md": "Text",
        "zola/_index.md": "+++\ndraft = true\n+++\n",
        "zola/a.md": "Text",
        "broken/_index.md": "---\ndraft: true",
        "broken/a.md": "Text",
        "el/el.json": '{ "draft": true }',
        "el/a.md": "Text",
        "private/a.txt": "A",
        "bundle/index.md": post("draft: true"),
        "bundle/part.md": "Text",
        "bundle/out.md": post("date: 2020-01-01"),
      },
      { plugins: defaultPlugins({ drafts: { folders: ["private"] } }) },
    );
    const published = async () => (await site.blog.index()).entries.map(({ file }) => file).sort();
    assert.deepEqual(await published(), ["bundle/out.md", "hugo-2/out.md", "out.md"]);
    assert.deepEqual(
      (await site.problems()).map(({ file, line, severity }) => `${file}:${line} ${severity}`).sort(),
      ["broken/_index.md:1 error", "zola/_index.md:2 warning"],
    );
    site.write({ "el/el.json": "{}" });
    assert.ok((await published()).includes("el/a.md"));
  });
});
