import { groupBy } from "../../core/util/group-by.ts";
import { printable } from "../../core/util/log.ts";
import type { EntryIndex } from "../../index.ts";
import { plural } from "../command.ts";
import { shortPath } from "../problems.ts";
import type { Found } from "./found.ts";
import { equivalentOf } from "./readers/classic/equivalents.ts";

const NOUNS = { published: "post", page: "page", draft: "draft", scheduled: "scheduled post" } as const;

/** The first few of many names. */
export function someOf(names: readonly string[], most = 8): string {
  return names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");
}

export const blocksLine = ({ blocks, htmlBlocks }: { blocks: number; htmlBlocks: number }): string =>
  `${blocks - htmlBlocks} of ${plural(blocks, "block")} of text as Markdown, and the rest as HTML.`;

export const keptLine = (files: readonly string[]): string =>
  `There already, and left as they are: ${someOf(files)}. Remove one to have it written anew.`;

export interface AddressCheck {
  /** What the owner must know first. */
  warnings: string[];
  /** The files of the posts that the old site had no page for. Only the owner's own list shows that. */
  added: string[];
}

export const TO_BE_SURE =
  "To keep every address, remove the config and import again with --against and the old site's built folder or its sitemap.xml.";

const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`)] : [];

export function reportOf(
  engine: string,
  found: Found,
  index: EntryIndex,
  config: string,
  { warnings, added }: AddressCheck,
): string {
  const byStatus = groupBy(index.all, ({ status }) => [status]);
  const counts = Object.entries(NOUNS).flatMap(([status, noun]) => {
    const count = byStatus.get(status as keyof typeof NOUNS)?.length;
    return count ? plural(count, noun) : [];
  });
  const settings = Object.entries(found.settings).flatMap(([key, value]) => (value === undefined ? [] : key));
  // Dates in doubt are settled by the dateOrder that was found.
  const unread = index.problems.flatMap(({ severity, message, file }) =>
    severity === "error" && !message.includes("dateOrder") ? file : [],
  );
  const proposals = found.proposals?.length
    ? [
        ...found.proposals,
        `Correct them in the config if they differ. ${warnings.length > 0 ? "" : TO_BE_SURE}`.trim(),
      ]
    : [];
  const cure = `Write \`draft: true\` in any that it hid on purpose.${warnings.length > 0 ? " The others may have had the lost addresses." : ""}`;
  const lines = [
    ...section("Warning: addresses will change.", warnings),
    ...section(
      "Warning: these posts are published here, and were not found among the old site's addresses.",
      added.length > 0 ? [...added, cure] : [],
    ),
    ...section("Warning: the old site's code decided its addresses. These are proposed:", proposals),
    `Found ${engine}, with ${counts.join(", ")} in ${shortPath(found.entries)}.`,
    `Wrote ${shortPath(config)}, in the time zone ${found.settings.timezone}.`,
    ...section("Carried:", [`The settings ${settings.join(", ")}.`, ...found.carried]),
    ...section("Not carried, or to do:", [
      ...found.notes,
      ...(unread.length > 0
        ? [`These have errors: ${someOf([...new Set(unread)])}. The check gives each one's cure.`]
        : []),
    ]),
    ...section(
      "Plugins:",
      (found.oldPlugins ?? []).map((name) => `${name}: ${equivalentOf(name) ?? "no equivalent"}`),
    ),
    "Next: npx blosxom check",
  ];
  return lines.map(printable).join("\n");
}
