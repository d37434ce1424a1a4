import { run } from "../../helpers/site.js";
import { fromNpm } from "../packages.js";
import { assertSameAddresses, NAMES, printed, yaml } from "./compare.js";

const LIST = `import(process.argv[1] + "/src/Eleventy.js").then(async ({ Eleventy }) => {
  const pages = await new Eleventy(".", "_site", { quietMode: true }).toJSON();
  console.log(JSON.stringify(pages.map(({ inputPath, url }) => [inputPath.slice(2), url])));
});`;
const FILES = Object.fromEntries(
  [
    ...NAMES.flatMap((name, i) => [
      [`${name}.md`, `N${i}`],
      [`2021-02-03-d${i}.md`, `${name} t${i}`],
    ]),
    ["bundle/index.md", "Bundle"],
    ["2020-01-02-trip/index.md", "Trip"],
    ["twice/twice.md", "Twice"],
  ].map(([file, title]) => [`posts/${file}`, yaml({ title, date: "2021-03-04" })]),
);

const addressesIn = async (cwd) =>
  printed(await run(process.execPath, ["-e", LIST, fromNpm("@11ty/eleventy")], { cwd }));

describe("an imported Eleventy site has Eleventy's addresses", () => {
  for (const permalink of [
    undefined,
    "/{{ title | slugify }}/",
    "/{{ title | slug }}/index.html",
    "/{{ page.date | date: '%Y/%m' }}/{{ page.fileSlug }}/",
    "{{ page.filePathStem }}.html",
  ])
    it(`with ${permalink}`, () =>
      assertSameAddresses(
        {
          "eleventy.config.mjs": "export default {};",
          "posts/posts.json": JSON.stringify({ permalink }),
          ...FILES,
        },
        39,
        addressesIn,
      ));

  for (const permalink of [
    "/{{ page.date.getFullYear() }}/{{ (slug or title) | slugify }}/",
    "/{{ page.date.toISOString().slice(0, 10) }}{{ page.filePathStem.replace('/posts', '') | safe }}/",
  ])
    it(`with Nunjucks's ${permalink}`, () =>
      assertSameAddresses(
        {
          "eleventy.config.mjs": 'export default () => ({ markdownTemplateEngine: "njk" });',
          "posts/posts.json": JSON.stringify({ permalink }),
          ...FILES,
        },
        39,
        addressesIn,
      ));
});
