// npm run bench [-- NAME...]. ROUNDS sets how often each contender runs, and TMPDIR where the files go.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { build, eleventy } from "./builds.js";
import { cgi, cgiSearch } from "./cgi.js";
import { HUGO, timed } from "./measure.js";
import { scale } from "./scale.js";
import { searchQuality } from "./search-quality.js";
import { server } from "./server.js";
import { serving } from "./serving.js";
import { staticSearch } from "./static-search.js";

const BENCHMARKS = { build, eleventy, serving, cgi, cgiSearch, staticSearch, searchQuality, server, scale };
const NEEDED = [
  "/usr/bin/chromium",
  "/usr/bin/wrk",
  "/usr/bin/time",
  "/usr/sbin/nginx",
  "/usr/lib/cgi-bin/blosxom",
];

const chosen =
  process.argv.length > 2
    ? process.argv.slice(2)
    : Object.keys(BENCHMARKS).filter((name) => name !== "searchQuality" || process.env.BLOGS);
if (!chosen.every((name) => Object.hasOwn(BENCHMARKS, name)))
  throw new Error(`Choose from: ${Object.keys(BENCHMARKS).join(", ")}`);
if (!NEEDED.every((file) => fs.existsSync(file))) {
  throw new Error(
    "Install the peers first: sudo apt-get install blosxom chromium libcgi-pm-perl nginx-light time wrk",
  );
}

const work = fs.mkdtempSync(path.join(os.tmpdir(), "blosxom-bench-"));
try {
  console.log(
    `${os.availableParallelism()} cores of ${os.cpus()[0].model}; Node ${process.version}; ${timed(HUGO, ["version"]).stdout.split(/[-+]/)[0]}\n`,
  );
  console.log("| Work | Median | Measured | Target |\n|---|---|---|---|");
  for (const name of chosen) await BENCHMARKS[name](work, Number(process.env.ROUNDS ?? 5));
} finally {
  fs.rmSync(work, { recursive: true, force: true });
}
