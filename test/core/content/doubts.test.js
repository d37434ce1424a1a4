import assert from "node:assert/strict";
import { defaultPlugins } from "blosxom-ts/plugins";
import { blogOf, post } from "../../helpers/blog.js";
import { cases, held } from "../../helpers/cases.js";
import { makeSite } from "../../helpers/site.js";

const BROKEN = "tags: [a, b";
const LANGUAGES = { languages: ["en", "fr"] };
const messagesOf = async (site) =>
  (await site.problems()).map(({ file, message }) => `${file}: ${message}`).join("\n");

cases("a key that is nearly visibleTo", [
  ["a.md", post("visible: family"), held(/^2 error .*"visibleTo"/)],
  ["a.md", post("title: T\naudience: family"), { status: "published", problem: /^3 warning .*"visibleTo"/ }],
  ["a.md", post("only_for: [family]"), { status: "published", problem: /^2 warning .*"visibleTo"/ }],
  ["a.md", post("visible: true\nvisibility: public"), { status: "published" }],
  ["a.md", post("visibleTo: family\naudience: beginners"), { visibleTo: ["family"] }],
]);

cases("a mark with a slip in its name or place", [
  ["a.md", post("private: family"), { status: "draft", problem: /^2 warning .*"private"/ }],
  ["a.md", post("dtae: 2999-01-01"), held(/^2 error .*"date"/)],
  ["a.md", post("title: T", "visibleTo: family\n\nText"), held(/^4 error "visibleTo" does nothing here/)],
  ["a.md", post("title: T", post("draft: true")), held(/^5 error "draft" does nothing here/)],
  ["a.md", `# T\n\n${post("visibleTo: family")}`, held(/^4 error "visibleTo" does nothing/)],
  ["a.md", post("description: >\n  Us.\n  visibleTo: family"), held(/^4 error "visibleTo" does nothing/)],
  ["a.md", post("title: T", "```yaml\nvisibleTo: family\n```"), { status: "published" }],
  ["a.md", post("visibleTo: [family\ntitle: T"), held(/^2 error .*a \[ is not closed/)],
  ["a.md", post("for: beginners"), { status: "published" }],
  ["_Drafts/a.md", "Text", { status: "draft" }],
  ["_draft/a.md", "Text", { status: "draft" }],
]);

describe("doubt", () => {
  const KNOWN = { "known.md": post("visibleTo: family\ndate: 2020-01-01") };
  for (const key of ["for", "only", "access", "viewableBy"])
    it(`hides a post with "${key}: family"`, async () =>
      assert.equal(
        await (await blogOf({ ...KNOWN, "a.md": post(`${key}: family`) })).status("/a.html"),
        404,
      ));

  for (const [name, line] of [
    ["_index.md", "audience: family"],
    ["_index.md", "private: true"],
    ["index.md", "private: true"],
    ["Index.md", "visibleTo: family"],
    ["index.mdd", "visibleTo: family"],
  ])
    it(`hides a folder whose ${name} has "${line}"`, async () => {
      const files = { [`f/${name}`]: post(line), "f/a.md": post("date: 2020-01-01"), "f/x.svg": "<svg/>" };
      const site = await blogOf({ ...KNOWN, ...files });
      assert.deepEqual([await site.status("/f/a.html"), await site.status("/f/x.svg")], [404, 404]);
    });

  it("hides what is nearly the name of a hidden post's translation", async () => {
    const files = { "known-fr.md": "Texte", "known.de.md": "Text", "known-as.md": "Text" };
    const site = await blogOf({ ...KNOWN, ...files }, LANGUAGES);
    const statuses = await Promise.all(
      Object.keys(files).map(async (file) => (await site.entry(file)).status),
    );
    assert.deepEqual(statuses, ["draft", "draft", "published"]);
  });

  it("warns of what a renamed post has left public", async () => {
    const files = {
      "old.fr.md": "Texte",
      "t/overview.md": KNOWN["known.md"],
      "t/day.md": "Text",
      "b.md": "Text",
    };
    const messages = await messagesOf(await blogOf({ ...KNOWN, ...files }, LANGUAGES));
    assert.deepEqual(messages.match(/^\S+(?=: This is public)/gm).sort(), ["old.fr.md", "t/day.md"]);
  });

  it("hides an undated translation of a draft or a scheduled post without translations() too", async () => {
    const files = {
      "a.md": post("draft: true"),
      "b.md": post("date: 2999-01-01"),
      "a.fr.md": "A",
      "b.fr.md": "B",
    };
    const site = await blogOf(files, { ...LANGUAGES, plugins: defaultPlugins({ translations: false }) });
    assert.deepEqual([await site.status("/fr/a.html"), await site.status("/fr/b.html")], [404, 404]);
  });

  for (const text of [
    "![](pics/img_1.svg)",
    "![](IMG_1.SVG)",
    "{{< gallery “pics” >}}",
    '{{< gallery "pics >}}',
    "{{< galery Pics >}}",
    "{% gallery pics %}",
    '{{ gallery(dir="pics") }}',
  ])
    it(`hides the picture that ${text} may mean, but not for a public post`, async () => {
      const files = { "pics/IMG_1.svg": "<svg/>", "b.md": "Open", "a.md": post("visibleTo: family", text) };
      assert.equal(await (await blogOf(files)).status("/pics/IMG_1.svg"), 404);
      assert.equal(await (await blogOf({ ...files, "a.md": text })).status("/pics/IMG_1.svg"), 200);
    });

  it("hides a post that names a known audience under another key", async () => {
    const site = await blogOf({ "a.md": post("audience: Family"), "f/_index.md": post("visibleTo: family") });
    assert.equal(await site.status("/a.html"), 404);
  });

  for (const key of ["visible", "audience"])
    it(`hides all that would have the audience of a post with "${key}"`, async () => {
      const dated = post("date: 2020-01-01");
      const files = {
        "t/index.md": post(`${key}: family`),
        "t/b.md": dated,
        "a.md": post(`${key}: family`),
        "a.fr.md": dated,
      };
      const site = await blogOf({ ...files, "known.md": post("visibleTo: family") }, LANGUAGES);
      for (const url of ["/t/", "/t/b.html", "/a.html", "/fr/a.html"])
        assert.equal(await site.status(url), 404, url);
    });

  const spoiler = {
    name: "spoiler",
    setup: ({ amend }) =>
      amend((all) => {
        for (const entry of all) if (entry.meta.spoil) entry.url = "x";
      }),
  };
  for (const [what, files] of [
    ["has a typo", { "a.md": post(BROKEN), "a.fr.md": post("date: 2020-01-01") }],
    ["has a typo, in another folder", { "en/a.md": post(BROKEN), "fr/a.md": "Text" }],
    [
      "has a typo and a key",
      { "b.md": post(`translationKey: tea\n${BROKEN}`), "a.fr.md": post("translationKey: tea") },
    ],
    ["a plugin has spoilt", { "a.md": post("spoil: true"), "a.fr.md": "Text" }],
  ])
    it(`hides the translation of a post that ${what}`, async () => {
      const site = await blogOf(
        { ...files, "c.fr.md": "Open" },
        { ...LANGUAGES, plugins: [defaultPlugins(), spoiler] },
      );
      assert.deepEqual([await site.status("/fr/a.html"), await site.status("/fr/c.html")], [404, 200]);
      assert.match(await messagesOf(site), /draft while its original, \S+\.md, is held back/);
    });

  it("leaves an original public whose translation has a typo", async () => {
    const site = await blogOf({ "a.md": "Text", "a.fr.md": post(BROKEN) }, LANGUAGES);
    assert.equal(await site.status("/a.html"), 200);
  });

  it("gives a translation the audience that a later plugin gives its original, with or without translations()", async () => {
    const setup = ({ amend }) =>
      amend((all) => {
        all.find(({ file }) => file === "a.md").visibleTo = ["family"];
      });
    for (const translations of [true, false]) {
      const plugins = [defaultPlugins({ translations }), { name: "late", setup }];
      const site = await blogOf({ "a.md": "Text", "a.fr.md": "Texte" }, { ...LANGUAGES, plugins });
      assert.deepEqual((await site.entry("a.fr.md")).visibleTo, ["family"]);
    }
  });

  it("warns of a dated translation of a draft", async () => {
    const site = await blogOf(
      { "a.md": post("draft: true"), "a.fr.md": post("date: 2020-01-01") },
      LANGUAGES,
    );
    assert.match(await messagesOf(site), /^a\.fr\.md: This is published, although its original is a draft/);
  });

  for (const name of ["_index.md", "index.md"])
    it(`hides the posts below an ${name} that cannot be read`, async () => {
      const files = {
        [`f/${name}`]: post("visibleTo: family", "x".repeat(2 ** 24)),
        "f/a.md": post("date: 2020-01-01"),
      };
      assert.equal(await (await blogOf(files)).status("/f/a.html"), 404);
    });

  it("has check name a public file that only hidden posts use", async () => {
    const { stdout } = await makeSite({
      "posts/a.md": post(
        "visibleTo: family",
        "![](moved.svg) ![](../img/us.svg) ![](../img/logo.svg) ![](own.svg)",
      ),
      "b.md": "![](img/logo.svg)",
      ...Object.fromEntries(
        ["moved", "img/us", "img/logo", "posts/own"].map((name) => [`${name}.svg`, "<svg/>"]),
      ),
    }).run(["check"]);
    assert.deepEqual(stdout.match(/\S+ is public/g).sort(), ["img/us.svg is public", "moved.svg is public"]);
  });
});
