// What the new config must leave out, so that it publishes what Hugo did.
import type { Meta } from "../../../../index.ts";
import type { Found } from "../../found.ts";
import { someOf } from "../../report.ts";
import { hiddenByCascade, unfollowedKeys } from "./cascade.ts";
import { draftSections } from "./sections.ts";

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
  return { folders, files: [...files, ...served] };
}
