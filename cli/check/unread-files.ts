// Files among the entries that look like posts, or like a whole site, and are not read.
import type { ContentView } from "../../core/content/view.ts";
import type { EntryIndex, Problem } from "../../index.ts";

const SITE_FILE = /^((_?config|hugo|zola)\.(toml|ya?ml)|(config|pelicanconf)\.py|eleventy\.config\.\w+)$/;
const OTHER_MARKUP = /\.(adoc|asciidoc|liquid|mdown|mdx|mkdn?|njk|org|rst|textile)$/i;

export function unreadFiles({ others }: EntryIndex): Problem[] {
  return [...others.keys()].flatMap((file): Problem[] => {
    if (SITE_FILE.test(file)) {
      const message = "This folder is a whole site's, and not only its posts. Run blosxom import on it.";
      return [{ file, severity: "warning", message }];
    }
    // `404.html.liquid` is a template.
    if (OTHER_MARKUP.test(file) && !/\.html\.liquid$/.test(file))
      return [
        {
          file,
          severity: "warning",
          kind: "Files in other markup",
          message: "No format reads this file, so it is no post. Convert it to Markdown.",
        },
      ];
    return /^index\.(md|markdown)$/i.test(file)
      ? [
          {
            file,
            severity: "warning",
            message: "The home page lists posts, so this file is not shown. Rename it to publish it.",
          },
        ]
      : [];
  });
}

/** The blog's own files in `flavours/static/` that nothing serves. */
export function unservedFiles({ content }: ContentView): Problem[] {
  return content.templates("static").flatMap((name): Problem[] => {
    const file = content.template(name);
    if (file?.rank !== 1 || content.resolve(name.slice("static".length))) return [];
    const message =
      "This is not published. Add its extension to assets.extensions, or publish a whole folder with assets.folders.";
    return [{ file: file.path, severity: "warning", kind: "Files that are not published", message }];
  });
}
