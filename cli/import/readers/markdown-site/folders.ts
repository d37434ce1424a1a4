// Finds the folders of Markdown in a site whose code says where they are.
import path from "node:path";
import { DATE_KEYS } from "../../../../core/content/files/front-matter/fields.ts";
import { textOf } from "../../../../core/content/files/front-matter/values.ts";
import { groupBy } from "../../../../core/util/group-by.ts";
import type { PostFacts } from "../../../../plugins/migrate/engines/markdown-site/addresses.ts";
import {
  isPostFile,
  isRepositoryFile,
  nameOf,
} from "../../../../plugins/migrate/engines/markdown-site/files.ts";
import { dateIn, dayIn } from "../../../../plugins/migrate/engines/shared/dates.ts";
import { exportedFields } from "../../../../plugins/migrate/engines/shared/mdx.ts";
import { metaOf, textAt } from "../shared/files.ts";

export interface MarkdownFolder {
  /** From the site's root, with slashes. */
  folder: string;
  posts: (PostFacts & { text: string })[];
  isDated: boolean;
}

export const FOR_POSTS = /(^|\/)_?(posts?|blogs?|articles|writings?)$/;
export const NOT_FOR_READERS = /draft|private|secret|unpublished|wip|todo|temp|te?mp$|archive|old|backup/i;
const OF_POSTS = /^(.*?(?:^|\/)_?(?:posts?|blogs?|articles|writings?))\//;
/** A folder that holds the collections, and is none itself if they are below it. */
const CONTENT_ROOT = /^(?:src\/)?(?:(?:(?:public|static|app)\/)?_?(?:contents?|data)\/)?/;

/** Such as `content/en/notes`, beside `content/notes`. */
const TRANSLATED = /^(.*\/)[a-z]{2}\/([^/]+)(?=\/)/;

const isSurePost = (file: string): boolean => isPostFile(file) && !isRepositoryFile(file);

function folderOf(file: string): string {
  const below = file.replace(/\/(index|page)(?=\.\w+$)/, "");
  const contentRoot = CONTENT_ROOT.exec(below)?.[0] ?? "";
  const first = /^(?!\d{4}\/)[^/]+(?=\/)/.exec(below.slice(contentRoot.length))?.[0] ?? "";
  return OF_POSTS.exec(below)?.[1] ?? (contentRoot + first).replace(/\/$/, "");
}

export async function markdownFolder(
  root: string,
  folder: string,
  files: readonly string[],
): Promise<MarkdownFolder> {
  const posts: MarkdownFolder["posts"] = [];
  for (const file of files.filter(isSurePost)) {
    const text = textAt(path.join(root, folder, file));
    const meta = { ...exportedFields(text), ...(await metaOf(text)) };
    const date = [...DATE_KEYS.map((key) => textOf(meta[key])), dateIn(meta)].find((each) =>
      /\d/.test(each ?? ""),
    );
    const day = dayIn(date ?? "") ?? dayIn(file) ?? date ?? "";
    posts.push({ file: nameOf(file), meta, title: textOf(meta.title) ?? "", day, text });
  }
  return { folder, posts, isDated: posts.filter(({ day }) => day).length * 3 > posts.length };
}

/** Those with the most dated files come first. `named` are those that the site's config names. */
export async function markdownFolders(
  root: string,
  files: readonly string[],
  named: readonly { folder: string }[],
): Promise<MarkdownFolder[]> {
  const found: MarkdownFolder[] = [];
  const posts = files.filter(isSurePost);
  const usual = new Set(posts.map(folderOf));
  const keyOf = (file: string): string => {
    const [translated, start, section] = TRANSLATED.exec(file) ?? [];
    if (translated && usual.has(`${start}${section}`)) return translated;
    const guess = folderOf(file);
    const inner = named.find(({ folder }) => folder.startsWith(`${guess}/`) && file.startsWith(`${folder}/`));
    // The folders within one of posts are its languages or categories.
    return inner && !OF_POSTS.test(file) ? inner.folder : guess;
  };
  for (const [folder, own] of groupBy(posts, (file) => [keyOf(file)]))
    found.push(
      await markdownFolder(
        root,
        folder,
        own.map((file) => file.slice((folder && folder.length + 1) || 0)),
      ),
    );
  const weight = ({ folder, posts }: MarkdownFolder): number =>
    (posts.filter(({ day }) => day).length + posts.length / 100) * (OF_POSTS.test(`${folder}/`) ? 3 : 1);
  return found.sort((a, b) => weight(b) - weight(a));
}
