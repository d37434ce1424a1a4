// What other disks and hosts will make of the site's file names.
import { ancestry, folderOf } from "../../core/util/paths.ts";

export const REFUSED = /[#?<>:"|*]|[. ](\/|$)|(^|\/)(con|prn|aux|nul|com\d|lpt\d)([./]|$)/i;

const andMore = ({ length }: readonly unknown[]): string => (length > 1 ? ` So do ${length - 1} more.` : "");

/** Only the highest of each pair, since all below it follows. */
function caseTwins(files: ReadonlySet<string>): string[] {
  const folders = new Set([...new Set([...files].map(folderOf))].flatMap(ancestry));
  const seen = new Map<string, string>();
  return [...folders, ...files].flatMap((name) => {
    const twin = seen.get(name.toLowerCase());
    if (twin === undefined) seen.set(name.toLowerCase(), name);
    return twin !== undefined && twin !== name && folderOf(twin) === folderOf(name)
      ? `${twin} and ${name}`
      : [];
  });
}

export function nameWarnings(files: ReadonlySet<string>): string[] {
  const twins = caseTwins(files);
  const refused = [...files].filter((file) => REFUSED.test(file));
  return [
    twins[0] &&
      `${twins[0]} differ only in case, so macOS, Windows and Netlify take them for one.${andMore(twins)} Rename one of them.`,
    refused[0] &&
      `${refused[0]} has a name that Netlify or Windows refuses.${andMore(refused)} Rename it, or give it a slug.`,
  ].filter((warning) => typeof warning === "string");
}
