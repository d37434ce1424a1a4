// Where a post goes: a new one's file, and the address that the author has typed.
import fs from "node:fs";
import { posix } from "node:path";
import { unescape as decode } from "node:querystring";
import type { Entry } from "blosxom-ts";
import { listOf } from "blosxom-ts/kit";
import { commentFolder, commentsIn } from "./comment-files.ts";
import { folderFor, placeOf, safeName } from "./places.ts";
import { findPost, isPublished } from "./posts.ts";
import { documentOf, type Trial, tryOut, type Work } from "./trial.ts";
import type { PostForm } from "./types.ts";
import { Refusal } from "./words.ts";

const UNTITLED = "untitled";
const MAX_ADDRESS = 200;
/** A folder of this name makes pages of its posts, or is the editor's. */
const RESERVED = /^(pages|admin|login|logout)$/;
/** What is no path, or what hosts and the engine keep for themselves. */
const NO_ADDRESS = /[?#\\*<>"|:]|\/[._]|^\/(admin|nginx\.conf)(\/|$)/i;

async function entryAt(
  { editing: { setup } }: Work,
  file: string,
  text: string,
): Promise<[string, Entry] | undefined> {
  const entry = findPost(file, await setup.preview({ [file]: text }), setup)?.entry;
  return entry && [file, entry];
}

const statusAt = async ({ blog, editing }: Work, url: string): Promise<number> =>
  (await blog.get(url, editing.ctx.request.base)).status;

/** A translation lies beside its original, under the same name. */
function translationOf(original: string, language: string, tags: readonly string[]): string {
  const [, stem = "", tag = "", extension] = /^(.*?)(?:\.([\w-]+))?\.(\w+)$/s.exec(original) ?? [];
  const isTag = tags.some((each) => each.toLowerCase() === tag.toLowerCase());
  return `${stem}${tag && !isTag ? `.${tag}` : ""}.${language}.${extension === "markdown" ? extension : "md"}`;
}

/** In a folder of its own, its pictures are hidden whenever it is. Jekyll takes only a file with a date in its name. */
export async function placeNew(
  work: Work,
  { title, folder: typed, language, original }: PostForm,
  text: string,
): Promise<Trial> {
  const { setup } = work.editing;
  const tags = setup.settings.languages.map(({ tag }) => tag);
  const isThere = (file: string): boolean => fs.existsSync(placeOf(file, setup.settings));
  if (original && tags.includes(language)) {
    const file = translationOf(original, language, tags);
    if (isThere(file)) throw new Refusal(409, "HasTranslation");
    return tryOut(work, file, text);
  }
  const ending = tags.indexOf(language) > 0 ? `.${language}.md` : ".md";
  const folder = folderFor(typed, setup.settings);
  for (let n = 1; n < 100; n++) {
    const name = safeName(title, UNTITLED) + (n > 1 ? `-${n}` : "");
    const bundle = posix.join(folder, name, `index${ending}`);
    const dated = posix.join(folder, `${setup.isoDate(new Date()).slice(0, 10)}-${name}${ending}`);
    if (RESERVED.test(posix.dirname(bundle)) || [posix.dirname(bundle), dated].some(isThere)) continue;
    const [file = "", entry] =
      (await entryAt(work, bundle, text)) ?? (await entryAt(work, dated, text)) ?? [];
    if (!entry) return tryOut(work, bundle, text);
    // A post that was removed by hand has left them, and may come back.
    if (commentsIn(commentFolder(entry.file, setup.settings)).length > 0) continue;
    if ((await statusAt(work, entry.url)) === 404) return tryOut(work, file, text);
  }
  throw new Refusal(422, "TooManyTitles");
}

/** Throws unless nothing is there, or only something of this post's own. */
async function checkFree(work: Work, { entry }: Trial): Promise<void> {
  const key = (path: string): string => decode(path).replace(/\/(index\.html)?$/, "");
  const holder = work.blog.index.allLanguages.find(
    ({ file, meta }) =>
      file !== entry.file &&
      [...listOf(meta.aliases), ...listOf(meta.redirect_from)].some((alias) => key(alias) === key(entry.url)),
  );
  if (holder) throw new Refusal(422, "FormerAddress", holder.title, decode(entry.url));
  const isOwnFolder =
    entry.name === "index" &&
    work.blog.index.inFolder(key(entry.url).slice(1)).every(({ file }) => file === entry.file) &&
    key(entry.url) === `/${entry.folder}`;
  if (!isOwnFolder && ![404, 301].includes(await statusAt(work, entry.url)))
    throw new Refusal(422, "SomethingElse", decode(entry.url));
}

/** A draft that began with no title is named when it is published. */
export async function named(work: Work, trial: Trial, title: string): Promise<Trial> {
  const document = await documentOf(work, trial);
  const isUnnamed =
    new RegExp(`/${UNTITLED}(-\\d+)?/?$`).test(trial.entry.url) && !isPublished(work.old?.entry);
  if (!document || !isUnnamed || document.meta.permalink) return trial;
  try {
    const renamed = await tryOut(work, trial.file, String(document.set("slug", safeName(title, UNTITLED))));
    await checkFree(work, renamed);
    return renamed;
  } catch {
    return trial;
  }
}

/** Each engine that a blog may have come from has its own key for an address. */
export async function moved(work: Work, trial: Trial, typed: string): Promise<Trial> {
  const { base } = work.editing.ctx.request;
  const wanted = (typed.startsWith(`${base}/`) ? decode(typed.slice(base.length)) : typed)
    .replace(/^\/?/, "/")
    .normalize();
  const refusal = new Refusal(422, "BadAddress", typed.slice(0, MAX_ADDRESS));
  if (decode(trial.entry.url) === wanted) return trial;
  if (
    wanted.length > MAX_ADDRESS ||
    wanted.split("/").some((part) => Buffer.byteLength(part) > 240) ||
    NO_ADDRESS.test(wanted)
  )
    throw refusal;
  for (const key of ["permalink", "url", "path"]) {
    const document = await documentOf(work, trial);
    const next = await tryOut(work, trial.file, String(document?.set(key, wanted)));
    if (next.entry.url === trial.entry.url) continue;
    await checkFree(work, next);
    return next;
  }
  throw refusal;
}
