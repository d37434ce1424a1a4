import path from "node:path";
import { checkOptions, must, type Plugin } from "blosxom-ts";
import { listOf } from "blosxom-ts/kit";

export interface AliasListOptions {
  /** Relative to the config. Default `"aliases.txt"`. */
  file?: string;
}

/**
 * Gives posts more old addresses from one file, so that the posts themselves need no edit.
 * Each line has an address, a space and a post's file: `/2019/tea/ drinks/tea.md`.
 * @example plugins: [defaultPlugins(), aliasList()]
 */
export function aliasList(options: AliasListOptions = {}): Plugin {
  const given = checkOptions("aliasList()", options, { file: must.string });
  return {
    name: "aliasList",
    cacheable: true,
    pure: true,
    order: { setup: { when: "early" } },
    setup({ amend, readText, settings }) {
      const file = path.resolve(settings.root, given.file ?? "aliases.txt");
      amend((entries, report) => {
        const text = readText(file);
        if (text === undefined)
          report({
            file,
            severity: "error",
            message: "This file is not there. Restore it, or remove aliasList().",
          });
        const byFile = new Map(entries.map((entry) => [entry.file.normalize(), entry]));
        for (const [i, line] of (text ?? "").split(/\r\n?|\n/).entries()) {
          if (/^\s*(#|$)/.test(line)) continue;
          const [, address, name = ""] = /^\s*((?:\/|https?:\/\/)\S*)\s+(.*\S)/.exec(line) ?? [];
          const entry = byFile.get(name.normalize());
          if (entry && address) {
            entry.meta = { ...entry.meta, redirect_from: [...listOf(entry.meta.redirect_from), address] };
            continue;
          }
          const message = address
            ? `No post has the file "${name}", so ${address} does not answer. Write it as \`blosxom list --json\` does, or remove the line.`
            : "Write an address that starts with a slash, then a space, and then a post's file.";
          report({ file, line: i + 1, severity: "warning", message });
        }
      });
    },
  };
}
