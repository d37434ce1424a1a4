// Requests a second for one post.
import assert from "node:assert/strict";
import { COUNT } from "./builds.js";
import { atLeast, freePort, get, report, rounds, serve, timed, withServer, write } from "./measure.js";
import { corpus, koaApps, ourSite } from "./sites.js";

const CONNECTIONS = [16, 64];

function rateOf(url, connections, seconds) {
  const output = timed("wrk", ["-t1", `-c${connections}`, `-d${seconds}s`, url]).stdout;
  assert.doesNotMatch(output, /Non-2xx|Socket errors/);
  return Number(/Requests\/sec:\s+([\d.]+)/.exec(output)[1]);
}

/** Runs `work` with the origin of each server, while they are all up. */
function withServers([first, ...rest], work, origins = {}) {
  if (!first) return work(origins);
  const [name, start] = first;
  return start(({ origin }) => withServers(rest, work, { ...origins, [name]: origin }));
}

/** Of 21 posts, the one of middling length, since a long one would hide our share of the work. */
async function usualPost(origin) {
  const posts = [];
  for (let i = 0; i < 21; i++)
    posts.push([`/topic7/post${7 + 20 * i}.html`, await get(`${origin}/topic7/post${7 + 20 * i}.html`)]);
  return posts.sort(([, a], [, b]) => a.length - b.length)[10];
}

export async function serving(work, count) {
  const dir = ourSite(work, "ours", corpus(work, COUNT));
  const [url, body] = await serve(dir, ({ origin }) => usualPost(origin));
  const [cwd, port] = [koaApps(work, dir, body), await freePort()];
  write(cwd, {
    "nginx.conf": `daemon off; master_process off; pid pid; events {} http { access_log off; server { listen 127.0.0.1:${port}; root .; try_files /index.html =404; } }`,
  });
  const app = (file) => async (use) => {
    const own = await freePort();
    return withServer(process.execPath, [file, own], { cwd, port: own }, use);
  };
  const servers = {
    nginx: (use) => withServer("nginx", ["-p", cwd, "-e", "stderr", "-c", "nginx.conf"], { cwd, port }, use),
    serve: (use) => serve(dir, use),
    "bare Koa": app("bare.mjs"),
    blogMiddleware: app("middleware.mjs"),
  };
  const results = await withServers(Object.entries(servers), async (origins) => {
    for (const origin of Object.values(origins)) assert.equal(await get(origin + url), body);
    // Until V8 has compiled the path.
    for (const origin of Object.values(origins)) rateOf(origin + url, 16, 3);
    // Many short turns, since the machine's speed changes within seconds.
    const turn = (origin) => () =>
      Object.fromEntries(CONNECTIONS.map((each) => [each, rateOf(origin + url, each, 1)]));
    return rounds(
      count * 6 + 1,
      Object.fromEntries(Object.entries(origins).map(([name, origin]) => [name, turn(origin)])),
    );
  });
  for (const [ours, peer, limit] of [
    ["serve", "bare Koa", 0.75],
    ["blogMiddleware", "bare Koa", 0.7],
    ["serve", "nginx"],
  ])
    for (const connections of CONNECTIONS) {
      const ratio = results.ratio(ours, peer, connections);
      const rates = [ours, peer].map((name) => results.of(name, connections).toFixed(0));
      report(
        `${ours} with ${connections} connections, against ${peer}`,
        ratio,
        `${rates.join(" and ")} requests/s`,
        limit && atLeast(ratio, limit),
      );
    }
}
