// From the form to the file's new text. Each step is tried on the real pipeline, and nothing is written here.
import { isNo, textOf } from "blosxom-ts/kit";
import { moved, named, placeNew } from "./addresses.ts";
import { Document } from "./document.ts";
import { dateOf, fieldsFor, fieldValue, itemsOf } from "./fields.ts";
import { BLANK_FORM, formOf, isPublished } from "./posts.ts";
import { type Trial, tryOut, type Work, withRedirect } from "./trial.ts";
import type { PostForm } from "./types.ts";
import { Refusal, say } from "./words.ts";

/** `keep` leaves the post a draft, or published, as it is. `now` publishes it whatever its date. */
export type Intent = "keep" | "draft" | "publish" | "now";

const listIn = (typed: string): string[] | undefined =>
  itemsOf(typed).length > 0 ? itemsOf(typed) : undefined;

function setDate(
  { editing: { setup }, old }: Work,
  document: Document,
  form: PostForm,
  before: PostForm,
  intent: Intent,
): void {
  const entry = old?.entry;
  const isCleared = form.date === "" && before.date !== "";
  if (intent === "now" || (intent === "publish" && !form.date && !isPublished(entry)))
    document.set("publishDate", undefined).set("date", setup.isoDate(new Date()));
  else if (form.date && form.date !== before.date) document.set("date", dateOf(form.date, setup));
  else if (isCleared && intent !== "draft" && entry?.status !== "draft") throw new Refusal(422, "NeedsDate");
  else if (isCleared) document.set("date", undefined);
  // As a draft it would have no date, and get a new one when it is published again.
  else if (intent === "draft" && isPublished(entry) && entry?.dateSource === "mtime")
    document.set("date", setup.isoDate(entry.date));
}

function setStatus({ old }: Work, document: Document, intent: Intent): void {
  const isDraft = (old?.entry?.status ?? "draft") === "draft";
  if (intent === "publish" && isDraft) {
    const { published, publish, status } = document.meta;
    document.set("draft", undefined);
    if (isNo(published)) document.set("published", true);
    if (isNo(publish)) document.set("publish", true);
    if (textOf(status)?.toLowerCase() === "draft") document.set("status", "published");
  } else if (old ? intent === "draft" && !isDraft : intent !== "publish") document.set("draft", true);
}

function fill(work: Work, document: Document, form: PostForm, before: PostForm, intent: Intent): void {
  if (form.title !== before.title) document.set("title", form.title.trim() || undefined);
  setDate(work, document, form, before, intent);
  if (form.tags !== before.tags) document.set("tags", listIn(form.tags));
  if (form.audience !== before.audience) document.set("visibleTo", listIn(form.audience));
  for (const field of fieldsFor(work.editing, Object.keys(form.more), work.old?.entry?.folder)) {
    const [typed, earlier] = [form.more[field.key], work.old ? before.more[field.key] : ""];
    if (typed !== undefined && earlier !== undefined && typed !== earlier)
      document.set(field.key, fieldValue(field, typed, work.editing));
  }
  if (form.text !== before.text)
    document.body = /(^|\n)$/.test(before.text) ? form.text.replace(/(?<=[^\n])$/, "\n") : form.text;
  setStatus(work, document, intent);
}

/** If a key has no effect in this blog, the post must not go out by mistake. */
function verify(
  { editing, old }: Work,
  { entry, blog }: Trial,
  form: PostForm,
  before: PostForm,
  intent: Intent,
): void {
  const meantAsDraft =
    intent === "draft" || (intent === "keep" && (old?.entry?.status ?? "draft") === "draft");
  const isRestricted = form.audience !== before.audience && itemsOf(form.audience).length > 0;
  if ((meantAsDraft && entry.status !== "draft") || (isRestricted && !entry.visibleTo))
    throw new Refusal(422, "MarkIgnored");
  if (before.audience && !form.audience.trim() && entry.visibleTo)
    throw new Refusal(422, "Inherited", entry.visibleTo.join(", "));
  if (intent !== "publish" || entry.status !== "draft") return;
  const why = blog.index.problems.find(({ file }) => file === entry.file)?.message;
  throw new Refusal(422, "StaysDraft", why ?? say(editing.ctx, "StaysDraftWhy"));
}

/** A whole file whose post has gone. It becomes a draft, for the readers that it had. */
async function composeAnew(work: Work, form: PostForm): Promise<Trial> {
  const document = await Document.of(form.text, "new.md", work.editing.setup);
  if (!document) throw new Refusal(422, "NotAPost");
  if (!Object.keys(document.meta).some((key) => /^visible[-_ ]?to$/.test(key)))
    document.set("visibleTo", listIn(form.audience));
  return placeNew(work, { ...form, title: document.title }, String(document.set("draft", true)));
}

export async function compose(work: Work, form: PostForm, intent: Intent): Promise<Trial> {
  const { old, editing } = work;
  if (form.mode === "source")
    return old ? withRedirect(work, await tryOut(work, old.file, form.text)) : composeAnew(work, form);
  if (form.audience.trim() && itemsOf(form.audience).length === 0) throw new Refusal(422, "NoAudience");
  const before = old ? await formOf(old, editing) : BLANK_FORM;
  const name = old?.name ?? "new.md";
  const document = await Document.of(old?.text ?? "---\n---\n\n", name, editing.setup);
  if (!document) throw new Refusal(400, "OnlyWhole");
  fill(work, document, form, before, intent);
  const text = String(document);
  const damaged = document.damageIn(await Document.of(text, name, editing.setup));
  if (damaged) throw new Refusal(422, "WouldDamage", damaged);
  let trial = await (old ? tryOut(work, old.file, text) : placeNew(work, form, text));
  if (form.address.trim() && form.address !== before.address)
    trial = await moved(work, trial, form.address.trim());
  else if (intent === "publish") trial = await named(work, trial, form.title);
  verify(work, trial, form, before, intent);
  return withRedirect(work, trial);
}
