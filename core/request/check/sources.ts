// What the files themselves show, before any page is made.
import { unescape as decode } from "node:querystring";
import { type EntryIndex, htmlToText, type Problem } from "../../plugin/api.ts";

const TAG = /\{%.{1,200}?%\}|\{\{[<%].{1,200}?[>%]\}\}/;
const SHORTCODE =
  /\{\{[<%] *highlight\b(?:(?!\{\{[<%] *highlight\b)[\s\S])*?\/ *highlight *[>%]\}\}|\{\{[<%].*?(?:[>%]\}\}|$)/gm;
/** These were put around code for the old engine, so even there they are not meant to show. */
const AROUND_CODE = /\{%-?\s*(?:end)?raw\s*-?%\}/;
const OUTPUT = /\{\{[^{}]{1,200}\}\}/;
/** What looks like Markdown's own syntax, and is not. */
const NEAR_MISSES: readonly (readonly [RegExp, string])[] = [
  [
    /!\[[^\]]{0,200}\]\((?!<)[^\s()"']{1,200} [^()"']{1,200}\)/,
    "has a space in its path. Put the path between < and >.",
  ],
  [/!\[\[[^\]]{1,200}\]\]/, "is a wiki's way to show a picture. Write ![](name.jpg)."],
  [/\{: ?[.#t][^{}]{0,200}\}/, "is kramdown's. Use HTML, or [[toc]] for the contents."],
];
const SITE_FILE = /^((_?config|hugo|zola)\.(toml|ya?ml)|(config|pelicanconf)\.py|eleventy\.config\.\w+)$/;
const OTHER_MARKUP = /\.(adoc|asciidoc|liquid|mdown|mdx|mkdn?|njk|org|rst|textile)$/i;

const ON_DISK =
  /(?:\]\(<?|\b(?:src|href)=["']?|^\[[^\]]+\]: *|^(?:image|cover): *["']?)((?:[a-z]:[\\/]|file:\/|blob:|\\\\\w)[^"'<>)]*)/gi;

/** Each line, and what of it is not code. */
function linesOf(text: string): { line: string; prose: string }[] {
  let fenced = false;
  return text.split("\n").map((line) => {
    if (/^\s*(```|~~~)/.test(line)) fenced = !fenced;
    return { line, prose: fenced ? "" : line.replace(/`[^`]*`/g, "") };
  });
}

/** They work for their writer alone, who therefore never notices. */
export function diskLinks(file: string, text: string): Problem[] {
  return linesOf(text).flatMap(({ prose }, i) =>
    [...prose.matchAll(ON_DISK)].map(([, typed]) => ({
      file,
      line: i + 1,
      severity: "warning",
      kind: "Links to your own disk",
      message: `${typed} is on your own disk, where no reader can get it. Copy the file beside the post, and write its name alone.`,
    })),
  );
}

/** In code, a tag is most likely what the post is about. What is gone from `body` was a transform's to read. */
export function foreignTags(
  file: string,
  source: string,
  body: string | undefined,
  hasShortcodes: boolean,
): Problem[] {
  // That plugin reports its own.
  const text = hasShortcodes ? source.replace(SHORTCODE, (typed) => typed.replace(/.+/g, "")) : source;
  const shown = body && decode(body.replace(/&#?\w+;/g, htmlToText));
  const isShown = (typed: string | undefined): typed is string =>
    typed !== undefined && (shown?.includes(/^\W*\w*/.exec(typed)?.[0] ?? "") ?? true);
  // Where a plugin has read the post's `raw` tags, those that remain are meant to be shown.
  if (/\{%-?\s*endraw/.test(source) && shown?.includes("endraw") === false) return [];
  const nearMisses = /\.(md|markdown)$/i.test(file) ? NEAR_MISSES : [];
  return linesOf(text).flatMap(({ line, prose }, i): Problem[] => {
    const tag = (TAG.exec(prose) ?? AROUND_CODE.exec(line) ?? OUTPUT.exec(prose))?.[0];
    const isTag = isShown(tag);
    const messages = isTag
      ? [`${tag} is a Liquid tag or a shortcode, and is shown as typed. Replace it with Markdown or HTML.`]
      : nearMisses.flatMap(
          ([pattern, cure]) =>
            pattern
              .exec(prose)
              ?.filter(isShown)
              .map((typed) => `${typed} is shown as typed: it ${cure}`) ?? [],
        );
    const kind = isTag ? "Template tags" : "Other kinds of Markdown";
    return messages.map((message) => ({ file, line: i + 1, severity: "warning", kind, message }));
  });
}

/** Posts that their author may believe to be hidden. */
export function doubtfulPosts(index: EntryIndex): Problem[] {
  const bundles = new Set(index.all.flatMap(({ name, folder }) => (name === "index" ? folder : [])));
  return index.entries.flatMap(({ file, folder, name, dateSource }): Problem[] => {
    const undated = dateSource === "mtime" || dateSource === "recorded";
    const why = /(^|\/)drafts(\/|$)/i.test(folder)
      ? "its folder is named drafts. To hide it, name the folder _drafts."
      : undated && name !== "index" && bundles.has(folder)
        ? "it lies beside another post's index file. Give it a date, or draft: true."
        : undefined;
    return why ? [{ file, severity: "warning", message: `This is published, although ${why}` }] : [];
  });
}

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
