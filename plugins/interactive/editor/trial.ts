// A text as the blog would read it. Nothing is written.
import { unescape as decode } from "node:querystring";
import { type Entry, HttpError, type Preview } from "blosxom-ts";
import { listOf } from "blosxom-ts/kit";
import { Document } from "./document.ts";
import { findPost, isPublished, type OpenPost } from "./posts.ts";
import type { Editing } from "./types.ts";
import { Refusal } from "./words.ts";

export interface Trial {
  file: string;
  text: string;
  entry: Entry;
  blog: Preview;
}

/** One post that is being changed, or made. */
export interface Work {
  editing: Editing;
  /** As it is now. */
  blog: Preview;
  old: OpenPost | undefined;
}

/** Throws unless the text is a post, with no error that it did not have before. */
export async function tryOut(
  { editing: { setup }, blog: now, old }: Work,
  file: string,
  text: string,
): Promise<Trial> {
  const blog = await setup.preview({ [file]: text });
  const { name, entry } = findPost(file, blog, setup) ?? {};
  const known = new Set(
    now.index.problems.flatMap((problem) => (problem.file === name ? problem.message : [])),
  );
  const error = blog.index.problems.find(
    (problem) =>
      problem.file === name && problem.severity === "error" && !(entry && known.has(problem.message)),
  );
  const message = error?.message.replace(" The file is held back.", "");
  if (message)
    throw error?.line ? new Refusal(422, "AtLine", error.line, message) : new HttpError(422, message);
  if (!entry) throw new Refusal(422, "NotAPost");
  const holder = now.index.at(decode(entry.url));
  if (holder && holder.file !== entry.file && entry.url !== old?.entry?.url)
    throw new Refusal(422, "AddressTaken", holder.title, decode(entry.url));
  return { file, text, entry, blog };
}

export const documentOf = ({ editing }: Work, { text, entry }: Trial): Promise<Document | undefined> =>
  Document.of(text, entry.file, editing.setup);

/** Readers and feed readers keep finding a published post. Its comments are kept by its file, which stays. */
export async function withRedirect(work: Work, trial: Trial): Promise<Trial> {
  const was = work.old?.entry;
  if (!was || !isPublished(was) || was.url === trial.entry.url) return trial;
  const document = await documentOf(work, trial);
  if (!document) throw new Refusal(422, "NoRedirect");
  const { aliases, guid, id } = document.meta;
  const others = [...new Set([...listOf(aliases), was.url])].filter((alias) => alias !== trial.entry.url);
  document.set("aliases", others);
  if (!guid && !id && was.status !== "page") document.set("guid", work.editing.ctx.request.base + was.url);
  return tryOut(work, trial.file, String(document));
}
