// The posts that the trial of the new config has lost, whatever the engine.
import path from "node:path";
import { SHARED_ADDRESS } from "../../core/content/index/catalog.ts";
import type { Snapshot } from "../../core/content/snapshot.ts";
import { decodePath, hasFrontMatter } from "../../kit/index.ts";
import { compile } from "../../plugins/http/rules/compile.ts";
import { CONTROL_IN_ADDRESS, PERMALINKS_IN_DOUBT } from "../../plugins/migrate/engines/options.ts";
import type { Found } from "./found.ts";
import { filesBelow, textAt } from "./readers/shared/files.ts";
import { someOf } from "./report.ts";

/** The files among the posts that look like posts and are not read, if those are most. A reader names the few that it leaves out. */
function unreadPosts({ sources, index }: Snapshot, entries: string): string[] {
  const read = new Set([...sources.values(), ...index.others.values()].map((source) => source.path));
  const all = filesBelow(entries).filter((name) => /\.(mdx?|markdown)$/.test(name));
  const unread = all.filter((name) => {
    const file = path.join(entries, name);
    return !read.has(file) && hasFrontMatter(textAt(file));
  });
  return unread.length * 2 > all.length ? unread : [];
}

/** The files that have errors, and are neither an entry nor published as they are. */
function heldBack({ sources, index }: Snapshot): string[] {
  const read = new Set([...index.allLanguages.map(({ file }) => file), ...index.others.keys()]);
  return index.problems.flatMap(({ severity, file }) =>
    severity === "error" && sources.has(file) && !read.has(file) ? file : [],
  );
}

function redirectedPosts({ index }: Snapshot, { options }: Found): string[] {
  const rules = compile(Array.isArray(options.rules) ? options.rules : []).filter(
    ({ override }) => override.redirect !== undefined,
  );
  return index.all.flatMap(({ file, url, status }) =>
    status !== "draft" && rules.some(({ pattern }) => pattern.test(decodePath(url))) ? file : [],
  );
}

/** Each as a sentence for the report's first warning. */
export function lossesIn(snapshot: Snapshot, found: Found): string[] {
  const { problems } = snapshot.index;
  const ofKind = (wanted: string): string[] =>
    problems.flatMap(({ kind, file }) => (kind === wanted ? file : []));
  const losses: [files: string[], start: string][] = [
    [ofKind(PERMALINKS_IN_DOUBT), "This is not followed: the permalink of"],
    [ofKind(SHARED_ADDRESS), "These have moved, since another post has the same address:"],
    [ofKind(CONTROL_IN_ADDRESS), "These have moved, since no address can have a control character:"],
    [
      redirectedPosts(snapshot, found),
      "Nobody can read these, since a redirect in the config's rules covers them:",
    ],
    [heldBack(snapshot), "These are held back, until the errors that check names are corrected:"],
    [unreadPosts(snapshot, found.entries), "Most files among the posts are not read:"],
  ];
  return losses.flatMap(([files, start]) =>
    files.length > 0 ? `${start} ${someOf([...new Set(files)], 3)}.` : [],
  );
}
