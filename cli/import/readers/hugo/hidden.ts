// What the new config must leave out, so that it publishes what Hugo did.
import { isYes, listOf, textOf } from "../../../../core/content/files/front-matter/values.ts";
import type { Meta } from "../../../../index.ts";
import { globSource } from "../../../../plugins/migrate/engines/hugo/exact-addresses.ts";
import { escapePattern } from "../../../../plugins/migrate/engines/shared/text.ts";
import type { Found } from "../../found.ts";
import { someOf } from "../../report.ts";
import { mapOf } from "../shared/files.ts";
import { hiddenByCascade, unfollowedKeys } from "./cascade.ts";
import { draftSections, unfollowedCascades } from "./sections.ts";

/** For `ignoreFiles`: the files of a language that is turned off, and those that a mount of content leaves out. */
export function unreadPatterns({ languages, disablelanguages, module }: Meta): string[] {
  const tags = [
    ...listOf(disablelanguages),
    ...Object.entries(mapOf(languages)).flatMap(([tag, own]) => (isYes(mapOf(own).disabled) ? tag : [])),
  ];
  const mounts = [mapOf(module).mounts ?? []]
    .flat()
    .map(mapOf)
    .filter(({ target }) => /^content\b/.test(textOf(target) ?? ""));
  // What one mount leaves out of a folder, another may take.
  const globs = mounts
    .filter(
      (mount) =>
        !mounts.some((other) => other !== mount && `${other.source}/`.startsWith(`${mount.source}/`)),
    )
    .flatMap(({ excludefiles = [], files = [] }) => [
      ...[excludefiles].flat().map(String),
      ...[files].flat().flatMap((glob) => /(?<=^! ).*/.exec(String(glob)) ?? []),
    ]);
  return [
    ...[...new Set(tags)].map((tag) => `\\.${escapePattern(tag)}\\.\\w+$`),
    ...globs.map((glob) => `^/content/${globSource(glob.replace(/^\//, ""))}(/|$)`),
  ];
}

/** `folders` are for `drafts.folders`, and `files` for `ignoreFiles`. Each choice gets its line in the report. */
export async function hiddenPosts(
  settings: Meta,
  entries: string,
  contents: ReadonlyMap<string, string>,
  languages: readonly string[],
  { carried, notes, unknownSettings }: Required<Pick<Found, "carried" | "notes" | "unknownSettings">>,
): Promise<{ folders: string[]; files: string[] }> {
  const { folders, files } = await hiddenByCascade(settings, contents, languages);
  if (folders.length + files.length > 0)
    carried.push(
      `What the config's cascade hid, in drafts.folders or ignoreFiles: ${someOf([...folders, ...files])}. Later files are not covered.`,
    );
  const keys = unfollowedKeys(settings);
  if (keys.length > 0)
    notes.push(
      `Posts do not get these keys from the config's cascade: ${someOf(keys)}. Write any that matters in their front matter.`,
    );
  const { served, inDoubt } = await draftSections(entries);
  if (served.length > 0)
    notes.push(
      `${someOf(served)} is in ignoreFiles, since as a draft it would hide all the posts beside it.`,
    );
  if (inDoubt.length > 0)
    unknownSettings.push(
      `that Hugo 0.123 and later serves the posts of a section which is a draft. To publish them, remove \`draft\` from ${someOf(inDoubt)}`,
    );
  for (const file of await unfollowedCascades(entries))
    unknownSettings.push(
      `the url, slug or target of the cascade in ${file}. One that hides posts hides all in its folder`,
    );
  return { folders, files: [...files, ...served] };
}
