import assert from "node:assert/strict";
import { parse } from "csv-parse/sync";
import { importOf } from "../../helpers/import.js";
import { readTree, run, scratch } from "../../helpers/site.js";
import { fromConda } from "../packages.js";
import { assertSameAddresses, NAMES, yaml } from "./compare.js";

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
  }).map(([file, front]) => [`content/${file}`, yaml({ date: "2021-03-04T05:06:07Z", ...front })]),
);
const listed = (pattern, target = "") =>
  `[[permalinks]]\npattern = "${pattern}"\n[permalinks.target]\nkind = "page"\n${target}\n`;

async function addressesIn(old) {
  const { stdout } = await run(fromConda("hugo"), ["list", "all", "--noBuildLock", "--source", old]);
  return parse(stdout, { columns: true })
    .filter(({ kind }) => kind === "page")
    .map(({ path, permalink }) => [
      path.slice("content/".length),
      decodeURIComponent(permalink.slice("https://example.org".length)),
    ]);
}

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
    it(`with ${JSON.stringify(config)}`, () =>
      assertSameAddresses(
        { "hugo.toml": `baseURL = "https://example.org/"\n${config}`, ...CONTENT },
        90,
        addressesIn,
      ));

  for (const sources of [
    '"date", ":filename", ":default"',
    '":filename", ":default"',
    '"publishDate", "created", "date"',
  ])
    it(`with its dates from ${sources}`, () =>
      assertSameAddresses(
        {
          "hugo.toml": `baseURL = "https://example.org/"\nfrontmatter.date = [${sources}]\npermalinks.post = "/:year/:month/:day/:slug/"`,
          "content/post/2019-01-02-a.md": yaml({ title: "One", date: "2019-01-03" }),
          "content/post/2019-01-02-b/index.md": yaml({
            title: "Two",
            created: "2018-01-04",
            date: "2017-01-05",
          }),
          "content/post/2019-01-02-c.md": yaml({ title: "Three", pubdate: "2016-01-06" }),
          "content/post/d.md": yaml({ slug: "/own/", date: "2015-01-07" }),
        },
        4,
        addressesIn,
      ));

  it("with its only language in the files' names", () =>
    assertSameAddresses(
      {
        "hugo.toml": 'baseURL = "https://example.org/"\nlanguageCode = "en-us"',
        ...Object.fromEntries(
          ["a.en", "b/index.en", "c.fr"].map((name) => [`content/post/${name}.md`, yaml({ title: name })]),
        ),
      },
      3,
      addressesIn,
    ));
});

describe("an imported Hugo site hides what the cascade in its config did", () => {
  const FILES = "posts/a posts/b/index posts/old/c posts/older/d Own Notes/e Own Notes/deep/f".split(
    /(?<!Own) /,
  );
  const importWith = (cascade, more) =>
    importOf({
      "hugo.toml": cascade.startsWith("[") ? cascade : `[[cascade]]\n${cascade}`,
      "layouts/single.html": "A post",
      ...Object.fromEntries(FILES.map((name) => [`content/${name}.md`, yaml({ date: "2021-03-04" })])),
      ...more,
    });

  for (const [cascade, count] of [
    ['draft = true\ntarget.path = "/posts/**"', 2],
    ['draft = true\n_target.path = "{/posts/old,/posts/old/**}"', 5],
    ['draft = true\ntarget.path = "/posts/old**"', 4],
    ['draft = true\ntarget.path = "**/deep/*"', 5],
    ['draft = true\ntarget.path = "/posts/b"', 5],
    ['build.render = "never"\ntarget.path = "/{own-notes,posts/older}/**"', 3],
    ['draft = true\ntarget.path = "/posts/*"', 4],
    [
      'draft = true\ntarget.path = "/posts/**"\ntarget.lang = "fr"\n[languages.en]\nweight = 1\n[languages.fr]\nweight = 2',
      6,
    ],
    ['draft = true\ntarget.path = "/posts/**"\ntarget.sites.matrix.languages = ["en"]', 2],
    ['build.render = "never"\ntarget.kind = "section"', 6],
    ['expiryDate = 2020-01-02\ntarget.path = "/posts/**"', 2],
    ['[languages.en.cascade]\ndraft = true\ntarget.path = "/posts/**"', 2],
    ['draft = true\ntarget.path = "/posts/**"\ntarget.environment = "development"', 6],
  ])
    it(`with ${JSON.stringify(cascade)}`, async () => {
      const [site, built] = [await importWith(cascade), scratch()];
      await run(fromConda("hugo"), ["--noBuildLock", "--source", site.old, "--destination", built]);
      const theirs = Object.entries(readTree(built))
        .flatMap(([file, text]) =>
          String(text) === "A post" ? `published /${file.replace("index.html", "")}` : [],
        )
        .sort();
      assert.equal(theirs.length, count);
      assert.deepEqual(site.published, theirs);
      assert.doesNotMatch(site.report, /Warning/);
    });

  it("but not a post that overrules it", async () => {
    const site = await importWith("draft = true", {
      "content/posts/a.md": yaml({ date: "2021-03-04", draft: false }),
    });
    assert.deepEqual(site.published, ["published /posts/a/"]);
  });

  it("and names the keys that it does not follow", async () => {
    const { report } = await importWith('build.list = "never"\ndraft = true\ntarget.path = "/posts/b"');
    assert.match(report, /these keys from the config's cascade: build\./);
  });
});

describe("an imported Hugo site hides", () => {
  const dated = (front = {}) => yaml({ date: "2021-03-04", ...front });
  const mount = '[[module.mounts]]\nsource = "content"\ntarget = "content"\n';
  for (const [config, file, text = dated()] of [
    [`${mount}excludeFiles = ["private/**"]`, "private/b.md"],
    [`${mount}files = ["! **.{x,y}.md"]`, "posts/b.y.md"],
    ['disableLanguages = ["fr"]\n[languages.en]\n[languages.fr]', "posts/a.fr.md"],
    ["[languages.en]\n[languages.fr]\ndisabled = true", "posts/a.fr.md"],
    ["", "posts/expired.md", dated({ unpublishdate: "2022-01-02" })],
    ["", "posts/later.md", dated({ pubdate: "2200-01-02" })],
    ["", "posts/link.md", dated({ build: { render: "link" } })],
  ])
    it(`${file} with ${JSON.stringify(config)}, as Hugo does`, async () => {
      const site = await importOf({
        ...{ "hugo.toml": config, "layouts/single.html": "A post" },
        ...{ "content/posts/a.md": dated(), [`content/${file}`]: text },
      });
      const built = scratch();
      await run(fromConda("hugo"), ["--noBuildLock", "--source", site.old, "--destination", built]);
      const theirs = Object.entries(readTree(built)).flatMap(([name, page]) =>
        String(page) === "A post" ? name : [],
      );
      assert.deepEqual(theirs, ["posts/a/index.html"]);
      assert.deepEqual(
        site.published.filter((each) => !each.startsWith("scheduled")),
        ["published /posts/a/"],
      );
    });

  it("nothing that one mount leaves to another", async () => {
    const site = await importOf({
      "hugo.toml": `${mount}excludeFiles = ["posts/**"]\n${mount}includeFiles = ["posts/**"]`,
      "content/posts/a.md": dated(),
    });
    assert.deepEqual(site.published, ["published /posts/a/"]);
  });

  it("all in a folder whose own cascade hid some, which the report begins with", async () => {
    const { report } = await importOf({
      "hugo.toml": "",
      "content/_index.md": yaml({ cascade: [{ target: { path: "/secret/**" }, draft: true }] }),
      "content/posts/a.md": dated(),
    });
    assert.match(report, /^Warning: addresses will change\.\n.*the cascade in _index\.md/);
  });
});

describe("an imported Hugo section that is a draft", () => {
  const [DRAFT, POST] = [yaml({ title: "SECRET", draft: true }), yaml({ date: "2021-03-04", draft: false })];

  it("keeps its posts, as in Hugo, if they are the blog", async () => {
    const site = await importOf({
      ...{ "hugo.toml": "", "layouts/single.html": "A post" },
      ...{ "content/posts/_index.md": DRAFT, "content/posts/a.md": POST },
    });
    const built = scratch();
    await run(fromConda("hugo"), ["--noBuildLock", "--source", site.old, "--destination", built]);
    assert.equal(String(readTree(built)["posts/a/index.html"]), "A post");
    assert.deepEqual(site.published, ["published /posts/a/"]);
    assert.doesNotMatch(await site.page("/posts/"), /SECRET/);
  });

  it("hides any others, which the report begins with", async () => {
    const site = await importOf({
      ...{ "hugo.toml": "", "content/posts/a.md": POST },
      ...{ "content/diary/_index.md": DRAFT, "content/diary/b.md": POST, "content/diary/c.md": POST },
    });
    assert.deepEqual(site.published, ["published /posts/a/"]);
    assert.match(site.report, /^Warning: addresses will change\.\n.*remove `draft` from diary\/_index\.md/);
    assert.match(site.report, /say `draft: false`, but .*: diary\/b\.md, diary\/c\.md\./);
  });
});
