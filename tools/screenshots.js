// Makes the manual's pictures of the three looks: node tools/screenshots.js
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { createBlog } from "blosxom-ts";
import { blogMiddleware } from "blosxom-ts/koa";
import { defaultPlugins } from "blosxom-ts/plugins";
import Koa from "koa";
import { chromium } from "playwright-core";
import sharp from "sharp";
import { landscape } from "./landscapes.js";

const DOCS = fileURLToPath(new URL("../docs/", import.meta.url));
const POSTS = [
  [
    "Three days on the ridge",
    "walks",
    "We left the road at dawn, and did not see another until the third evening. The map was right about everything but the water.",
  ],
  [
    "The lake before breakfast",
    "mornings",
    "Mist lies on the water until eight, and the far shore comes out one hill at a time.",
  ],
  [
    "What to carry, and what to leave",
    "gear",
    "After ten years of long walks, the list fits on one side of a card.",
  ],
  ["Dry country", "walks", "Nothing grows above the knee here, so the light has the hills to itself."],
  ["Walking by moonlight", "nights", "Give your eyes twenty minutes, and you will not want the torch."],
  ["A week of rain", "weather", "The forest is at its best when nobody else wants to be in it."],
  ["The last warm evening", "autumn", "One more hour on the hill, and then the long way down."],
];
const SHAPES = [
  [1800, 1150],
  [1100, 1400],
  [1800, 1200],
  [1400, 1400],
  [1800, 1100],
  [1200, 1400],
  [1800, 1200],
];
const SECTIONS = ["Getting there", "The first night", "Finding water", "The way down"];

async function writeBlog(entries) {
  for (const [i, [title, tag, opening]] of POSTS.entries()) {
    const folder = path.join(entries, `post-${i}`);
    const sections = SECTIONS.map(
      (name) => `## ${name}\n\n${POSTS.map(([, , text]) => text).join(" ")}\n\n${`${opening} `.repeat(3)}`,
    );
    const front = `title: ${title}\ndate: 2026-0${9 - i}-14\ntags: [${tag}]\ncover: cover.jpg`;
    fs.mkdirSync(folder);
    fs.writeFileSync(`${folder}/index.md`, `---\n${front}\n---\n${opening}\n\n${sections.join("\n\n")}`);
    fs.writeFileSync(`${folder}/cover.jpg`, await landscape(i, ...SHAPES[i]));
  }
}

/** The home page on a desktop, and a post on a phone in the dark. */
async function shotsOf(browser, entries, theme) {
  const plugins = defaultPlugins({ theme: { lists: "summaries" } });
  const blog = await createBlog({
    title: "Field notes",
    description: "Long walks, and what they teach",
    entries,
    theme,
    plugins,
  });
  const server = new Koa().use(blogMiddleware(blog)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const shots = [];
  for (const [url, width, colorScheme] of [
    ["/", 1280, "light"],
    ["/post-0/", 390, "dark"],
  ]) {
    const page = await browser.newPage({ viewport: { width, height: 900 }, colorScheme });
    await page.goto(`http://127.0.0.1:${server.address().port}${url}`, { waitUntil: "networkidle" });
    shots.push(await page.screenshot());
    await page.close();
  }
  server.close();
  await blog.close();
  return shots;
}

async function saveRow(name, shots, width) {
  const [gap, parts] = [28, []];
  let left = gap;
  for (const input of shots) {
    parts.push({ input, left, top: gap });
    left += (await sharp(input).metadata()).width + gap;
  }
  const ground = sharp({
    create: { width: left, height: 900 + 2 * gap, channels: 3, background: "#c9ccd3" },
  });
  await sharp(await ground.composite(parts).png().toBuffer())
    .resize(width)
    .webp({ quality: 82 })
    .toFile(DOCS + name);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "blosxom-"));
process.chdir(scratch);
fs.mkdirSync("posts");
await writeBlog("posts");
const browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
const all = {};
for (const theme of [undefined, "cards", "photos"]) {
  all[theme ?? "default"] = await shotsOf(browser, "posts", theme);
  await saveRow(`look-${theme ?? "default"}.webp`, all[theme ?? "default"], 1400);
}
await saveRow("screenshot.webp", [all.cards[0], all.default[1], all.photos[0]], 1800);
await browser.close();
fs.rmSync(scratch, { recursive: true });
