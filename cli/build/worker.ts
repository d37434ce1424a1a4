import fs from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { runWorker } from "../../core/build/worker.ts";
import { siteFromFlags } from "../blog-flags.ts";
import { inspect } from "../check/post.ts";

// The main thread has said all that set-up has to say.
let quiet = true;
const site = await siteFromFlags(workerData, {
  mode: "build",
  log: (line) => quiet || fs.writeSync(2, `${line}\n`),
});
quiet = false;
if (parentPort) runWorker(site, parentPort, inspect);
