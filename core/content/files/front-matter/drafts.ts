// The marks, ours and other engines', that keep a post off the site.
import { BlogError } from "../../../util/errors.ts";
import type { Meta, MetaValue, ParsedEntry } from "../../types.ts";
import { looksFuture } from "../dates.ts";
import { isMap, isNo, isYes, listOf, type Metadata, textOf } from "./values.ts";

const MISSPELT_DRAFT = /^(darft|drfat|dratf|rdaft|daft|draf|drft|draftt|drafts|is[-_]?draft)$/;

const HIDING_WORD =
  /^(draft|auto-draft|private|protected|password|pending|review|in[-_ ]review|hidden|unlisted|unpublished|trash(ed)?|deleted|skip|secret|members|paid|wip)$/i;

/** By key: whether its value hides a post in the engine that uses it. */
const FOREIGN_MARKS: readonly (readonly [key: RegExp, hides: (value: MetaValue | undefined) => boolean])[] = [
  [
    /^(is[-_]?)?(private|protected|secret|hidden|hide|unlisted|unpublished|deleted|trashed|pending|encrypt(ed)?|ignore|wip)$/,
    isYes,
  ],
  [/^private$/, (value) => listOf(value).length > 0 && !isNo(value)],
  [/^(is[-_]?published|(is[-_]?)?public|dg-publish|routable)$/, isNo],
  [/^((wp[-_:])?(post[-_]?)?status|state|visibility)$/, (value) => HIDING_WORD.test(textOf(value) ?? "")],
  [/^(wp[-_:])?(post[-_]?)?password$/, (value) => textOf(value) !== undefined && !isNo(value)],
  [/^_?build$/, (value) => isMap(value) && (value.list === "never" || isNo(value.list))],
];

/** On a page, `hidden` only keeps it out of the menu. */
const isPage = (meta: Meta, file: string): boolean =>
  isYes(meta.page) ||
  meta.layout === "page" ||
  meta.type === "page" ||
  meta.menu !== undefined ||
  file.startsWith("pages/");

function foreignMark(meta: Meta, file: string): string | undefined {
  for (const key in meta) {
    if (key === "hidden" && isPage(meta, file)) continue;
    if (FOREIGN_MARKS.some(([name, hides]) => name.test(key) && hides(meta[key]))) return key;
  }
  // Zola keeps its own keys under [extra].
  return isMap(meta.extra) ? (isYes(meta.extra.draft) ? "draft" : foreignMark(meta.extra, file)) : undefined;
}

const MISSPELT_DATE = /^(dtae|daet|adte|dat|dte|datee|ddate)$/;

function hasOwnMark({ meta, lineOf }: Metadata, file: string): boolean {
  const { draft } = meta;
  if ((typeof draft === "object" || textOf(draft)) && !isYes(draft) && !isNo(draft)) {
    throw new BlogError(`Cannot tell whether ${JSON.stringify(draft)} means a draft. Write true or false.`, {
      line: lineOf("draft"),
    });
  }
  for (const key in meta) {
    const meant =
      (MISSPELT_DRAFT.test(key) && isYes(meta[key]) && "draft") ||
      (MISSPELT_DATE.test(key) && looksFuture(textOf(meta[key]) ?? "") && "date");
    if (meant)
      throw new BlogError(`"${key}" looks like a slip for "${meant}". Correct it, or rename it.`, {
        line: lineOf(key),
      });
  }
  const built = meta._build ?? meta.build;
  const render = isMap(built) ? built.render : meta.render;
  return (
    isYes(draft) ||
    isYes(meta.headless) ||
    isNo(meta.published) ||
    isNo(meta.publish) ||
    isNo(render) ||
    render === "never" ||
    textOf(meta.status)?.toLowerCase() === "draft" ||
    // Jekyll's two ways to set a file aside.
    /(^|\/)_(drafts?\/|\d{4}-[^/]*$)/i.test(file)
  );
}

/** Another engine's mark comes with a warning, since it may have meant less there than it does here. */
export function draftFields(
  metadata: Metadata,
  file: string,
): Required<Pick<ParsedEntry, "draft" | "warnings">> {
  if (hasOwnMark(metadata, file)) return { draft: true, warnings: [] };
  const key = foreignMark(metadata.meta, file);
  if (key === undefined) return { draft: false, warnings: [] };
  const message = `This is a draft because of its "${key}" line. Remove the line to publish it, or write \`draft: true\` to agree.`;
  return { draft: true, warnings: [{ line: metadata.lineOf(key), message }] };
}
