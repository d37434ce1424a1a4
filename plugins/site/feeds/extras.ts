// The parts of an item that it may have none or several of: authors, tags and an enclosure.

import { type Context, escapeXml, type Markup, raw, type Story } from "blosxom-ts";
import { authorsOf, enclosureOf, languageOf } from "blosxom-ts/kit";

function xml(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return `${String.raw(parts, ...values.map((value) => escapeXml(String(value))))}\n`;
}

export function extrasOf(ctx: Context, story: Story, usualAuthor: string | undefined): Markup {
  const { tags } = story.entry;
  const authors = authorsOf(story.entry);
  const files = [enclosureOf(ctx, story) ?? []].flat();
  if (ctx.route.flavour === "json") {
    const attachments = files.map(({ url, type, length }) => ({
      url,
      mime_type: type,
      size_in_bytes: length || undefined,
    }));
    const members = Object.entries({ authors: authors.map((name) => ({ name })), tags, attachments });
    const language = languageOf(story.entry);
    return raw(
      (language ? `"language": ${JSON.stringify(language)},\n` : "") +
        members
          .map(([name, list]) => (list.length > 0 ? `"${name}": ${JSON.stringify(list)},\n` : ""))
          .join(""),
    );
  }
  const lines =
    ctx.route.flavour === "atom"
      ? [
          ...authors.map((name) => xml`<author><name>${name}</name></author>`),
          ...tags.map((tag) => xml`<category term="${tag}"/>`),
          ...files.map(
            ({ url, type, length }) =>
              xml`<link rel="enclosure" href="${url}" type="${type}" length="${length}"/>`,
          ),
        ]
      : [
          // RSS's own element wants a mail address. The namespace is named here, since a blog may have its own head.
          ...(authors.length > 0 ? authors : [usualAuthor ?? []].flat()).map(
            (name) => xml`<dc:creator xmlns:dc="http://purl.org/dc/elements/1.1/">${name}</dc:creator>`,
          ),
          ...tags.map((tag) => xml`<category>${tag}</category>`),
          ...files.map(
            ({ url, type, length }) => xml`<enclosure url="${url}" type="${type}" length="${length}"/>`,
          ),
        ];
  return raw(lines.join(""));
}

/** Players choose by the type, which only a file's extension tells. */
export function reportUnknownType(ctx: Context, { entry }: Story): void {
  const file = (entry.meta.enclosure ?? entry.meta.audio) && enclosureOf(ctx, { entry, body: "" });
  const message =
    "The type of this post's enclosure is not known. Add a line such as enclosure_type: audio/mpeg.";
  if (file && file.type === "application/octet-stream")
    ctx.report(message, { file: entry.file, kind: "Podcast" });
}
