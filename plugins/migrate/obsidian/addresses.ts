// Addresses with dashes in place of the spaces and punctuation of a file's name.
import { unescape as decode } from "node:querystring";
import { escapePath, type PendingEntry, type Report } from "blosxom-ts";

/** Capitals stay: a disk that ignores case would take `Tea.html`, which redirects, and `tea.html` for one file. */
export function readableName(name: string): string {
  const [, stem = "", extension = ""] = /^(.*?)(\.[a-z\d]+)?$/is.exec(name) ?? [];
  if (/^[\p{L}\p{M}\p{N}_.-]*$/u.test(stem)) return name;
  const words = stem.replace(/['’]/g, "").match(/[\p{L}\p{N}_](?:[\p{L}\p{M}\p{N}_]|\.(?=[\p{L}\p{N}]))*/gu);
  const dashed = words?.join("-") ?? "";
  // Nothing is left of a name such as an emoji, and the others mean something else to a host.
  return (/^(|index|404|500)$/i.test(dashed) ? stem.replace(/\s+/g, "-") : dashed) + extension;
}

/** `entries` are all of the blog's, since none may lose the address that it has. */
export function giveReadableAddresses(
  notes: readonly PendingEntry[],
  entries: readonly PendingEntry[],
  report: Report,
): void {
  const holders = new Map(entries.map(({ url, file }) => [url, file]));
  for (const note of notes) {
    if (note.errorStatus || note.meta.permalink !== undefined) continue;
    const url = escapePath(decode(note.url).split("/").map(readableName).join("/"));
    const holder = holders.get(url) ?? note.file;
    if (holder === note.file) note.url = url;
    else {
      const message = `${holder} has the address ${url}, so this note is at ${note.url}. Give it a slug, or another name.`;
      report({ file: note.file, severity: "warning", message });
    }
  }
}
