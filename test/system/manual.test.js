// The manual's examples: every `ts` block compiles, and every `console` block shows what its command prints.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import * as bundled from "blosxom-ts/plugins";
import { blogOf } from "../helpers/blog.js";
import { blosxom, makeSite, ROOT, run, scratch, writeFiles } from "../helpers/site.js";
import { typeCheck } from "../helpers/types.js";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...fs.readdirSync(path.join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const read = (page) => fs.readFileSync(path.join(ROOT, page), "utf8");
const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w+)\n(.*?)^```$/gms)].map(([, language, code]) => ({
    page,
    language,
    code,
  }));
const BLOCKS = PAGES.flatMap(blocksOf);

/** The sample blog, with the example as its config, a plugin or a post. */
function siteFor({ language, code } = {}) {
  const site = makeSite({ "../plugins/_none.ts": "" }, { pluginDir: "plugins" });
  fs.cpSync(path.join(ROOT, "entries"), site.entries, { recursive: true });
  if (language === "markdown") site.write({ "example.md": code });
  if (language === "ts")
    site.write({
      [code.includes("default definePlugin") ? "../plugins/example.ts" : "../blosxom.config.ts"]: code,
    });
  return site;
}

describe("the manual", () => {
  const programs = BLOCKS.filter(({ language }) => language === "ts");

  it("has examples that type-check", async () => {
    assert.ok(programs.length > 10);
    assert.equal(
      await typeCheck(
        Object.fromEntries(
          programs.map(({ page, code }, i) => [`${path.basename(page, ".md")}-${i}.ts`, code]),
        ),
      ),
      "",
    );
  });

  BLOCKS.forEach(({ page, language, code }, i) => {
    for (const session of language === "console" ? code.split(/^\$ blosxom /m).slice(1) : []) {
      const [command, ...expected] = session.trimEnd().split("\n");
      it(`${page} is right about ${command}`, async () => {
        const site = siteFor(BLOCKS[i - 1]?.page === page ? BLOCKS[i - 1] : undefined);
        const { stdout, stderr } = await site.run(
          command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', "")),
        );
        for (const line of expected)
          assert.ok((stdout + stderr).includes(line), `${line}\nis not in\n${stdout}${stderr}`);
      });
    }
  });

  it("has an example test that passes", async () => {
    const dir = scratch();
    writeFiles(dir, {
      "example.mjs": programs.find(({ code }) => code.includes("node:test")).code,
      "node_modules/.keep": "",
    });
    fs.symlinkSync(ROOT, path.join(dir, "node_modules/blosxom-ts"), "junction");
    assert.match(
      (await run(process.execPath, ["--test", "--test-reporter=tap", "example.mjs"], { cwd: dir })).stdout,
      /# pass 1\n# fail 0/,
    );
  });

  it("has short examples of each plugin that make a blog", async () => {
    const examples = BLOCKS.filter(({ page, language }) => page.endsWith("plugins.md") && language === "js");
    assert.ok(examples.length > 40);
    for (const { code } of examples) {
      const made = new Function(...Object.keys(bundled), `return ${code}`)(...Object.values(bundled));
      assert.equal(await (await blogOf({ "a.txt": "A\nText" }, { plugins: made })).status("/"), 200, code);
    }
  });

  it("is a blog with a menu and a search, which passes check", async () => {
    const config = ["--config", path.join(ROOT, "docs/blosxom.config.ts")];
    const checked = await blosxom(ROOT, ["check", "--json", ...config]);
    assert.equal(checked.code, 0, checked.stdout);
    assert.deepEqual(JSON.parse(checked.stdout).problems, []);
    const { stdout } = await blosxom(ROOT, ["render", "/search/?q=pushHeader", ...config]);
    assert.match(stdout, /<nav.*Start.*first-blog\.html.*<\/nav>.*class="results".*header-api\.html/s);
  });

  it("has a front page that lists every page, in the groups and the order of the menu", async () => {
    const groups = read("docs/README.md")
      .split(/^## /m)
      .slice(1)
      .map((text) => [
        text.split("\n")[0],
        ...[...text.matchAll(/^\| \[.*?\]\((.*?)\.md\)/gm)].map(([, name]) => name),
      ]);
    assert.deepEqual(
      groups.map(([group]) => group),
      ["Start", "Write", "Design", "Publish", "Extend", "Reference"],
    );
    assert.deepEqual(
      groups.flatMap(([, ...names]) => names.map((name) => `docs/${name}.md`)).sort(),
      PAGES.filter((page) => page.startsWith("docs/") && page !== "docs/README.md").sort(),
    );

    const render = async (url) =>
      (await blosxom(ROOT, ["render", url, "--config", path.join(ROOT, "docs/blosxom.config.ts")])).stdout;
    const front = await render(new URL(/^Location: (\S+)/m.exec(await render("/"))[1]).pathname);
    assert.match(front, /<h1[^>]*>(<a[^>]*>)?The manual</);
    const menu = [.../<nav.*?<\/nav>/s.exec(front)[0].matchAll(/<summary>(\w+)|\/([\w-]+)\.html"/g)];
    assert.deepEqual(
      menu.map(([, group, name]) => group ?? name),
      groups.flat(),
    );
  });

  it("links only to files and headings that exist", () => {
    const anchorsOf = (page) =>
      [...read(page).matchAll(/^#+ (.*)/gm)].map(([, text]) =>
        text
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    for (const page of PAGES) {
      for (const [link, file, anchor] of read(page)
        .replace(/^```.*?^```|`[^`\n]*`/gms, "")
        .matchAll(/\]\(([^)#]*)(?:#([^)]*))?\)/g)) {
        if (file.startsWith("https://")) continue;
        const target = file ? path.join(path.dirname(page), file) : page;
        assert.ok(
          fs.existsSync(path.join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor)),
          `${page}: ${link}`,
        );
      }
    }
  });
});
