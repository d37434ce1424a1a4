// Posts whose audience is another post's. This runs after every plugin.
import { isPast } from "../../cache/recorder.ts";
import type { Settings } from "../../config/types.ts";
import { groupBy } from "../../util/group-by.ts";
import { composed } from "../../util/paths.ts";
import { splitLanguage, translationKeyOf } from "../files/languages.ts";
import type { PendingEntry, Report } from "../types.ts";
import { audiencesOf } from "./audiences.ts";

const pathOf = ({ folder, name }: { folder: string; name: string }): string => `/${folder}/${name}`;

const isUndated = ({ dateSource }: PendingEntry): boolean =>
  dateSource === "mtime" || dateSource === "recorded";

/** A translation has its original's audiences. `broken` has the texts of the posts that an error hides. */
export function followOriginals(
  entries: readonly PendingEntry[],
  broken: ReadonlyMap<string, string | undefined>,
  settings: Settings,
  report: Report,
): void {
  const first = settings.languages[0]?.tag;
  const byPath = groupBy(broken.keys(), (file) => [pathOf(splitLanguage(composed(file), settings))]);
  const keyed = [...broken].filter(([, text]) => text === undefined || /translationkey/i.test(text));

  for (const [key, group] of groupBy(entries, (entry) =>
    broken.has(entry.file) ? [] : [translationKeyOf(entry)],
  )) {
    const own = group.find(({ language }) => language === first);
    const original = own ?? group.find(({ dateSource }) => dateSource !== "mtime");
    for (const entry of group.filter(({ language, status }) => language !== first && status !== "draft")) {
      const { file } = entry;
      const lost = own
        ? undefined
        : (byPath.get(pathOf(entry))?.[0] ??
          keyed.find(([, text]) => key !== pathOf(entry) && (text?.includes(key) ?? true))?.[0]);
      if (lost) {
        entry.status = "draft";
        const message = `This is a draft while its original, ${lost}, is held back. Mend that file's error.`;
        report({ file, severity: "warning", message });
      } else if (original && original.language !== entry.language) {
        entry.visibleTo ??= original.visibleTo;
        // A plugin may have given it its original's date. If none has, it must not come out first.
        const isDue = settings.showFutureEntries || isPast(original.date);
        if (entry.dateSource === "mtime" && (audiencesOf(original)?.length === 0 || !isDue))
          entry.status = "draft";
        if (original.status !== "draft" || audiencesOf(entry)?.length === 0) continue;
        const message = `This is published, although its original is a draft. To hide it too, write \`draft: true\`.`;
        report({ file, severity: "warning", message });
      }
    }
  }
}

/** Posts with no date that look like translations or parts of a hidden post, but whose names do not say so. */
export function doubtUndated(entries: readonly PendingEntry[], settings: Settings, report: Report): void {
  const hidden = entries.filter(audiencesOf);
  if (hidden.length === 0) return;
  const [first, tags] = [settings.languages[0]?.tag, settings.languages.map(({ tag }) => tag.toLowerCase())];
  const byPath = groupBy(entries, (entry) => [pathOf(entry)]);
  const hiddenIn = groupBy(hidden, ({ folder }) => [folder]);
  const open = entries.filter((entry) => !audiencesOf(entry) && hiddenIn.has(entry.folder));
  const withDates = new Set(open.flatMap((entry) => (isUndated(entry) ? [] : entry.folder)));
  for (const entry of open.filter((each) => isUndated(each) && each.status === "published")) {
    const { file, folder, language } = entry;
    const [, name = "", mark, tag = ""] = /^(.+)([._-])([a-z]{2}(?:-\w+)?)$/i.exec(entry.name) ?? [];
    const isTagged = mark === "." || tags.includes(tag.toLowerCase());
    const original = isTagged ? byPath.get(pathOf({ folder, name }))?.find(audiencesOf) : undefined;
    const neighbour = hiddenIn.get(folder)?.find((other) => !isUndated(other) && other.language === first);
    const isOrphan =
      language !== first && !entry.meta.translationkey && byPath.get(pathOf(entry))?.length === 1;
    if (original) {
      entry.status = "draft";
      const message = `This looks like a translation of ${original.file}, which is hidden, so it is a draft. Name it as in "${name}.${tag}.md" for one of the blog's languages, or give it a date.`;
      report({ file, severity: "warning", message });
    } else if (neighbour && (isOrphan || (folder !== "" && neighbour.visibleTo && !withDates.has(folder)))) {
      const message = `This is public, although ${neighbour.file} beside it is hidden. If it belongs to that post, give it the same mark, or else give it a date.`;
      report({ file, severity: "warning", message });
    }
  }
}
