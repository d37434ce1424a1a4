// A list's own title and introduction, from the `_index.md` at its address.
import { readFrontMatter } from "../core/content/files/front-matter/read.ts";
import { isNo, isYes } from "../core/content/files/front-matter/values.ts";
import { splitLanguage } from "../core/content/files/languages.ts";
import { derive, type Meta, type Setup } from "../core/plugin/api.ts";
import { perBlog } from "./per-blog.ts";
import { publicFile } from "./public-file.ts";
import { tagSlug } from "./tag-slugs.ts";

export interface ListFile {
  /** Below the entries folder. */
  file: string;
  title: string | undefined;
  meta: Meta;
  /** As it was typed. `ctx.finish` makes HTML of it. */
  body: string;
}

const NAME = /(^|\/)_index(\.[\w-]+)?\.(md|markdown)$/;

const switches = perBlog(() => ({ areHidden: false }));

/**
 * For a plugin whose files are private unless it has chosen them.
 * @example setup: (setup) => hideListFiles(setup)
 */
export function hideListFiles({ settings }: Pick<Setup, "settings">): void {
  switches(settings).areHidden = true;
}

/** Those of this language, by their folder, and by that with its last part spelt as a term's address. */
const byFolder = derive("lists' files", ({ index, settings }) => {
  const files = switches(settings).areHidden
    ? []
    : [...index.others].filter(([file, { verbatim }]) => !verbatim && NAME.test(file));
  const own = files.flatMap(([file]) => {
    const { folder, name, language } = splitLanguage(file, settings);
    return name === "_index" && (language?.path ?? "") === settings.languagePath
      ? [[folder, file] as const]
      : [];
  });
  const spelt = (folder: string): string =>
    folder.replace(/[^/]+$/, (last) => tagSlug(last, settings.language));
  return new Map([...own.map(([folder, file]) => [spelt(folder), file] as const), ...own]);
});

/**
 * The `_index.md` of a folder or a term, in the page's language. Nothing, if there is none that this visitor may see.
 * @example listFileOf(ctx, "tags/tea")?.title
 */
export const listFileOf = derive("a list's file", (blog, folder: string): ListFile | undefined => {
  const file = byFolder(blog).get(folder);
  const found = file && publicFile(blog.index, blog.settings, file, (name) => NAME.test(name));
  try {
    const { title, meta = {}, body, draft } = readFrontMatter((found && blog.readText(found.path)) || "", "");
    if (!file || draft || isYes(meta.headless) || isNo(meta.render)) return undefined;
    // The home page has the blog's title, so there a heading stays in the text.
    const [heading = "", text] = (!title && folder !== "" && /^\s*# +(.*\S)/.exec(body)) || [];
    return { file, title: title ?? text, meta, body: body.slice(heading.length) };
  } catch {
    // The index has reported it, since the file may have been meant to hide its folder.
    return undefined;
  }
});
