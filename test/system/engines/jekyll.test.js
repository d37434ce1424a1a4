import assert from "node:assert/strict";
import { importOf } from "../../helpers/import.js";
import { run } from "../../helpers/site.js";
import { installed } from "../packages.js";
import { assertSameAddresses, NAMES, printed, yaml } from "./compare.js";

const LIST = `site = Jekyll::Site.new(Jekyll.configuration("quiet" => true, "disable_disk_cache" => true)); site.read
  puts (site.posts.docs + site.pages).map { |each| [each.relative_path.sub(%r{^/?_posts/}, ""), Jekyll::URL.unescape_path(each.url)] }.to_json`;
const FILES = {
  ...Object.fromEntries(
    [...NAMES, "Part Ⅱ of x² ½"].flatMap((name, i) => [
      [`_posts/2021-01-03-${name}.md`, yaml({ title: "T" })],
      [`_posts/2020-12-31-s${i}.md`, yaml({ slug: `${name} s` })],
      [`_posts/2021-03-04-c${i}.md`, yaml({ categories: [name, "Two"], date: "2021-03-05 06:07:08" })],
    ]),
  ),
  "_posts/2021-03-04-both.md": yaml({ category: "One word", categories: "b a" }),
  "_posts/2021-03-04-both-lists.md": yaml({ categories: ["b", "a"], category: ["z", "a"] }),
  "_posts/2021-03-04-own.md": yaml({ permalink: "/own/:year/:title" }),
  "_posts/deep/2021-03-04-deep.md": yaml({ title: "Deep" }),
  "About Us.md": yaml({ title: "About" }),
  "docs/guide/index.md": yaml({ title: "Guide" }),
};

const addressesIn = async (cwd) =>
  printed(
    await run(installed("/usr/bin/jekyll", "jekyll") && "ruby", ["-rjekyll", "-rjson", "-e", LIST], {
      cwd,
      env: { LANG: "C.UTF-8" },
    }),
  );

describe("an imported Jekyll site has Jekyll's addresses", () => {
  for (const permalink of [
    ...["date", "pretty", "ordinal", "weekdate", "none"],
    "/:slugified_categories/:short_year/:i_month-:i_day/:hour:minute:second/:slug/",
    "/:collection/:w_year/:week/:w_day/:short_day-:long_day/:short_month-:long_month/:y_day/:name:output_ext",
    "/blog/:title",
  ])
    it(`with ${permalink}`, () =>
      assertSameAddresses(
        { "_config.yml": `permalink: ${permalink}\ntimezone: UTC`, ...FILES },
        60,
        addressesIn,
      ));

  it("with a collections_dir, and categories among its defaults", () =>
    assertSameAddresses(
      {
        "_config.yml":
          'collections_dir: all\ndefaults: [{ scope: { path: "" }, values: { categories: blog } }]',
        "all/_posts/2021-03-04-a.md": yaml({ title: "A" }),
        "all/_posts/2021-03-04-b.md": yaml({ categories: ["x"] }),
        "all/_posts/21-03-04-short.md": yaml({ category: "y" }),
      },
      3,
      async (cwd) => (await addressesIn(cwd)).map(([file, url]) => [file.replace(/.*_posts\//, ""), url]),
    ));
});

describe("an imported Jekyll site", () => {
  it("leaves out the posts that Jekyll's exclude did", async () => {
    const site = await importOf({
      "_config.yml": 'exclude: ["*.draft.md", "*wip*"]',
      ...Object.fromEntries(
        ["a", "b.draft", "wip-c"].map((name) => [`_posts/2021-03-04-${name}.md`, yaml({ title: name })]),
      ),
    });
    assert.deepEqual(
      (await addressesIn(site.old)).map(([, url]) => `published ${url}`),
      site.published,
    );
    assert.equal(site.published.length, 1);
  });
});
