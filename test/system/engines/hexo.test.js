import { run } from "../../helpers/site.js";
import { fromNpm } from "../packages.js";
import { assertSameAddresses, NAMES, printed, yaml } from "./compare.js";

const LIST = `const hexo = new (require(process.argv[1]))(process.cwd(), { silent: true });
  hexo.init().then(() => {
    hexo.extend.renderer.register("md", "html", ({ text }) => text, true);
    return hexo.load();
  }).then(() => console.log(JSON.stringify(hexo.locals.get("posts").map(({ source, path }) => [source.slice("_posts/".length), path]))));`;
const date = "2021-03-04 05:06:07";
const FILES = Object.fromEntries(
  [
    ...NAMES.flatMap((name, i) => [
      [`${name}.md`, { title: `N${i}` }],
      [`${name}/in ${i}.md`, { title: `${name} t` }],
      [`c${i}.md`, { title: `C${i}`, categories: [name, "Inner One"] }],
    ]),
    [
      "nested.md",
      {
        title: "Nested",
        categories: [
          ["A", "B"],
          ["C", "D"],
        ],
      },
    ],
    ["mixed.md", { title: "Mixed", categories: [["E", "F"], "G"] }],
    ["single.md", { title: "Single", category: "Drinks", mood: "calm" }],
    ["own.md", { title: "Own", permalink: "my/own" }],
  ].map(([file, front]) => [`source/_posts/${file}`, yaml({ date, ...front })]),
);

describe("an imported Hexo site has Hexo's addresses", () => {
  for (const config of [
    "",
    "permalink: :category/:post_title/",
    "permalink: :category/:name.html\nfilename_case: 1\ncategory_map: {Drinks: cups}\ndefault_category: Other Things",
    "permalink: :i_month/:i_day/:hour:minute:second/:timestamp/:hash/",
    "permalink: :mood/:title\npermalink_defaults: {mood: none}\npost_asset_folder: true",
    "permalink: :year/:title.html\nnew_post_name: :year-:month-:day-:title.md",
  ])
    it(`with ${JSON.stringify(config)}`, () =>
      assertSameAddresses(
        {
          "_config.yml": `source_dir: source\ntimezone: UTC\n${config}`,
          "package.json": '{ "hexo": { "version": "8.1.2" } }',
          ...FILES,
        },
        40,
        async (cwd) => printed(await run(process.execPath, ["-e", LIST, fromNpm("hexo")], { cwd })),
      ));
});
