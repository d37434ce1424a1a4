// The pictures, sound, video and PDF files among the entries, with their descriptions and the posts that use them.
import fs from "node:fs";
import path, { posix } from "node:path";
import type { Preview, Setup } from "blosxom-ts";
import { Header } from "blosxom-ts/header";
import { groupBy, mediaTypeOf, pathBelow, replaceFile } from "blosxom-ts/kit";
import type { Sent } from "./form.ts";
import { withLock } from "./lock.ts";
import { isMedia, isNamedIn } from "./own-pictures.ts";
import { placeOf } from "./places.ts";
import { type Post, postsIn } from "./posts.ts";
import type { Editing } from "./types.ts";
import { UnsavedPictures } from "./unsaved-pictures.ts";
import { adminUrl } from "./views/layout.ts";
import { Refusal } from "./words.ts";
import { Writer } from "./writer.ts";

const HEADING = "blosxom-ts descriptions, format 1";

export interface MediaFile {
  /** Below the entries folder, and among the entries. */
  file: string;
  name: string;
  size: number;
}

/** Newest first. */
export function mediaIn({ index }: Preview, { settings }: Setup): MediaFile[] {
  return [...index.others]
    .sort(([, a], [, b]) => b.mtimeMs - a.mtimeMs)
    .flatMap(([name, { path: full, size }]) => {
      const file = isMedia(name) && pathBelow(settings.entries, full);
      return file ? { file, name, size } : [];
    });
}

/** Gives the posts that use a file: those that name it from its own folder, or with its folder, or have it in a gallery. */
export function usersIn(blog: Preview, setup: Setup): (file: MediaFile) => Post[] {
  const posts = postsIn(blog, setup).map((post) => {
    const full = blog.sources.get(post.name)?.path ?? "";
    return { post, text: fs.existsSync(full) ? fs.readFileSync(full, "utf8") : "" };
  });
  const namesakes = groupBy(mediaIn(blog, setup), ({ file }) => [posix.basename(file)]);
  return ({ file }) => {
    const folder = posix.dirname(file);
    const isAlone = namesakes.get(posix.basename(file))?.length === 1;
    return posts.flatMap(({ post, text }) => {
      const isNear = posix.dirname(post.file) === folder || text.includes(posix.basename(folder));
      return (isNamedIn(text, file) ? isAlone || isNear : isNear && /\{\{[<%]\s*gallery\b/.test(text))
        ? post
        : [];
    });
  };
}

const descriptionsFile = ({ settings }: Setup): string => path.join(settings.stateDir, "descriptions.txt");

/** After its heading, each line has a file's path, a tab, and its description. */
export function descriptionsIn(setup: Setup): Map<string, string> {
  const file = descriptionsFile(setup);
  const [heading = HEADING, ...lines] = fs.existsSync(file)
    ? fs.readFileSync(file, "utf8").split(/\r?\n/)
    : [];
  if (heading.replace("\ufeff", "") !== HEADING)
    throw new Error(`${file} is a later release's, so it is left alone. Upgrade to read it.`);
  return new Map(
    lines.flatMap((line) => (line.includes("\t") ? [line.split("\t", 2) as [string, string]] : [])),
  );
}

export async function changeMedia(editing: Editing, { fields }: Sent): Promise<void> {
  const { ctx, setup } = editing;
  const blog = await setup.preview();
  const found = mediaIn(blog, setup).find(({ file }) => file === fields.get("file"));
  if (!found) throw new Refusal(404, "NoFile");
  if (fields.get("action") === "remove") {
    const [user] = usersIn(blog, setup)(found);
    if (user) throw new Refusal(409, "InUse", user.entry?.title ?? user.file);
    await new Writer(editing).removeFile(found.file, blog.hiddenFiles.get(found.name));
  } else
    await withLock(path.join(setup.settings.stateDir, "run/editor"), 2, async () => {
      const all = descriptionsIn(setup).set(
        found.file,
        (fields.get("description") ?? "").replace(/\s+/g, " ").trim(),
      );
      const lines = [...all].flatMap(([file, text]) => (text ? `${file}\t${text}\n` : []));
      replaceFile(descriptionsFile(setup), `${HEADING}\n${lines.join("")}`, 0o660);
    });
  ctx.redirect(adminUrl(ctx, "media", { page: fields.get("page") ?? "", q: fields.get("q") ?? "" }), 303);
}

/** An author may see every file, also one that the blog hides or that still waits. */
export async function sendMedia({ ctx, setup }: Editing): Promise<void> {
  const name = ctx.request.query.get("name") ?? "";
  const unsaved = new UnsavedPictures(setup.settings);
  const [held] = unsaved.namedIn(name);
  const found = held ? undefined : (await setup.preview()).index.others.get(name);
  const file = found && pathBelow(setup.settings.entries, found.path);
  const full = held ? unsaved.pathOf(held) : file && placeOf(file, setup.settings);
  if (!full || !isMedia(full)) throw new Refusal(404, "NoFile");
  new Header(ctx.header)
    .type(mediaTypeOf(full))
    .charset("")
    .status(200)
    .set("content-length", fs.statSync(full).size);
  ctx.output = fs.createReadStream(full);
}
