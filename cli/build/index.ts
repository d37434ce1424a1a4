import path from "node:path";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { claimStdout } from "../../core/adapters/stdout.ts";
import type { Built } from "../../core/build/page-builder.ts";
import { WorkerPool } from "../../core/build/worker-pool.ts";
import { audiencesOf } from "../../core/content/visibility/audiences.ts";
import { printable } from "../../core/util/log.ts";
import { PUBLISHING_FLAGS, siteFromFlags } from "../blog-flags.ts";
import { checkBlog } from "../check/blog.ts";
import { withCauses } from "../check/links.ts";
import { formatReport } from "../check/report.ts";
import { defineCommand, plural, UsageError } from "../command.ts";
import { limitWarnings } from "../hosts/limits.ts";
import { nameWarnings } from "../hosts/portable-names.ts";
import { formatProblems, hasErrors, shortPath, sortedProblems } from "../problems.ts";
import { logRejections } from "../rejections.ts";
import { lockFolder } from "./lock.ts";
import { cannotWrite, refuseSources } from "./output.ts";
import { buildSite } from "./site.ts";

const CLEAR_LINE = "\r\x1b[K";
const MOST_FAILURES = 20;
const MANY_PAGES = 10_000;

function lostPages(pages: readonly Built[], files: ReadonlySet<string>): string[] {
  const { length } = pages.filter(({ failure, file = "" }) => failure && !files.has(file));
  const why =
    "An old copy stays only if the config and plugins are as they were, and nothing else has left the site.";
  return length > 0 ? [`warn: The site lacks ${plural(length, "page")} that failed. ${why}`] : [];
}

export const command = defineCommand({
  flags: {
    out: { value: "DIR", help: "The folder to write (default: the config's build.out, or site)" },
    hosts: { value: "NAMES", help: "The hosts to write files for, in place of build.hosts: github,netlify" },
    force: { help: "Replace files there that no build wrote" },
    threads: { value: "N", help: "The most threads to use (default: one for each core)" },
    ...PUBLISHING_FLAGS,
  },
  async run(values) {
    if (values.threads !== undefined && !/^[1-9]\d*$/.test(values.threads))
      throw new UsageError(`--threads takes a whole number from 1 up, not "${values.threads}".`);
    // No core is free for V8's own threads, so they get less to do. That gains 7% of a build of real posts.
    setFlagsFromString("--no-turbo-inlining --no-parallel-scavenge");
    // V8 would take the objects of pages that are made together for long-lived, which costs a quarter more memory.
    setFlagsFromString("--no-allocation-site-pretenuring");
    // Node 20 optimises much that a rebuild will hardly run again. To wait longer gains 8% after a new post.
    if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=250000");
    const write = claimStdout();
    const site = await siteFromFlags(values, { mode: "build" });
    const wasRejected = logRejections(site.log);
    const out = path.resolve(values.out ?? site.settings.build.out);
    const { isTTY } = process.stderr;
    refuseSources(out, site.settings);
    // Before the entries are read, so that a build that has waited has the latest of them.
    const unlock = await lockFolder(out, () =>
      process.stderr.write(`Waiting for another build in ${shortPath(out)} to end.\n`),
    ).catch((error: unknown) => {
      throw cannotWrite(out, error);
    });
    const pool = new WorkerPool(
      () => new Worker(new URL("./build-worker.js", import.meta.url), { workerData: { ...values } }),
      values.threads === undefined ? undefined : Number(values.threads),
    );
    const built = await buildSite(site, pool, {
      out,
      force: values.force ?? false,
      onProgress(done, total) {
        // By default the heap may grow to four times what is alive. To collect it sooner costs 6% of the time.
        if (total > MANY_PAGES) setFlagsFromString("--heap-growing-percent=30");
        if (isTTY) process.stderr.write(`${CLEAR_LINE}Building ${done} of ${total}`);
      },
    }).finally(async () => {
      // After an error they may still be writing.
      await pool.terminate();
      unlock();
    });

    const { snapshot, pages, files, written, removed, rendered, threads, failures, notices } = built;
    const problems = [...snapshot.index.problems, ...pages.flatMap((page) => page.problems ?? [])];
    const findings = pages.flatMap((page) => page.findings ?? []);
    const leftOut = snapshot.index.all.filter((entry) => audiencesOf(entry)?.length).length;
    const { scanned } = snapshot;
    const mistakes = withCauses([...findings, ...(await checkBlog(site, snapshot))], snapshot, site.settings);
    const report = formatReport(
      sortedProblems(mistakes, site.settings, scanned.entries.files),
      false,
      "blosxom check --all",
    );
    const lines = [
      ...failures.slice(0, MOST_FAILURES).map((failure) => `error: ${failure}`),
      ...(failures.length > MOST_FAILURES ? [`error: and ${failures.length - MOST_FAILURES} more`] : []),
      ...lostPages(pages, files),
      ...notices.map((notice) => `warn: Not carried: ${notice}`),
      ...[
        ...pool.warnings,
        ...nameWarnings(files),
        ...limitWarnings(files, out, site.settings.build.hosts),
      ].map((warning) => `warn: ${warning}`),
      ...(leftOut > 0
        ? [`warn: Left out ${plural(leftOut, "post")} with visibleTo, since a static site has no audiences.`]
        : []),
      ...(site.settings.url
        ? []
        : ['warn: The config has no "url", so links start at /. Feeds and the sitemap need one.']),
    ];
    process.stderr.write(
      `${isTTY ? CLEAR_LINE : ""}${formatProblems(problems, site.settings, scanned.entries.files)}${report}${lines.map((line) => `${printable(line)}\n`).join("")}`,
    );
    const work = `${rendered} rendered on ${plural(threads, "thread")}, ${written} written, ${removed} removed`;
    await write(
      `Built ${plural(files.size, "file")} in ${shortPath(out)}: ${work}, in ${(performance.now() / 1000).toFixed(2)} s.\n`,
    );
    return failures.length > 0 || hasErrors(problems) || wasRejected() ? 1 : 0;
  },
});
