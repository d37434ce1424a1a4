// From a parsed file to its finished body: source transforms, the format, HTML transforms.

import { hashOf } from "../../util/stamp.ts";
import type { EntrySourceText } from "../files/reader.ts";
import type { ContentPlugins } from "../plugins.ts";
import type { BodyContext, Content, Entry, Meta, Problem } from "../types.ts";
import type { Finished } from "./body.ts";
import { checkNeed, type PlacedNeed, withinText } from "./needs.ts";
import { ParsedHtml } from "./parse-html.ts";
import { PIECE } from "./scan-html.ts";

/** Gives the line of a piece of the file. Without `earlier`, each call about one piece gives its next place. */
function lineFinder({
  raw,
  body,
}: EntrySourceText): (piece: string, earlier: number | undefined) => number | undefined {
  const asked = new Map<string, number>();
  return (piece, earlier = asked.get(piece) ?? 0) => {
    asked.set(piece, earlier + 1);
    const start = Math.max(0, raw.lastIndexOf(body));
    const parts = raw.slice(start).split(piece, earlier + 2);
    const at =
      parts.length > earlier + 1 ? start + parts.slice(0, -1).join(piece).length : raw.indexOf(piece);
    return at < 0 ? undefined : raw.slice(0, at).split("\n").length;
  };
}

function renderWith(
  formats: ContentPlugins["formats"],
  extension: string,
  text: string,
  entry: Entry,
  blog: BodyContext,
): ReturnType<Content["render"]> {
  const format = formats.get(extension.replace(/^\./, "").toLowerCase());
  return format && (format.render?.(text, entry, blog) ?? text);
}

const NO_ENTRY: Entry = {
  ...{ file: "", folder: "", name: "", url: "/", title: "", stamp: "", tags: [], meta: {} },
  ...{ date: new Date(0), modified: new Date(0), dateSource: "mtime", status: "page" },
};

/** Renders text that belongs to no post, such as a template's. */
export function renderAlone(
  extension: string,
  text: string,
  meta: Meta | undefined,
  content: Content,
  { formats }: ContentPlugins,
): ReturnType<Content["render"]> {
  const blog = { ...content, report: () => undefined, need: () => undefined };
  return renderWith(formats, extension, text, { ...NO_ENTRY, meta: meta ?? {} }, blog);
}

export async function finish(
  entry: Entry,
  source: EntrySourceText,
  content: Content,
  { formats, transforms }: ContentPlugins,
): Promise<Finished> {
  const problems: Problem[] = [];
  const needs = new Map<string, PlacedNeed>();
  let text = source.body;
  const lineOf = lineFinder(source);
  const blog: BodyContext = {
    ...content,
    report(message, { near, offset, kind, severity = "warning", ...given } = {}) {
      const earlier =
        near && offset !== undefined ? text.slice(0, offset).split(near).length - 1 : given.earlier;
      const line = near ? lineOf(near, earlier) : undefined;
      problems.push({ file: entry.file, line, severity, kind, message });
    },
    render: (extension, text, meta) =>
      renderWith(formats, extension, text, meta ? { ...entry, meta } : entry, blog),
    need(need, { near } = {}) {
      // An excerpt is the start of a body, so the first place decides.
      const key = JSON.stringify(need);
      if (!near || !needs.has(key)) needs.set(key, { ...checkNeed(need), near });
    },
  };

  for (const { stage, apply } of transforms) if (stage === "source") text = await apply(text, entry, blog);
  if (source.format.render) text = await source.format.render(text, entry, blog);
  for (const { stage, apply } of transforms) if (stage === "html") text = await apply(text, entry, blog);
  const parsed = new ParsedHtml(text);
  if (text.length > PIECE) await parsed.parseInTurns();
  const rest = { titleHtml: source.titleHtml, problems, needs: withinText([...needs.values()], text) };
  return { ...rest, parsed, hash: hashOf(JSON.stringify(rest) + hashOf(text)) };
}
