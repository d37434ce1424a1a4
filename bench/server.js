// A server's life at 10,000 posts.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { atMost, get, median, remove, report, rounds, serve } from "./measure.js";
import { queriesOf } from "./queries.js";
import { corpus, ourSite } from "./sites.js";

const POST = "/topic7/post5007.html";

async function crawl(origin) {
  const seen = new Set(["/"]);
  for (const url of seen) {
    const response = await fetch(origin + url);
    assert.equal(response.status, 200, url);
    for (const [, link] of (await response.text()).matchAll(
      /href="https:\/\/example\.org(\/[^"#]*[/.][^"#]*|\/[^"#]*\/)"/g,
    ))
      seen.add(link);
  }
  return seen.size;
}

async function millisecondsOf(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

async function editDelay(origin, file, i) {
  fs.appendFileSync(file, `\n\nEdit${i}.\n`);
  return millisecondsOf(async () => {
    for (let tries = 0; !(await get(origin + POST)).includes(`Edit${i}.`); tries++)
      assert.ok(tries < 50_000, "the edit never showed");
  });
}

/** Its answer may be by titles. Meanwhile another reader keeps asking for the home page, until the index is whole. */
async function firstSearch(origin) {
  const url = `${origin}/search?q=the`;
  const waits = [];
  let isWhole = false;
  const reader = (async () => {
    for (; !isWhole; await setTimeout(10)) waits.push(await millisecondsOf(() => get(origin)));
  })();
  const started = performance.now();
  const first = (await millisecondsOf(async () => assert.match(await get(url), /<mark>/))) / 1000;
  for (let tries = 0; (await fetch(url)).headers.has("retry-after"); tries++, await setTimeout(500))
    assert.ok(tries < 200, "the index was never ready");
  isWhole = true;
  const whole = (performance.now() - started) / 1000;
  await reader;
  return { first, whole, wait: Math.max(...waits) };
}

async function searchTime(url, queries) {
  const times = [];
  for (const query of queries) {
    times.push(await millisecondsOf(async () => assert.match(await get(`${url}?q=${query}`), /<mark>/)));
  }
  return median(times);
}

export async function server(work, count) {
  // Real posts have broken links, which the crawl would follow.
  const entries = corpus(work, 10_000, "md", true);
  const dir = ourSite(work, "server", entries);
  const file = path.join(entries, POST.replace(".html", ".md"));
  const original = fs.readFileSync(file);
  const session = async ({ origin, peak, startup }) => {
    const pages = await crawl(origin);
    const first = await firstSearch(origin);
    const queries = queriesOf(entries, 120);
    const search = await searchTime(`${origin}/search`, queries.slice(0, 60));
    const typed = await searchTime(`${origin}/search/results.json`, queries.slice(60));
    const searched = peak();
    const edits = [];
    for (let i = 0; i < 5; i++) edits.push(await editDelay(origin, file, i));
    fs.writeFileSync(file, original);
    return { startup, pages, ...first, search, typed, searched, edit: median(edits) / 1000 };
  };
  const results = await rounds(Math.min(count, 3), {
    ours: () => remove(dir, ".blosxom") ?? serve(dir, session),
  });
  const row = (title, key, detail, limit) =>
    report(title, results.of("ours", key), detail, limit && atMost(results.of("ours", key), limit));
  row("Server: first response, with no cache", "startup", "s");
  row(
    "Server: peak memory after a crawl and searches",
    "searched",
    `MB, ${results.of("ours", "pages")} addresses`,
    300,
  );
  row("Server: a saved edit shows", "edit", "s");
  row("Server: the first search is answered", "first", "s", 2);
  row("Server: the index is whole", "whole", "s");
  row("Server: another reader's longest wait meanwhile", "wait", "ms", 100);
  row("Server: a later search, as a page of 40", "search", "ms", 30);
  row("Server: a later search, as the reader types", "typed", "ms", 30);
}
