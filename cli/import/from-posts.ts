// What the posts themselves show of the old site.

import { isNo, isYes, textOf } from "../../core/content/files/front-matter/values.ts";
import type { Snapshot } from "../../core/content/snapshot.ts";
import { groupBy } from "../../core/util/group-by.ts";
import type { Entry } from "../../index.ts";
import { hasDate } from "../../plugins/migrate/engines/shared/front-matter.ts";
import { textAt } from "./readers/shared/files.ts";
import { someOf } from "./report.ts";

/** Where the settings name no zone: one with the offsets that the dates have, the machine's if it will do. */
export function zoneOf(entries: readonly Entry[], machine: string): string {
  const typed = entries.flatMap(({ meta, date }) => {
    const offset = /\d ?(Z|[+-]\d\d:?\d\d)$/
      .exec(textOf(meta.date) ?? "")?.[1]
      ?.replace("Z", "+00:00")
      .replace(/(\d\d)(\d\d)/, "$1:$2");
    return offset ? { date, offset } : [];
  });
  const sample = typed.filter((_, i) => i % Math.ceil(typed.length / 40) === 0);
  const fit = (timeZone: string): number => {
    const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
    return sample.filter(({ date, offset }) =>
      format.format(date).replace(/GMT$/, "GMT+00:00").endsWith(offset),
    ).length;
  };
  const usual =
    "UTC Europe/Berlin Europe/London Europe/Helsinki Europe/Moscow Asia/Kolkata Asia/Bangkok Asia/Shanghai Asia/Tokyo Australia/Sydney Pacific/Auckland America/Sao_Paulo America/New_York America/Chicago America/Denver America/Los_Angeles";
  const fits = (sample.length > 0 ? [machine, ...usual.split(" ")] : []).map((zone) => ({
    zone,
    count: fit(zone),
  }));
  return fits.sort((a, b) => b.count - a.count)[0]?.zone ?? machine;
}

/** Notes on the files that have words, and are not published. */
export function unpublishedNotes({ index }: Snapshot): string[] {
  const unread = [...index.others].flatMap(([name, { verbatim, path: file }]) =>
    verbatim ? [] : { name, file },
  );
  const markup = groupBy(
    unread.map(({ name }) => name),
    (name) => /\.(adoc|asciidoc|mdx|org|rst|textile)$/i.exec(name)?.slice(1) ?? [],
  );
  const sections = unread.filter(
    ({ name, file }) =>
      /(^|\/)_index\.(?!(\w+\.)?(md|markdown)$)|^index\.md$/.test(name) &&
      /\w/u.test(textAt(file).replace(/^\s*(---|\+\+\+).*?\n\1/s, "")),
  );
  const held = index.problems.filter(
    ({ message, severity }) => severity === "warning" && /(?<!original )is a draft/.test(message),
  );
  return [
    ...[...markup].map(
      ([extension, names]) =>
        `No format reads .${extension}: ${someOf(names, 4)}. Convert them to Markdown, for example with pandoc.`,
    ),
    ...(sections.length > 0
      ? [
          `A list has no text of its own here: ${someOf(
            sections.map(({ name }) => name),
            4,
          )}. Move the text to a page.`,
        ]
      : []),
    ...(held.length > 0
      ? [
          `These are drafts, in case they were not meant for everybody: ${someOf(
            held.map(({ file }) => file),
            4,
          )}. The check says how to publish each.`,
        ]
      : []),
  ];
}

/** The author's mark wins, but an address that answered must not go in silence. */
export function markedDraftNotes({ index }: Snapshot): string[] {
  const marked = index.all.flatMap(({ status, meta, file }) =>
    status === "draft" && (isYes(meta.draft) || isNo(meta.published)) ? file : [],
  );
  return marked.length > 0
    ? [
        `These are marked as drafts, so their addresses do not answer: ${someOf(marked, 4)}. If the old site served one in spite of its mark, remove the mark.`,
      ]
    : [];
}

/** Most engines publish a post before its date, unless the site's code holds it back. */
export function scheduledNotes({ index }: Snapshot): string[] {
  const files = index.all.flatMap(({ status, file }) => (status === "scheduled" ? file : []));
  return files.length > 0
    ? [`These wait for their dates: ${someOf(files, 4)}. If the old site showed them, set showFutureEntries.`]
    : [];
}

/** A folder's mark or another key can outweigh a post's own word. */
export function overruledNotes({ index }: Snapshot): string[] {
  const files = index.all.flatMap(({ status, meta, file }) =>
    status === "draft" && isNo(meta.draft) ? file : [],
  );
  return files.length > 0
    ? [
        `These say \`draft: false\`, but their folder or another key makes them drafts: ${someOf(files, 4)}. Remove that mark if the old site served them.`,
      ]
    : [];
}

/** A clone gives every file the same time, so such posts would all seem new. */
export function undatedNotes({ index }: Snapshot): string[] {
  const undated = index.all.flatMap((entry) =>
    entry.status === "published" && !hasDate(entry) ? entry.file : [],
  );
  return undated.length > 0
    ? [
        `These have no date that can be read, so their files' times are used: ${someOf(undated, 4)}. Give each a date.`,
      ]
    : [];
}
