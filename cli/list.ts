import { claimStdout } from "../core/adapters/stdout.ts";
import { printable } from "../core/util/log.ts";
import { Zone } from "../core/util/zone.ts";
import { BLOG_FLAGS, siteFromFlags } from "./blog-flags.ts";
import { defineCommand } from "./command.ts";
import { formatProblems } from "./problems.ts";

export const command = defineCommand({
  flags: { json: { help: "Print rows of { file, url, title, date, tags, status }" }, ...BLOG_FLAGS },
  async run(values) {
    const write = claimStdout();
    const { settings, store } = await siteFromFlags(values, { log: () => undefined });
    const zone = new Zone(settings.timezone);
    const { index, scanned } = await store.current();
    process.stderr.write(formatProblems(index.problems, settings, scanned.entries.files));
    const rows = index.all.map(({ file, url, title, date, tags, status, visibleTo }) => ({
      file,
      url,
      title,
      date: zone.iso(date),
      tags,
      status,
      ...(visibleTo && { visibleTo }),
    }));
    const lines = rows.map(
      (row) =>
        `${row.date.slice(0, 10)}  ${row.status.padEnd(9)}  ${row.url}  ${printable(row.title + (row.visibleTo ? ` (only for ${row.visibleTo.join(", ")})` : ""))}\n`,
    );
    await write(values.json ? `${JSON.stringify(rows, null, 2)}\n` : lines.join(""));
    return 0;
  },
});
