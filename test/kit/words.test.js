import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { ENGLISH_WORDS, formatPhrase } from "blosxom-ts/kit";
import { comments, contact, defaultPlugins } from "blosxom-ts/plugins";
import { blogOf, post } from "../helpers/blog.js";
import { ROOT } from "../helpers/site.js";

const FOLDER = path.join(ROOT, "kit/words");
const valuesIn = (phrase) => [...new Set(phrase.match(/\{\d/g))].sort();
const FILES = { "a.md": post("title: A", "word") };

describe("the bundled words", () => {
  for (const file of fs.readdirSync(FOLDER)) {
    const language = path.basename(file, ".json");
    it(`are complete in ${language}, and reach the page`, async () => {
      const words = JSON.parse(fs.readFileSync(path.join(FOLDER, file), "utf8"));
      const english = ENGLISH_WORDS;
      assert.deepEqual(Object.keys(words), Object.keys(english));
      for (const [key, phrase] of Object.entries(words)) {
        assert.deepEqual(valuesIn(phrase), valuesIn(english[key]), key);
        assert.doesNotMatch(formatPhrase(phrase, 3, 3), /[{}|#]/, key);
      }
      const site = await blogOf(FILES, { language });
      assert.ok((await site.text("/")).includes(words.skip));
    });
  }

  it("leave no English in a German blog's theme, forms, search and error pages", async () => {
    const mail = { send() {} };
    const plugins = [defaultPlugins(), comments(), contact({ mail })];
    const site = await blogOf(FILES, { language: "de-AT", plugins });
    const german = JSON.parse(fs.readFileSync(path.join(FOLDER, "de.json"), "utf8"));
    const english = Object.entries(ENGLISH_WORDS).filter(([key, phrase]) => !german[key].includes(phrase));
    const pages = await Promise.all([
      ...[
        "/",
        "/a.html",
        "/contact/",
        "/search/?q=word",
        "/search/?q=zzz",
        "/archive/",
        "/nothing",
        "/%zz",
      ].map((url) => site.text(url)),
      site.text("/a.html", { method: "POST", form: { comment: "" } }),
      site.text("/", { method: "DELETE" }),
    ]);
    for (const page of pages) {
      assert.match(page, /lang="de-AT"/);
      for (const [, phrase] of english) assert.ok(!page.includes(`>${phrase}<`), `${phrase} in ${page}`);
    }
    assert.ok(pages[6].includes(german.nothingHere));
  });

  it("give way to the blog's own, and to a language's own", async () => {
    const site = await blogOf(FILES, {
      languages: { de: {}, fr: { words: { archive: "Grenier" } }, sv: {} },
      plugins: defaultPlugins({ words: { archive: "Speicher" } }),
    });
    assert.match(await site.text("/"), />Speicher<.*>Suche/s);
    assert.match(await site.text("/fr/"), />Grenier</);
    assert.match(await site.text("/sv/"), />Archive</);
  });

  it("choose a plural by the language's rules", async () => {
    const results = "{1|one:# запись|few:# записи|many:# записей}: {0}";
    for (const [count, expected] of [
      [1, "1 запись"],
      [2, "2 записи"],
      [5, "5 записей"],
      [21, "21 запись"],
    ]) {
      const files = Object.fromEntries(
        Array.from({ length: count }, (_, i) => [`${i}.md`, post("title: A", "word")]),
      );
      const site = await blogOf(files, { language: "ru", plugins: defaultPlugins({ words: { results } }) });
      assert.ok((await site.text("/search/?q=word")).includes(`${expected}: word`), expected);
    }
    assert.equal(formatPhrase("{0|one:# post|other:# posts}", 1), "1 post");
  });
});
