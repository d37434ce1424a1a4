// Files that land among the posts without anyone meaning to publish them.
import type { PendingEntry, Report } from "blosxom-ts";

/** Syncthing, Dropbox, Nextcloud, ownCloud, Seafile, Synology, Resilio, Obsidian and git's merge tools. */
const CONFLICT =
  /\.sync-conflict-\d|\([^()/]*(conflicted copy|case conflict|sfconflict|in konflikt stehende|copie en conflit|copia en conflicto|競合コピー|冲突副本)[^()/]*\)|[_-]conflict[-_]\d{4}|\d_(case|type)?conflict\.\w+$|\.conflict\d*\.\w+$|[._](backup|base|local|remote)[._]\d{2,}\.\w+$/i;

/** What iCloud, Google Drive, OneDrive and file managers add to a copy's name. A real post can end so too. */
const COPY =
  /( \d+| ?\(\d+\)|[ -]+(copy|kopie|copie|copia)( \(?\d+\)?)?|-(desktop|laptop)-\w+|-[\w’'-]*macbook[\w -]*)(?=\.\w+$)/i;

/** These in any case. The others are also words that a post is named after, so they count only in capitals. */
const REPOSITORY_FILE =
  /^(readme|licen[cs]e|unlicense|code[-_]of[-_]conduct|pull_request_template|issue_template|cmakelists)([._-][a-z]{2,3}([-_]\w+)?)?$/i;
const IN_CAPITALS =
  /^(AGENTS|AUTHORS|CHANGELOG|CHANGES|CLAUDE|CONTRIBUTING|CONTRIBUTORS|COPYING|COPYRIGHT|HISTORY|INSTALL|LICENSE-.*|NOTICE|SECURITY|SUPPORT|TODO)$/;

const SET_ASIDE =
  /(^|\/)(_(trash|private|hidden|unpublished)|#recycle|@eaDir|\$RECYCLE\.BIN|__MACOSX)\/|__trashed(-\d+)?(\.\w+$|\/)/i;

function reasonFor(entry: PendingEntry, byFile: () => ReadonlyMap<string, PendingEntry>): string | undefined {
  const { file, name, meta, title } = entry;
  if (CONFLICT.test(file))
    return "This is a sync tool's conflict copy, so it is a draft. Merge it into the original, and remove it.";
  if (SET_ASIDE.test(file))
    return "This was set aside or deleted, by its path, so it is a draft. Move or rename it to publish it.";
  if (
    (REPOSITORY_FILE.test(name) || IN_CAPITALS.test(name) || file === "requirements.txt") &&
    Object.keys(meta).length === 0
  )
    return "This looks like a repository's own file, so it is a draft. Give it a title or a date in its metadata to publish it.";
  const original = COPY.test(file) ? byFile().get(file.replace(COPY, "")) : undefined;
  return original?.title === title && original.meta.date === meta.date
    ? "This looks like a copy or a sync conflict of the post with the same name, title and date, so it is a draft. Remove it, or give it its own title."
    : undefined;
}

export function draftNonPosts(entries: readonly PendingEntry[], report: Report): void {
  let byFile: Map<string, PendingEntry> | undefined;
  const all = (): Map<string, PendingEntry> => {
    byFile ??= new Map(entries.map((entry) => [entry.file, entry]));
    return byFile;
  };
  for (const entry of entries) {
    const message = entry.status === "draft" ? undefined : reasonFor(entry, all);
    if (!message) continue;
    entry.status = "draft";
    report({ file: entry.file, severity: "warning", message });
  }
}
