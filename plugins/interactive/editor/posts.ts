// The posts that the editor can open, and the form for one.
import fs from "node:fs";
import { posix } from "node:path";
import { unescape as decode } from "node:querystring";
import type { Entry, Preview, Setup } from "blosxom-ts";
import { decodeText, digestOf, listOf, pathBelow } from "blosxom-ts/kit";
import { Document } from "./document.ts";
import { fieldsFor, listText, valuesIn } from "./fields.ts";
import { MAX_TEXT } from "./form.ts";
import { placeOf } from "./places.ts";
import { DETAILS, type Editing, type PostForm } from "./types.ts";
import { Refusal } from "./words.ts";

export interface Post {
  /** Below the entries folder. */
  file: string;
  /** Among the entries, where a mount may have named it otherwise. */
  name: string;
  /** Nothing, if it is held back. */
  entry: Entry | undefined;
}

export interface OpenPost extends Post {
  path: string;
  bytes: Buffer;
  text: string;
  version: string;
}

export const BLANK_FORM: PostForm = {
  ...{ file: "", version: "", opened: "", mode: "fields", text: "" },
  ...{ title: "", date: "", tags: "", audience: "", address: "", folder: "" },
  ...{ language: "", original: "", writer: "", more: {} },
};

/** What is mounted from elsewhere, or made by a plugin, is not among them. */
export function postsIn({ sources, index }: Preview, { settings }: Setup): Post[] {
  return [...sources].flatMap(([name, source]) => {
    const file = source.path && pathBelow(settings.entries, source.path);
    return file ? { file, name, entry: index.byFile(name) } : [];
  });
}

export const findPost = (file: string, blog: Preview, setup: Setup): Post | undefined =>
  postsIn(blog, setup).find((post) => post.file === file);

/** From the disk, since a replica's index may lag. */
export function openPost(file: string, blog: Preview, setup: Setup): OpenPost {
  const post = findPost(file, blog, setup);
  const path = placeOf(file, setup.settings);
  const size = fs.statSync(path, { throwIfNoEntry: false })?.size;
  if (!post || size === undefined) throw new Refusal(404, "NoPost");
  if (size > MAX_TEXT) throw new Refusal(413, "TooLong");
  const bytes = fs.readFileSync(path);
  return {
    ...post,
    path,
    bytes,
    text: decodeText(bytes, setup.settings.legacyEncoding).text,
    version: digestOf(bytes),
  };
}

/** The post whose file has just these bytes, since a renamed file does. */
export function postWithVersion(
  { file: former, version }: PostForm,
  blog: Preview,
  setup: Setup,
): Post | undefined {
  return postsIn(blog, setup).find(({ file, name }) => {
    if (posix.extname(file) !== posix.extname(former)) return false;
    const { path = "", size = 0 } = blog.sources.get(name) ?? {};
    return size <= MAX_TEXT && fs.existsSync(path) && digestOf(fs.readFileSync(path)) === version;
  });
}

export const isPublished = (entry: Entry | undefined): boolean =>
  entry?.status === "published" || entry?.status === "page";

export async function formOf(
  { file, name, version, text, entry }: OpenPost,
  editing: Editing,
  whole = false,
): Promise<PostForm> {
  const { setup } = editing;
  const document = whole || !entry ? undefined : await Document.of(text, name, setup);
  // Also where it comes from the folder, so that a post that is saved anew elsewhere keeps it.
  const inherited = entry?.visibleTo ?? [];
  if (!document || !entry)
    return { ...BLANK_FORM, file, version, mode: "source", text, audience: listText(inherited) };
  const audience = Object.entries(document.meta).find(([key]) => /^visible[-_ ]?to$/.test(key))?.[1];
  // A draft with no date of its own gets one when it is published.
  const isUndated = entry.dateSource === "mtime" && entry.status === "draft";
  const form = {
    ...{ ...BLANK_FORM, file, version, title: document.title, text: document.body },
    date: isUndated ? "" : setup.isoDate(entry.date).slice(0, 16),
    tags: listText(document.tags),
    audience: (audience === undefined ? inherited : listOf(audience)).join(", "),
    address: decode(entry.url),
    more: valuesIn(fieldsFor(editing, Object.keys(document.meta), entry.folder), document.meta),
  };
  return { ...form, opened: [...DETAILS.map((key) => form[key]), JSON.stringify(form.more)].join("\n") };
}

function openedMore(line = "{}"): PostForm["more"] {
  try {
    return JSON.parse(line) ?? {};
  } catch {
    return {};
  }
}

/** The writer's form on top of someone else's save. A detail that the writer has left alone is theirs, such as a new audience. */
export function rebased(mine: PostForm, theirs: PostForm): PostForm {
  const opened = mine.opened.split("\n");
  const more = openedMore(opened[DETAILS.length]);
  const untouched = DETAILS.filter((key, i) => theirs.mode === "fields" && mine[key] === (opened[i] ?? ""));
  return {
    ...mine,
    ...Object.fromEntries(untouched.map((key) => [key, theirs[key]])),
    more: {
      ...theirs.more,
      ...Object.fromEntries(Object.entries(mine.more).filter(([key, value]) => value !== more[key])),
    },
    file: theirs.file,
    version: theirs.version,
    opened: theirs.opened,
  };
}
