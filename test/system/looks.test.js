// The bundled looks in real browsers, under the strict policy, with awkward content.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import axeCore from "axe-core";
import { chromium as playwright } from "playwright-core";
import sharp from "sharp";
import { post } from "../helpers/blog.js";
import { defer } from "../helpers/cleanup.js";
import { httpRequest, listen } from "../helpers/http.js";
import { jpeg } from "../helpers/pictures.js";
import { makeSite, ROOT } from "../helpers/site.js";
import { startFirefox } from "./firefox.js";
import { chromium } from "./packages.js";

const WORD = "Donaudampfschifffahrtsgesellschaftskapitänswitwenrentenauszahlungsstelle";
const CODE = 'const a = "<b>";\n\n  indented();';
const awkward = (day, body) =>
  post(
    `title: ${WORD}${day}\ndate: 2020-01-0${day}\ntags: [${WORD}, tour]\nseries: ${WORD}\ncategories: ${WORD}\nauthor: ${WORD}\nmath: true`,
    body,
  );
const FILES = {
  [`${WORD}/a.md`]: awkward(1, `${WORD}.`),
  [`${WORD}/b.md`]: awkward(
    2,
    [
      `${WORD} https://example.org/${WORD} \`${WORD}\` $\\frac{${"a+".repeat(60)}a}{2}$`,
      `## ${WORD}\n\n- $\\sqrt{${"x".repeat(90)}}$\n\n$$${"\\left(a+".repeat(40)}${"\\right)".repeat(40)}$$`,
      "$$\\begin{aligned} a &= \\overline{b} \\\\ c &= \\begin{cases} 1 & x \\\\ 2 & y \\end{cases} \\end{aligned}$$",
      `## Table\n\n|${" Heading |".repeat(14)}\n|${"-|".repeat(14)}\n|${` ${WORD} |`.repeat(14)}`,
      `## Code\n\n\`\`\`js\n${CODE}\n\`\`\`\n\n\`\`\`\n${WORD.repeat(3)}\n\`\`\``,
      ...["note", "tip", "important", "warning", "caution"].map((kind) => `> [!${kind}]\n> [A link](/)`),
      "{{< youtube a >}}\n\n```mermaid\ngraph LR\nA --> B --> C --> D --> E --> F\n```",
      "word ".repeat(600),
    ].join("\n\n"),
  ),
  [`${WORD}/c.md`]: awkward(3, "Text"),
  [`${WORD}/_index.md`]: `# ${WORD}\n\n${WORD}`,
  [`pages/${WORD}/deep.md`]: post(`title: ${WORD}`),
  "trip/index.md": post(
    "title: Trip\ndate: 2026-12-01\ntags: [tour]\ncover: cover.jpg",
    "Went.\n\n![Wide](set/1-wide.jpg)\n\n{{< gallery set >}}\n\nBack.",
  ),
  "trip/index.ar.md": post("title: رحلة", "نص\n\n{{< gallery set >}}"),
  "trip/cover.jpg": await jpeg(1500, 1000),
  "trip/set/1-wide.jpg": await jpeg(1500, 700),
  "trip/set/2-tall.jpg": await jpeg(600, 1000),
  "trip/set/3-square.jpg": await jpeg(900, 900),
  "drawing.md": post("title: Drawing\ndate: 2019-01-01", "![A line](line.svg)"),
  "line.svg":
    '<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100"><path d="M0 50h100" stroke="#000" stroke-width="10"/></svg>',
  "logo.svg":
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><circle cx=".5" cy=".5" r=".4"/></svg>',
};
const LONG_POST = `/${WORD}/b.html`;
const lower = WORD.toLowerCase();
const PAGES =
  `/ /page/2/ /page/3/ /welcome.html /writing/markdown.html /writing/shortcodes.html /trip/ /ar/trip/ /${WORD}/ ${LONG_POST}
  /pages/${WORD}/deep.html /tags/ /tags/${lower}/ /series/${lower}/ /authors/ /2020/ /archive/ /search/ /search/?q=${WORD} /login /nope`.split(
    /\s+/,
  );

async function serve(theme, options = {}) {
  const given = {
    logo: "/logo.svg",
    intro: `A [link](/archive/), \`code\` and ${WORD}.`,
    social: { [WORD]: "https://example.org/" },
    ...options,
  };
  const site = makeSite(
    FILES,
    `{ theme: ${JSON.stringify(theme)}, title: "${WORD}", description: "A tour", numEntries: 4, languages: ["en", "ar"], plugins: [
      bundled.defaultPlugins({ securityHeaders: { csp: "strict" }, taxonomies: ["series", "categories", "authors"], theme: ${JSON.stringify(given)} }),
      bundled.comments({ moderate: false }), bundled.login(), bundled.mermaid()] }`,
  );
  fs.cpSync(path.join(ROOT, "entries"), site.entries, { recursive: true });
  const { origin } = await site.serve();
  await fetch(`${origin}/welcome.html`, {
    method: "POST",
    body: new URLSearchParams({ name: WORD, comment: `https://example.org/${WORD}` }),
  });
  return origin;
}

async function newPage(origin, options) {
  const browser = await playwright.launch({ executablePath: chromium() });
  defer(() => browser.close());
  return browser.newPage({ baseURL: origin, ...options });
}

const shiftsOn = (page) =>
  page.evaluate(async () => {
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: "layout-shift", buffered: true });
    return observer
      .takeRecords()
      .map(
        ({ value, sources }) =>
          `shifts by ${value}: ${sources.map(({ node }) => node?.outerHTML?.slice(0, 80))}`,
      );
  });

/** The same blog, whose pages come in small pieces. */
const slowed = (origin) =>
  listen(async ({ url, headers: { host } }, response) => {
    const { status, fields, headers, body } = await httpRequest(origin, url, { headers: { host } });
    response.writeHead(status, fields.flat());
    const step = /html/.test(headers.get("content-type")) ? 400 : body.length;
    for (let sent = 0; sent < body.length; sent += step) {
      response.write(body.subarray(sent, sent + step));
      await sleep(25);
    }
    response.end();
  });

async function violationsOn(page) {
  await page.evaluate(axeCore.source);
  const { violations, passes } = await page.evaluate(() => axe.run());
  assert.ok(passes.some(({ id }) => id === "color-contrast"));
  return violations.map(({ id, nodes: [node] }) => `${id}: ${node.html} ${node.failureSummary}`);
}

/** From 0 for black to 255, at the top left of an element. */
async function lightnessOf(locator) {
  return (
    await sharp(await locator.screenshot())
      .extract({ left: 4, top: 4, width: 1, height: 1 })
      .greyscale()
      .raw()
      .toBuffer()
  )[0];
}

for (const theme of [undefined, "cards", "photos"])
  describe(`the look ${theme ?? "by default"}`, () => {
    const otherLists = theme ? "whole" : "summaries";
    for (const [colorScheme, width, options, pages = PAGES] of [
      ["light", 1280, {}],
      ["dark", 390, {}],
      [
        "light",
        390,
        { accent: "#ff0", font: "mono", lists: otherLists },
        ["/", "/page/2/", "/page/3/", LONG_POST],
      ],
      [
        "dark",
        1280,
        { accent: "navy", font: "sans", lists: otherLists },
        ["/", "/page/2/", "/page/3/", LONG_POST],
      ],
    ])
      it(`is whole, still and accessible in ${colorScheme} at ${width} px, with ${JSON.stringify(options)}`, async () => {
        const origin = await serve(theme, options);
        const page = await newPage(origin, {
          colorScheme,
          viewport: { width, height: 900 },
          hasTouch: width < 500,
        });
        const faults = [];
        page.on(
          "console",
          (message) =>
            message.type() === "error" && !page.url().endsWith("nope") && faults.push(message.text()),
        );
        page.on("pageerror", ({ message }) => faults.push(message));
        page.on("request", (request) => request.url().startsWith(origin) || faults.push(request.url()));
        // Pictures come after the page is drawn, as they do over a network.
        await page.route(/\.(jpg|webp|svg)$/, async (route) => {
          await page
            .evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
            .catch(() => {});
          await route.continue().catch(() => {});
        });
        // As on a device that has a maths font of its own. Where one is sent, formulas move when it arrives.
        await page.route("**/math/temml.css", async (route) => {
          const response = await route.fetch();
          await route.fulfill({
            response,
            body: (await response.text()).replace('"Blog Math", math', '"Liberation Serif", math'),
          });
        });
        for (const url of pages) {
          await page.goto(url);
          const scrollWidth = await page.evaluate(() => document.documentElement.scrollWidth);
          const found = [
            ...(await shiftsOn(page)),
            ...(scrollWidth > width ? [`is ${scrollWidth} px wide`] : []),
            ...(await violationsOn(page)),
          ];
          faults.push(...found.map((fault) => `${url} ${fault}`));
        }
        assert.deepEqual(faults, []);
      });

    it("is still while a page comes slowly", async () => {
      const page = await newPage(await slowed(await serve(theme)), {
        viewport: { width: 1280, height: 900 },
      });
      for (const url of ["/", "/tags/", "/welcome.html"]) {
        await page.goto(url);
        assert.deepEqual(await shiftsOn(page), [], url);
      }
    });

    it("has under 30 kB of styles and script", async () => {
      const origin = await serve(theme);
      const files = ["/theme.css", "/_theme/script.js", "/_pictures/gallery.css"];
      const sizes = await Promise.all(
        files.map(async (url) => gzipSync(await (await fetch(origin + url)).text()).length),
      );
      assert.ok(sizes[0] > 2000 && sizes[1] > 1000 && sizes[0] + sizes[1] + sizes[2] < 30_000, String(sizes));
    });

    it("follows the system until the reader chooses, and then remembers before anything is drawn", async () => {
      const page = await newPage(await serve(theme), { colorScheme: "light" });
      const mode = page.getByRole("button", { name: "Dark mode" });
      const state = async () => [
        await page.getAttribute("html", "data-theme"),
        await mode.getAttribute("aria-pressed"),
        (await lightnessOf(page.locator("main"))) < 128,
      ];
      await page.goto("/drawing.html");
      assert.deepEqual(await state(), ["light", "false", false]);
      await page.emulateMedia({ colorScheme: "dark" });
      await page.waitForSelector("[data-theme=dark]");
      await mode.click();
      assert.deepEqual(await state(), ["light", "false", false]);
      await page.emulateMedia({ colorScheme: "light" });
      await mode.press("Enter");
      await page.addInitScript(() => {
        new MutationObserver(() => {
          if (document.body) window.atFirst ??= document.documentElement.dataset.theme ?? "none";
        }).observe(document, { childList: true, subtree: true });
      });
      await page.reload();
      assert.deepEqual([await page.evaluate("atFirst"), ...(await state())], ["dark", "dark", "true", true]);
      // A drawing with no ground keeps a light one.
      assert.ok((await lightnessOf(page.getByAltText("A line"))) > 240);
      await page.emulateMedia({ media: "print" });
      assert.deepEqual(
        [
          await page.locator("nav:visible, button:visible, form:visible").count(),
          await page.evaluate(() => getComputedStyle(document.body).colorScheme),
        ],
        [0, "light"],
      );
    });

    it("copies code, and leads to headings, by keyboard", async () => {
      const page = await newPage(await serve(theme), {
        permissions: ["clipboard-read", "clipboard-write"],
        viewport: { width: 390, height: 800 },
      });
      await page.goto(LONG_POST);
      await page.getByRole("button", { name: "Copy the code" }).first().press("Enter");
      await page.waitForSelector("[data-done=Copied]");
      assert.equal(await page.evaluate(() => navigator.clipboard.readText()), CODE);
      await page.getByRole("heading", { name: "Table", exact: true }).getByRole("link").press("Enter");
      assert.match(page.url(), /#table$/);
      await page.getByText("Contents").press("Enter");
      await page
        .getByRole("navigation", { name: "Contents" })
        .getByRole("link", { name: "Code" })
        .press("Enter");
      assert.match(page.url(), /#code$/);
    });

    it("shows a gallery one picture at a time, by keyboard and by swiping", async () => {
      const page = await newPage(await serve(theme), { viewport: { width: 390, height: 800 } });
      await page.goto("/trip/");
      await page.getByRole("link", { name: "tall" }).press("Enter");
      const viewer = page.getByRole("dialog");
      const shown = async () => /\d-(\w+)\.jpg/.exec(await viewer.locator("img").getAttribute("src"))[1];
      const seen = [await shown()];
      assert.deepEqual(await violationsOn(page), []);
      for (const key of ["ArrowRight", "ArrowLeft", "ArrowLeft", "End"]) {
        await page.keyboard.press(key);
        seen.push(await shown());
      }
      await page.mouse.move(50, 400);
      await page.mouse.down();
      await page.mouse.move(300, 400);
      await page.mouse.up();
      assert.deepEqual([...seen, await shown()], ["tall", "square", "tall", "wide", "square", "tall"]);
      await page.keyboard.press("Escape");
      await viewer.waitFor({ state: "detached" });
      assert.equal(await page.evaluate(() => document.activeElement.ariaLabel), "tall");
    });

    it("reads well with no script: no dead buttons, the system's mode, and pictures as links", async () => {
      const page = await newPage(await serve(theme), { javaScriptEnabled: false, colorScheme: "dark" });
      await page.goto(LONG_POST);
      assert.deepEqual(
        [
          await page.locator("button:visible:not(form *)").count(),
          (await lightnessOf(page.locator("main"))) < 128,
        ],
        [0, true],
      );
      await page.goto("/trip/");
      await page.getByRole("link", { name: "tall" }).click();
      assert.match(page.url(), /2-tall\.jpg$/);
    });
  });

describe("maths, on a device with no font for it", () => {
  it("has brackets as tall as what they hold", async () => {
    const page = await newPage(await serve());
    await page.goto(LONG_POST);
    await page.evaluate(() => document.fonts.ready);
    const brace = page.locator("mo", { hasText: "{" });
    const [own, cases] = [await brace.boundingBox(), await brace.locator("+ mtable").boundingBox()];
    assert.ok(own.height > 0.8 * cases.height, `${own.height} of ${cases.height}`);
  });
});

describe("in Firefox", () => {
  it("the switch changes the colours, and they last", async () => {
    const [origin, firefox] = [await serve("cards", { accent: "teal" }), await startFirefox()];
    const colours = () =>
      firefox.evaluate(
        '["body", ".banner"].map((part) => getComputedStyle(document.querySelector(part)).backgroundColor)',
      );
    await firefox.open(origin);
    const light = await colours();
    await firefox.click("button.mode");
    await firefox.open(`${origin}/welcome.html`);
    const dark = await colours();
    assert.deepEqual([light[0], dark[0]], ["rgb(255, 255, 255)", "rgb(18, 20, 26)"]);
    assert.match(`${light[1]} ${dark[1]}`, /^oklch\(0\.36 .* oklch\(0\.29 /);
  });
});
