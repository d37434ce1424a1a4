import path from "node:path";
import { checkOptions, must, type PendingEntry, type Plugin, type Report, type Setup } from "blosxom-ts";
import { appendDates, DATES_FILE, parseRecord, type Recorded } from "./record.ts";

export interface StableDatesOptions {
  /** Dates a new entry by its first commit, if that is earlier than its mtime. Default `true`. */
  git?: boolean;
}

type ReportError = (message: string, line?: number) => void;

/** Gives the entries that have no recorded date. */
function applyRecord(
  entries: readonly PendingEntry[],
  { dates }: Recorded,
  setup: Setup,
  reportError: ReportError,
): PendingEntry[] {
  return entries.filter((entry) => {
    const found = entry.dateSource === "mtime" ? dates.get(entry.file.normalize()) : undefined;
    if (!found) return entry.dateSource === "mtime";
    try {
      // Our own form needs no parser, which counts at ten thousand lines for each CGI request.
      const quick = new Date(found.text);
      entry.date = quick.toJSON() === found.text.replace("Z", ".000Z") ? quick : setup.parseDate(found.text);
      entry.dateSource = "recorded";
    } catch (error) {
      reportError((error as Error).message, found.line);
    }
    return false;
  });
}

async function update(
  entries: readonly PendingEntry[],
  report: Report,
  setup: Setup,
  file: string,
  useGit: boolean,
): Promise<void> {
  const reportError: ReportError = (message, line) =>
    report({ file: path.relative(setup.settings.entries, file), line, severity: "error", message });
  const text = setup.readText(file);
  const recorded = parseRecord(text ?? "");
  if (recorded.newer)
    return reportError("A later blosxom-ts wrote this file, so it is left alone. Upgrade to read it.");
  for (const line of recorded.badLines)
    reportError("This line is ignored. Write it as: 2024-03-01T09:30:00Z folder/post.txt", line);

  // A draft gets its date when it is published, and a scheduled post can still be moved.
  const fresh = applyRecord(entries, recorded, setup, reportError).filter(
    ({ status, date }) => status === "published" && date.getTime() <= Date.now(),
  );
  if (fresh.length === 0) return;
  const commits = useGit ? (await import("./git.ts")).firstCommits(setup.settings.entries) : undefined;
  if (commits === "shallow")
    setup.log.warn(
      "This clone is shallow, so new entries are dated by their files. Run git fetch --unshallow first.",
    );
  for (const entry of fresh) {
    const first = commits instanceof Map ? commits.get(entry.file.normalize()) : undefined;
    if (first && first < entry.date) entry.date = first;
    entry.dateSource = "recorded";
  }
  try {
    appendDates(file, text, new Map(fresh.map(({ file: name, date }) => [name.normalize(), date])));
  } catch (error) {
    reportError(
      `Cannot record new dates (${(error as NodeJS.ErrnoException).code}). Make this file and its folder writable.`,
    );
  }
}

/**
 * Records the first date of each entry that has only its mtime, in `state/dates.txt`, so that an edit
 * or a `git clone` does not re-date it.
 * @example plugins: [defaultPlugins(), stableDates()]
 */
export function stableDates(options: StableDatesOptions = {}): Plugin {
  const { git = true } = checkOptions("stableDates()", options, { git: must.boolean });
  return {
    name: "stableDates",
    cacheable: true,
    pure: true,
    // After pages, which have no date, and before permalinks, which use one.
    order: { setup: { when: "late", before: "permalinks" } },
    setup(setup) {
      const file = path.join(setup.settings.stateDir, DATES_FILE);
      setup.amend((entries, report) => update(entries, report, setup, file, git));
    },
  };
}
