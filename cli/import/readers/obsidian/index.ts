import fs from "node:fs";
import path from "node:path";
import { readText } from "../../../../core/content/files/decode.ts";
import { pathBelow } from "../../../../core/util/disk-paths.ts";
import { BlogError } from "../../../../core/util/errors.ts";
import { isRecord } from "../../../../core/util/options.ts";
import { statOf } from "../../../../core/util/stamp.ts";
import { plural } from "../../../command.ts";
import { shortPath } from "../../../problems.ts";
import type { Found, Reader } from "../../found.ts";
import { someOf } from "../../report.ts";
import { hasMarkedNotes } from "./detection.ts";

/** Such a folder belongs to the site around it, though that be a vault too. */
const OF_A_SITE = /^(_posts|content|entries|source)$/;

/** Also from a folder in it, which as plain posts would show its comments. */
function vaultAround(folder: string): string | undefined {
  if (statOf(path.join(folder, ".obsidian"))?.isDirectory()) return folder;
  const above = path.dirname(folder);
  return above === folder || OF_A_SITE.test(path.basename(folder)) ? undefined : vaultAround(above);
}

function settingsIn(vault: string, name: string, notes: string[]): unknown {
  const file = path.join(vault, ".obsidian", name);
  try {
    return JSON.parse(readText(file, undefined) ?? "null");
  } catch {
    notes.push(
      `${shortPath(file)} is not JSON, so Obsidian's defaults were used. Correct it, and import again.`,
    );
    return undefined;
  }
}

function publicFolder(vault: string, root: string, entries: string | undefined): string | undefined {
  const named = entries ?? root;
  // Where notes are marked, the others are meant to be private.
  if (named === vault) return entries && !hasMarkedNotes(vault) ? "." : undefined;
  const folder = pathBelow(vault, named);
  if (folder && statOf(named)?.isDirectory()) return folder;
  throw new BlogError(
    `${shortPath(named)} is no folder of the vault, so name one as ${shortPath(vault)}/FOLDER.`,
  );
}

function howToPublish(vault: string, folder: string | undefined): string {
  if (folder === ".")
    return "Every note is public. To keep one private, give it the property `publish: false`.";
  const all =
    folder || hasMarkedNotes(vault)
      ? 'give obsidian() the option folder: "." in the config'
      : `import with --entries ${shortPath(vault)}`;
  return `To publish a note, give it the property \`publish: true\`. To publish a whole folder, import with --entries ${shortPath(vault)}/FOLDER. To publish every note, ${all}.`;
}

const countNotes = (vault: string): number =>
  fs
    .readdirSync(vault, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.md$/i.test(file) && !/(^|[\\/])(\.|node_modules[\\/])/.test(file)).length;

export const obsidian: Reader = {
  name: "an Obsidian vault",
  recognises: (root) => Boolean(statOf(root)?.isDirectory() && vaultAround(root)),
  read({ root, entries }): Found {
    const vault = vaultAround(root) ?? root;
    const folder = publicFolder(vault, root, entries);
    const carried = ["Wikilinks, embeds, tags, highlights, maths and backlinks. Comments stay private."];
    const notes = [howToPublish(vault, folder)];
    if (!vaultAround(root))
      notes.push(
        "It has no .obsidian folder, and was known by its notes. Only a folder named Templates is taken to hold templates, so move any others there.",
      );
    const app = settingsIn(vault, "app.json", notes);
    const plugins = settingsIn(vault, "community-plugins.json", notes);
    if (Array.isArray(plugins) && plugins.length > 0)
      notes.push(
        `Obsidian's plugins do not run here, so their queries and blocks show as code: ${someOf(plugins.map(String))}. Write out what a public note needs of them.`,
      );
    return {
      entries: vault,
      settings: { title: path.basename(vault) },
      options: { markdown: { breaks: !(isRecord(app) && app.strictLineBreaks === true), math: true } },
      plugins: { obsidian: { ...(folder && { folder }), readableAddresses: true } },
      carried,
      notes,
      finish({ all }) {
        const marked = folder ? `those in ${folder}, and those that are marked` : "those that are marked";
        const which =
          folder === "." ? "all but templates, drawings and those that say `publish: false`" : marked;
        carried.push(
          `${all.length} of ${plural(countNotes(vault), "note")}: ${which}. The others stay private.`,
        );
      },
    };
  },
};
