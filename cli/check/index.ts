import { claimStdout } from "../../core/adapters/stdout.ts";
import { PUBLISHING_FLAGS, siteFromFlags } from "../blog-flags.ts";
import { defineCommand, plural } from "../command.ts";
import { sortedProblems } from "../problems.ts";
import { compareWith } from "./against.ts";
import { checkBlog } from "./blog.ts";
import { withCauses } from "./links.ts";
import { formatReport } from "./report.ts";

const JSON_KEYS =
  "entries errors warnings against addresses answering problems file line severity kind message".split(" ");

export const command = defineCommand({
  flags: {
    all: { help: "Show every place, and not only the first few of each kind" },
    against: {
      value: "PATH",
      help: "List the addresses of an old built site or sitemap that no longer answer",
    },
    json: { help: "Print every problem as JSON" },
    ...PUBLISHING_FLAGS,
  },
  async run(values) {
    const write = claimStdout();
    const site = await siteFromFlags(values, { watch: true, log: () => undefined });
    const snapshot = await site.store.current();
    const { index } = snapshot;
    const old = values.against === undefined ? undefined : await compareWith(values.against, site, snapshot);
    const problems = [
      ...(old?.problems ?? []),
      ...index.problems,
      ...withCauses(await checkBlog(site, snapshot, true), snapshot, site.settings),
    ];
    for (const language of [undefined, ...site.settings.languages.slice(1)]) {
      const { content } = snapshot.viewFor(snapshot.audiences, language);
      for (const check of site.registry.checks) await check(content, (problem) => problems.push(problem));
    }
    const sorted = sortedProblems(problems, site.settings, snapshot.scanned.entries.files);
    const errors = sorted.filter(({ severity }) => severity === "error").length;
    const [entries, warnings] = [index.all.length, sorted.length - errors];
    const against = old && { addresses: old.all.length, answering: old.all.length - old.lost.length };
    const tally = against ? `Old addresses: ${against.answering} of ${against.addresses} answer.\n` : "";
    await write(
      values.json
        ? `${JSON.stringify({ entries, errors, warnings, against, problems: sorted }, JSON_KEYS, 2)}\n`
        : `${formatReport(sorted, values.all ?? false)}Checked ${plural(entries, "entry", "entries")}: ${plural(errors, "error")}, ${plural(warnings, "warning")}.\n${tally}`,
    );
    return errors > 0 ? 1 : 0;
  },
});
