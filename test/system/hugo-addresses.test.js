// After `import`, every post is where Hugo itself puts it.
import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import { importOf } from "../helpers/import.js";
import { run } from "../helpers/site.js";
import { fromConda } from "./packages.js";

const NAMES = [
  ...[
    "Docker - Part 1",
    "Learning C++ today",
    "What's new?",
    "Größe & Maß",
    "v1.2 is out",
    "Мой край",
    "a_b c",
    "x -- y - z",
  ],
  ...[
    "Wait... what",
    "A.B: c, d!",
    "C# 7 @home ~x",
    "a–b — c’s",
    "İstanbul ΟΔΟΣ",
    "🙂 hi",
    "50% off",
    "日本語 の 題",
  ],
];
const page = (front) =>
  `---\ndate: 2021-03-04T05:06:07Z\n${Object.entries(front)
    .map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`)
    .join("")}---\nText.\n`;
const CONTENT = Object.fromEntries(
  Object.entries({
    ...Object.fromEntries(
      NAMES.flatMap((name, i) => [
        [`titles/p${i}.md`, { title: `${name} t` }],
        [`slugs/p${i}.md`, { title: `S${i}`, slug: `${name} s` }],
        [`names/${name}.md`, { title: `N${i}` }],
        [`names/${name} f/bundle ${i}/index.md`, { title: `B${i}` }],
        [`urls/p${i}.md`, { title: `U${i}`, url: `/u/${name.replace(/[%?#]/g, "")}` }],
      ]),
    ),
    "My Notes/_index.md": { title: "Own Title", slug: "own-slug" },
    "My Notes/Sub/_index.md": { title: "Sub Title" },
    "My Notes/Sub/plain/Deep Down.md": { title: "Tea/coffee" },
    "My Notes/tokens.md": { title: "With Tokens", url: "/x/:year/:title/:sections/:slug" },
    "My Notes/relative.md": { title: "Relative", url: "some/file.html" },
    "story/a.md": { title: "In a section with no file" },
    "box/a2.md": { title: "In another" },
    "top.md": { title: "At the top" },
  }).map(([file, front]) => [`content/${file}`, page(front)]),
);
const listed = (pattern, target = "") =>
  `[[permalinks]]\npattern = "${pattern}"\n[permalinks.target]\nkind = "page"\n${target}\n`;

describe("an imported Hugo site has Hugo's addresses", () => {
  for (const config of [
    "",
    "disablePathToLower = true",
    "removePathAccents = true\nuglyURLs = true",
    "uglyURLs = true\n[outputFormats.html]\nnoUgly = true",
    "[uglyURLs]\nslugs = true\nmy-notes = true",
    '[permalinks]\n"/" = "/top/:title"\ntitles = "/:year/:month/:day/:title/"\nslugs = "/:slug.html"\nnames = "/n/:contentbasename/"\nmy-notes = "/:sections/:slug/"',
    '[permalinks.page]\ntitles = "/A B/:06:Jan/:monthname/:yearday-:weekday-:weekdayname/:slugorcontentbasename/"',
    listed("/:year/:section/:contentbasename/"),
    listed("/:sectionslug/:sectionslugs[last]/:sections[1:]/:slug/"),
    listed("/one/:title/", 'path = "/{titles,my-notes/sub}/**"') +
      listed("/two/:slug/", 'path = "/*/p1?"') +
      listed("/three/:title/"),
  ])
    it(`with ${JSON.stringify(config)}`, async () => {
      const site = await importOf({ "hugo.toml": `baseURL = "https://example.org/"\n${config}`, ...CONTENT });
      const { stdout, stderr } = await run(fromConda("hugo"), [
        "list",
        "all",
        "--noBuildLock",
        "--source",
        site.old,
      ]);
      const pages = parse(stdout, { columns: true }).filter(({ kind }) => kind === "page");
      assert.equal(pages.length, Object.keys(CONTENT).length - 2, stderr);
      const ours = new Map(site.entries.map(({ file, url }) => [`content/${file}`, decodeURIComponent(url)]));
      const differing = pages
        .map(({ path, permalink }) => [
          path,
          decodeURIComponent(permalink.slice("https://example.org".length)),
          ours.get(path),
        ])
        .filter(([, theirs, own]) => theirs !== own);
      assert.deepEqual(differing, []);
      assert.doesNotMatch(site.report, /addresses will change/);
    });
});
