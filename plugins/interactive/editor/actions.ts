// What the editor's forms do. The routes have checked the author and the token.
import fs from "node:fs";
import { posix } from "node:path";
import { HttpError, type Preview } from "blosxom-ts";
import { Header } from "blosxom-ts/header";
import { CommentStore, decodeText, digestOf } from "blosxom-ts/kit";
import { Composer, type Trial } from "./compose.ts";
import { encodeLike } from "./encoding.ts";
import { failureOf } from "./failures.ts";
import { postFormOf, type Sent } from "./form.ts";
import { History } from "./history.ts";
import { isMedia, ownPictures } from "./own-pictures.ts";
import { placeOf } from "./places.ts";
import { findPost, formOf, isOut, type OpenPost, openPost, rebased } from "./posts.ts";
import { showPreview } from "./preview.ts";
import type { Editing, PostForm } from "./types.ts";
import { checkUploads, markupFor, type NewPicture } from "./uploads.ts";
import { adminUrl, wantsJson } from "./views/layout.ts";
import { showForm } from "./views/post.ts";
import { Widening } from "./widening.ts";
import { Conflict, type Pictures, Writer } from "./writer.ts";

const beside = (file: string, pictures: readonly NewPicture[]): Pictures =>
  new Map(pictures.map(({ name, bytes }) => [posix.join(posix.dirname(file), name), bytes]));

const withMarkup = (form: PostForm, markup: string): PostForm =>
  markup ? { ...form, text: `${form.text.trimEnd()}${form.text.trim() && "\n\n"}${markup}\n` } : form;

/** Gives the file's new version. A post that is dated by its file keeps that date. */
async function commit(
  editing: Editing,
  { file, text, entry }: Trial,
  old: OpenPost | undefined,
  pictures: Pictures,
  mayPublish = true,
): Promise<string> {
  const bytes = old ? encodeLike(old.bytes, text, editing.setup.settings.legacyEncoding) : Buffer.from(text);
  const modified = old && /mtime|recorded/.test(entry.dateSource) ? fs.statSync(old.path).mtime : undefined;
  await new Writer(editing).save({ file, name: entry.file, bytes, old, pictures, modified, mayPublish });
  return digestOf(bytes);
}

/** A new post is saved as a draft, so that the pictures have a place. Any other stays as it was. */
async function upload(
  editing: Editing,
  blog: Preview,
  form: PostForm,
  old: OpenPost | undefined,
  pictures: NewPicture[],
): Promise<void> {
  const { ctx } = editing;
  if (pictures.length === 0) throw new HttpError(400, "Choose a picture first.");
  const markup = markupFor(pictures, form.file);
  let { file, version } = form;
  const isPublic = isOut(old?.entry) && !old?.entry?.visibleTo && form.audience.trim() === "";
  if (isPublic) await new Writer(editing).addPictures(beside(file, pictures));
  else if (old) await new Writer(editing).holdPictures(pictures);
  else {
    const trial = await new Composer(editing, blog, undefined).compose(withMarkup(form, markup), "draft");
    [file, version] = [trial.file, await commit(editing, trial, undefined, beside(trial.file, pictures))];
  }
  if (wantsJson(ctx)) {
    new Header(ctx.header).type("application/json").status(200);
    ctx.output = JSON.stringify({ file, version, markup, url: adminUrl(ctx, "edit", { file }) });
  } else {
    const notice = "The picture is at the end of the text. Describe it between the brackets, and save.";
    showForm(editing, { form: withMarkup({ ...form, file, version }, markup), entry: old?.entry, notice });
  }
}

async function act(editing: Editing, form: PostForm, { fields, uploads }: Sent): Promise<void> {
  const { ctx, setup, maxUpload } = editing;
  const action = fields.get("action") ?? fields.get("asked");
  const blog = await setup.preview();
  if (form.file && !fs.existsSync(placeOf(form.file, setup.settings))) throw new Conflict();
  const old = form.file ? openPost(form.file, blog, setup) : undefined;
  const composer = new Composer(editing, blog, old);
  if (action === "preview") return showPreview(editing, await composer.compose(form, "keep"));
  const pictures = await checkUploads(uploads, maxUpload);
  if (action === "upload") return upload(editing, blog, form, old, pictures);
  if (old && old.version !== form.version) throw new Conflict();
  const wish = action === "publish" || action === "draft" ? action : "keep";
  const whole = withMarkup(form, markupFor(pictures, form.file));
  const trial = await composer.compose(whole, wish);
  try {
    // A whole file has `opened` only after a conflict, when it may undo a mark that its author has never seen.
    await commit(
      editing,
      trial,
      old,
      beside(trial.file, pictures),
      form.mode !== "source" || form.opened === "",
    );
  } catch (error) {
    if (!(error instanceof Widening)) throw error;
    // A browser does not send the chosen files a second time.
    if (pictures.length > 0) await new Writer(editing).holdPictures(pictures);
    return showForm(editing, {
      form: whole,
      entry: old?.entry,
      question: { widening: error, action: action ?? "save" },
    });
  }
  ctx.redirect(adminUrl(ctx, "edit", { file: trial.file, saved: "1" }), 303);
}

async function showConflict(editing: Editing, form: PostForm): Promise<void> {
  const { setup } = editing;
  const isThere = form.file !== "" && fs.existsSync(placeOf(form.file, setup.settings));
  const theirs = isThere ? openPost(form.file, await setup.preview(), setup) : undefined;
  const error = new HttpError(
    409,
    theirs
      ? "This post was changed after you opened it. The other version is below yours. Save again to replace it."
      : "This post was moved or deleted after you opened it. Save again to make it a new one.",
  );
  const next = theirs
    ? rebased(form, await formOf(theirs, setup))
    : { ...form, file: "", version: "", mode: "fields", address: "" };
  showForm(editing, { form: next, entry: theirs?.entry, error, theirs: theirs?.text });
}

/** Whatever fails, the writer gets the form back with the text in it. */
export async function save(editing: Editing, sent: Sent): Promise<void> {
  const { ctx, setup } = editing;
  const form = postFormOf(sent.fields);
  try {
    await act(editing, form, sent).catch((error: unknown) => {
      if (!(error instanceof Conflict)) throw error;
      return showConflict(editing, form);
    });
  } catch (error) {
    const entry = await setup.preview().then(
      (blog) => findPost(form.file, blog, setup)?.entry,
      () => undefined,
    );
    showForm(editing, { form, entry, error: failureOf(ctx, error) });
  }
}

export async function remove(editing: Editing, { fields }: Sent): Promise<void> {
  const { ctx, setup } = editing;
  const blog = await setup.preview();
  const old = openPost(fields.get("file") ?? "", blog, setup);
  if (old.version !== fields.get("version")) throw new Conflict();
  await new Writer(editing).delete(old, ownPictures(old, blog, setup));
  ctx.redirect(adminUrl(ctx, "history", { deleted: "1" }), 303);
}

export async function restore(editing: Editing, { fields }: Sent): Promise<void> {
  const { ctx, setup } = editing;
  const history = new History(setup.settings.stateDir);
  const version = history.find(fields.get("id") ?? "");
  if (!version) throw new HttpError(404, "This version is no longer in the history.");
  const { file } = version;
  const [blog, bytes] = [await setup.preview(), history.bytesOf(version)];
  const old = fs.existsSync(placeOf(file, setup.settings)) ? openPost(file, blog, setup) : undefined;
  const { text } = decodeText(bytes, setup.settings.legacyEncoding);
  const composer = new Composer(editing, blog, old);
  const trial = await composer.withRedirect(await composer.tryOut(file, text));
  const pictures = version.pictures.flatMap((name, i) =>
    isMedia(name) ? [[name, history.bytesOf(version, i)] as const] : [],
  );
  const modified = /mtime|recorded/.test(trial.entry.dateSource) ? version.modified : undefined;
  await new Writer(editing).save({
    file,
    name: trial.entry.file,
    bytes: encodeLike(bytes, trial.text, setup.settings.legacyEncoding),
    old,
    pictures: new Map(pictures),
    modified,
    source: version,
  });
  ctx.redirect(adminUrl(ctx, "edit", { file, restored: "1" }), 303);
}

export function moderate({ ctx }: Editing, { fields }: Sent): void {
  const store = new CommentStore(ctx.settings.stateDir);
  const comment = store.all(ctx.log.warn).find(({ id }) => id === fields.get("id"));
  if (!comment) throw new HttpError(404, "This comment is gone already.");
  if (fields.get("action") === "delete") store.delete(comment);
  else if (comment.pending) store.approve(comment);
  ctx.redirect(adminUrl(ctx, "comments"), 303);
}
