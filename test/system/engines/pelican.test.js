import { run } from "../../helpers/site.js";
import { installed } from "../packages.js";
import { assertSameAddresses, NAMES, printed } from "./compare.js";

const LIST = `
import json, pelican
found = []
pelican.signals.content_object_init.connect(found.append, weak=False)
pelican.Pelican(pelican.read_settings("pelicanconf.py")).run()
print(json.dumps([[each.relative_source_path, each.url] for each in found if each.source_path.endswith(".md")]))`;
const article = (fields) =>
  `${Object.entries({ Date: "2021-03-04 05:06", ...fields })
    .map(([key, value]) => `${key}: ${value}\n`)
    .join("")}\nText.\n`;
const FILES = Object.fromEntries(
  [
    ...NAMES.flatMap((name, i) => [
      [`${name} n${i}.md`, { Title: `${name} t${i}`, Author: name }],
      [`${name} f/in${i}.md`, { Title: `F${i}` }],
    ]),
    ["slug.md", { Title: "Slug", Slug: "My Own_Slug", Category: "Good Food" }],
    ["entity.md", { Title: "Salt &amp; <em>pepper</em>" }],
    ["fr.md", { Title: "French", Slug: "french", Lang: "fr" }],
    ["pages/about.md", { Title: "About Us" }],
  ].map(([file, fields]) => [`content/${file}`, article(fields)]),
);
const at = (pattern) =>
  `ARTICLE_URL = "${pattern}"\nARTICLE_SAVE_AS = "${pattern.replace(/\/$/, "/index.html")}"`;

describe("an imported Pelican site has Pelican's addresses", () => {
  for (const settings of [
    "",
    at("{category}/{date:%Y}/{date:%b}/{date:%-d}/{slug}/"),
    `${at("{author}/{date.year}-{date.month}/{date:%j-%H%M-%a}/{slug}.html")}\nAUTHOR = "No Body"\nSLUGIFY_SOURCE = "basename"`,
    "SLUGIFY_USE_UNICODE = True\nSLUGIFY_PRESERVE_CASE = True",
  ])
    it(`with ${JSON.stringify(settings)}`, () =>
      assertSameAddresses(
        { "pelicanconf.py": `SITENAME = "T"\nPATH = "content"\nTIMEZONE = "UTC"\n${settings}`, ...FILES },
        40,
        async (cwd) =>
          printed(
            await run(
              installed("/usr/bin/pelican", "pelican python3-markdown") && "/usr/bin/python3",
              ["-B", "-c", LIST],
              { cwd, env: { LANG: "C.UTF-8" } },
            ),
          ),
      ));
});
