// Mistakes in the blog's templates.
import { CHUNKS } from "../../core/content/files/flavours.ts";
import { PAGE_VARIABLES } from "../../core/render/page-variables.ts";
import { metaVariable, STORY_VARIABLES } from "../../core/render/story-variables.ts";
import type { Site } from "../../core/request/site.ts";
import { nearest } from "../../core/util/nearest.ts";
import { splitName } from "../../core/util/paths.ts";
import { BlogError, type Entry, type Problem } from "../../index.ts";
import type { SourceText } from "./links.ts";
import type { Visitor } from "./visitor.ts";

/** Unless the visitor has seen every page, a plugin's variable counts only if it is like one that was provided. */
export function unprovided(
  visitor: Visitor,
  templates: readonly SourceText[],
  entries: readonly Entry[],
  isWhole: boolean,
): Problem[] {
  const provided = [...visitor.variables.values()].flatMap((names) =>
    [...names].flatMap(([name, found]) => (found ? name : [])),
  );
  const known = [...PAGE_VARIABLES.keys(), ...STORY_VARIABLES.keys(), ...provided, ...visitor.offered];
  return templates.flatMap(({ file, text }) => {
    // A single-file theme holds several templates.
    const used = [...visitor.variables].flatMap(([template, names]) =>
      template === text || (file.endsWith("page") && text.includes(template)) ? [...names] : [],
    );
    return used.flatMap(([name, found]): Problem[] => {
      // The theme keeps a place for this opt-in plugin.
      if (found || /^(contact|login)::link$/.test(name)) return [];
      if (
        name.startsWith("meta::") &&
        entries.some((entry) => metaVariable(entry, name.slice(6)) !== undefined)
      )
        return [];
      const guess = nearest(name, known);
      if (!isWhole && /^(?!meta::)\w+::/.test(name) && (guess === undefined || guess === name)) return [];
      const cure =
        guess === name
          ? "It has a value only in other chunks."
          : guess
            ? `Did you mean $${guess}?`
            : "Remove it, or add the plugin that gives it.";
      const line = text
        .slice(0, `${text} `.search(new RegExp(`\\$${name.replace(/\W/g, "\\$&")}(?!\\w|::)`)))
        .split("\n").length;
      return [
        {
          file,
          line,
          severity: "warning",
          kind: "Empty template variables",
          message: `Nothing provides $${name} here, so it is empty. ${cure}`,
        },
      ];
    });
  });
}

/** Also in the templates that no page uses yet. */
export async function mistakesIn(
  templates: readonly SourceText[],
  { registry, settings }: Site,
  entries: readonly Entry[],
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const { file, text } of templates) {
    const { name, extension } = splitName(file.replaceAll("\\", "/"));
    const language = registry.languages.get(extension)?.language;
    if (
      language &&
      CHUNKS.includes(name) &&
      !/[\\/](includes|layouts|shortcodes)[\\/]/.test(file) &&
      /\{[{%]/.test(text)
    ) {
      const message = `This name makes a flavour called ${extension}. Rename it to ${name}.${settings.defaultFlavour}.${extension}.`;
      problems.push({ file, severity: "warning", message });
    }
    try {
      await language?.check?.(file, text, { entries, report: (problem) => void problems.push(problem) });
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
      problems.push({ file, line: error.line, severity: "error", message: error.message });
    }
  }
  return problems;
}
