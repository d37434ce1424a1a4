// A new process for each request, with its cache on disk.
import assert from "node:assert/strict";
import path from "node:path";
import { COUNT } from "./builds.js";
import { atMost, CLI, report, rounds, timed, write } from "./measure.js";
import { queriesOf } from "./queries.js";
import { corpus, ourSite } from "./sites.js";

function request(command, args, config, url, expected) {
  const [PATH_INFO, QUERY_STRING = ""] = url.split("?");
  const env = { GATEWAY_INTERFACE: "CGI/1.1", REQUEST_METHOD: "GET", SERVER_NAME: "localhost" };
  const result = timed(command, args, {
    env: { ...env, PATH_INFO, QUERY_STRING, BLOSXOM_CONFIG_FILE: config },
  });
  assert.ok(result.stdout.includes(expected), `${url} lacks ${expected}`);
  return result;
}

const ours = (dir, url, expected) =>
  request(process.execPath, [CLI, "cgi"], path.join(dir, "blosxom.config.ts"), url, expected);

async function compare(work, count, contenders, limit) {
  await rounds(3, contenders);
  const results = await rounds(count * 6 + 1, contenders);
  const names = Object.keys(contenders);
  const ratio = results.ratio(...names, "seconds");
  const times = names.map((name) => `${(results.of(name, "seconds") * 1000).toFixed(0)} ms`);
  report(work, ratio, times.join(" and "), atMost(ratio, limit));
}

export async function cgi(work, count) {
  for (const [size, limit] of [
    [1000, 1.4],
    [10_000, 0.6],
  ]) {
    const entries = corpus(work, size, "txt");
    const dir = ourSite(work, `cgi-${size}`, entries);
    write(dir, {
      "blosxom.conf": `$datadir = '${entries}'; $plugin_dir = ''; $url = 'https://example.org'; 1;`,
    });
    const last = `: ${size - 40}<`;
    const contenders = {
      ours: () => ours(dir, "/", last),
      Perl: () => request("perl", ["/usr/lib/cgi-bin/blosxom"], path.join(dir, "blosxom.conf"), "/", last),
    };
    await compare(`CGI home page at ${size} entries, against Perl Blosxom`, count, contenders, limit);
  }
}

/** Each request has a query of its own. */
export async function cgiSearch(work, count) {
  const entries = corpus(work, COUNT);
  const dir = ourSite(work, "ours", entries);
  const queries = queriesOf(entries, count * 6 + 6);
  const search = () => ours(dir, `/search/?q=${queries.pop()}`, "Results for");
  const first = search().seconds;
  report("The first CGI search, with no cache", first, "s", atMost(first, 2));
  timed(process.execPath, [CLI, "warm"], { cwd: dir });
  const warmed = search().seconds;
  report("The first CGI search after blosxom warm", warmed, "s", atMost(warmed, 1));
  const home = () => ours(dir, "/", `: ${COUNT - 1}<`);
  await compare("A later CGI search, against the home page", count, { search, home }, 2);
}
