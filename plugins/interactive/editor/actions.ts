// What the form for a post does. The routes have checked the author and the token.
import fs from "node:fs";
import { posix } from "node:path";
import { digestOf } from "blosxom-ts/kit";
import { compose, type Intent } from "./compose.ts";
import { encodeLike } from "./encoding.ts";
import { failureOf } from "./failures.ts";
import { postFormOf, type Sent } from "./form.ts";
import { ownPictures } from "./own-pictures.ts";
import { placeOf } from "./places.ts";
import { findPost, formOf, isPublished, openPost, postWithVersion, rebased } from "./posts.ts";
import { sendLivePreview, showPreview } from "./preview.ts";
import { once } from "./repeats.ts";
import type { Trial, Work } from "./trial.ts";
import type { Editing, PostForm } from "./types.ts";
import { checkUploads, markupFor, type NewPicture } from "./uploads.ts";
import { adminUrl, showError, showJson, wantsJson } from "./views/layout.ts";
import { showForm } from "./views/post.ts";
import { Widening } from "./widening.ts";
import { Refusal, say } from "./words.ts";
import { Conflict, type Pictures, Writer } from "./writer.ts";

const INTENTS: readonly (string | null)[] = ["publish", "draft", "now"] satisfies Intent[];

const beside = (file: string, pictures: readonly NewPicture[]): Pictures =>
  new Map(
    pictures.flatMap(({ name, bytes }) => (bytes ? [[posix.join(posix.dirname(file), name), bytes]] : [])),
  );

/** Each file goes into its own field, or else at the end of the text. */
function withFiles(form: PostForm, pictures: readonly NewPicture[]): PostForm {
  const markup = markupFor(pictures, form.file);
  return {
    ...form,
    text: markup ? `${form.text.trimEnd()}${form.text.trim() && "\n\n"}${markup}\n` : form.text,
    more: {
      ...form.more,
      ...Object.fromEntries(pictures.flatMap(({ key, name }) => (key ? [[key, name]] : []))),
    },
  };
}

/** Gives the file's new version. A post that is dated by its file keeps that date. */
async function commit(
  { editing, old }: Work,
  { file, text, entry }: Trial,
  pictures: readonly NewPicture[],
  mayPublish = true,
): Promise<string> {
  const bytes = old ? encodeLike(old.bytes, text, editing.setup.settings.legacyEncoding) : Buffer.from(text);
  const modified = old && /mtime|recorded/.test(entry.dateSource) ? fs.statSync(old.path).mtime : undefined;
  await new Writer(editing).save({
    file,
    name: entry.file,
    bytes,
    old,
    pictures: beside(file, pictures),
    modified,
    mayPublish,
  });
  return digestOf(bytes);
}

/**
 * The files wait until the post is saved, since its place may yet change. With `atOnce`, a new post is saved as a
 * draft for them, and a public one gets them now.
 */
async function addFiles(work: Work, form: PostForm, pictures: NewPicture[], atOnce: boolean): Promise<void> {
  const { editing, old } = work;
  const { ctx } = editing;
  if (pictures.length === 0) throw new Refusal(400, "ChooseFirst");
  let { file, version } = form;
  const isPublic = isPublished(old?.entry) && !old?.entry?.visibleTo && form.audience.trim() === "";
  if (atOnce && isPublic) await new Writer(editing).addPictures(beside(file, pictures));
  else if (old || !atOnce) await new Writer(editing).holdPictures(pictures);
  else {
    const trial = await compose(work, withFiles(form, pictures), "draft");
    [file, version] = [trial.file, await commit(work, trial, pictures)];
  }
  const [markup, url] = [markupFor(pictures, form.file), adminUrl(ctx, "edit", { file })];
  if (wantsJson(ctx)) showJson(ctx, { file, version, markup, url, name: pictures[0]?.name });
  else
    showForm(editing, {
      form: withFiles({ ...form, file, version }, pictures),
      entry: old?.entry,
      notice: say(ctx, "AddedAtEnd"),
    });
}

async function act(editing: Editing, form: PostForm, sent: Sent, action: string | null): Promise<void> {
  const { ctx, setup } = editing;
  const blog = await setup.preview();
  if (action === "hold")
    return addFiles({ editing, blog, old: undefined }, form, await checkUploads(sent, editing), false);
  if (form.file && !fs.existsSync(placeOf(form.file, setup.settings))) throw new Conflict();
  const old = form.file ? openPost(form.file, blog, setup) : undefined;
  const work = { editing, blog, old };
  // A date that is being typed must not stop the preview.
  if (action === "live")
    return sendLivePreview(
      editing,
      await compose(
        work,
        { ...form, date: form.date || (old ? (await formOf(old, editing)).date : "") },
        "keep",
      ),
      form,
    );
  if (action === "preview") return showPreview(editing, await compose(work, form, "keep"));
  const pictures = await checkUploads(sent, editing);
  if (action === "upload") return addFiles(work, form, pictures, true);
  if (old && old.version !== form.version) throw new Conflict();
  const whole = withFiles(form, pictures);
  if (!old && `${whole.title}${whole.text}`.trim() === "") throw new Refusal(422, "Empty");
  const trial = await compose(work, whole, INTENTS.includes(action) ? (action as Intent) : "keep");
  try {
    // A whole file has `opened` only after a conflict, when it may undo a mark that its author has never seen.
    await commit(work, trial, pictures, form.mode !== "source" || form.opened === "");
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
  const blog = await setup.preview();
  const isThere = form.file !== "" && fs.existsSync(placeOf(form.file, setup.settings));
  const file = isThere ? form.file : form.file && postWithVersion(form, blog, setup)?.file;
  if (!file)
    return showForm(editing, {
      form: { ...form, file: "", version: "", address: "" },
      error: new Refusal(409, "Gone"),
    });
  const theirs = openPost(file, blog, setup);
  showForm(editing, {
    form: rebased(form, await formOf(theirs, editing)),
    entry: theirs.entry,
    ...(isThere
      ? { error: new Refusal(409, "Conflict"), theirs: theirs.text }
      : { error: new Refusal(409, "Renamed", file) }),
  });
}

/** Whatever fails, the writer gets the form back with the text in it. */
export async function save(editing: Editing, sent: Sent): Promise<void> {
  const { ctx, setup } = editing;
  const form = postFormOf(sent.fields);
  const action = sent.fields.get("action") ?? sent.fields.get("asked");
  const isPreview = action === "preview" || action === "live";
  const work = (): Promise<void> => act(editing, form, sent, action);
  try {
    await (isPreview || action === "hold" || action === "upload" ? work() : once(editing, sent, work)).catch(
      (error: unknown) => {
        if (!(error instanceof Conflict)) throw error;
        if (isPreview) throw new Refusal(409, "NoPost");
        return showConflict(editing, form);
      },
    );
  } catch (error) {
    // A preview has a tab of its own, and the form is still in the other.
    if (isPreview) return showError(ctx, failureOf(ctx, error));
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
