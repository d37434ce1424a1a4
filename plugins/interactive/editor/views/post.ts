import { randomUUID } from "node:crypto";
import {
  type Context,
  type Entry,
  type HttpError,
  html,
  type Markup,
  type Preview,
  type Problem,
} from "blosxom-ts";
import { groupBy, userOf, withoutHost } from "blosxom-ts/kit";
import { diffLines } from "diff";
import { isMarkdown } from "../document.ts";
import { fieldsFor, valuesIn } from "../fields.ts";
import { styleNonce } from "../headers.ts";
import { BLANK_FORM, findPost, formOf, isPublished, openPost } from "../posts.ts";
import type { Editing, PostForm } from "../types.ts";
import { ACCEPTED, megabytes } from "../uploads.ts";
import type { Widening } from "../widening.ts";
import { type Phrase, Refusal, reasonOf, say, wordsIn } from "../words.ts";
import { control, details, foldersIn } from "./details.ts";
import { adminUrl, hiddenFields, noticeOf, showError, showPage, wantsJson } from "./layout.ts";
import { statusOf } from "./list.ts";
import { questionOf } from "./question.ts";

interface FormView {
  form: PostForm;
  entry?: Entry | undefined;
  /** Set if the form shows the file as it is, and not what the writer has sent. */
  blog?: Preview;
  problems?: readonly Problem[];
  notice?: string | undefined;
  error?: HttpError;
  /** The file that someone else has saved meanwhile. */
  theirs?: string | undefined;
  /** What the author must agree to, and the button that led to it. */
  question?: { widening: Widening; action: string };
}

/** The first is what the Enter key presses, so it never changes who sees the post. */
function buttons(ctx: Context, { form, entry }: FormView): Markup {
  const button = (action: string, text: Phrase, isMain = false): Markup =>
    html`<button name="action" value="${action}"${isMain && html` class="main"`}${action === "preview" && html` formtarget="_blank"`}>${say(ctx, text)}</button>`;
  const isDraft = (entry?.status ?? "draft") === "draft";
  const isSource = form.mode === "source";
  const states = isDraft
    ? button("publish", "Publish", true)
    : [entry?.status === "scheduled" && button("now", "PublishNow"), button("draft", "MakeDraft")];
  return html`<p class="row actions">${button("save", isDraft && !isSource && (entry || !form.file) ? "SaveDraft" : "Save", isSource || !isDraft)}
${button("preview", "Preview")}${!isSource && states}</p>`;
}

function statusLine(ctx: Context, entry: Entry): Markup {
  return html`<p class="quiet">${statusOf(ctx, entry)}${entry.visibleTo && ` ${say(ctx, "For", entry.visibleTo.join(", "))}.`} ${isPublished(entry) && html`<a href="${ctx.request.base}${entry.url}">${say(ctx, "View")}</a>`}</p>`;
}

function problemList(ctx: Context, problems: readonly Problem[]): Markup {
  const lines = new Set(
    problems.map(({ line, severity, message }) =>
      line ? say(ctx, severity === "error" ? "ErrorAt" : "WarningAt", line, message) : message,
    ),
  );
  return html`<section class="notice warning" id="problems"${lines.size === 0 && html` hidden`}><h2>${say(ctx, "Problems")}</h2><ul>${[...lines].slice(0, 50).map((line) => html`<li>${line}</li>`)}</ul></section>`;
}

function otherVersion(ctx: Context, mine: string, theirs: string): Markup {
  const changes = diffLines(mine, theirs, { ignoreNewlineAtEof: true, timeout: 1000 }) ?? [
    { value: theirs, added: true, removed: false },
  ];
  const lines = changes.map(
    ({ value, added, removed }) => !removed && (added ? html`<mark>${value}</mark>` : value),
  );
  return html`<h2>${say(ctx, "OtherVersion")}</h2><p class="quiet">${say(ctx, "OtherVersionHelp")}</p><pre>${lines}</pre>`;
}

function otherActions(ctx: Context, { file, version, mode }: PostForm): Markup {
  return html`<p class="row"><a href="${adminUrl(ctx, "history", { file })}">${say(ctx, "Versions")}</a>
${mode !== "source" && html`<a href="${adminUrl(ctx, "edit", { file, mode: "source" })}">${say(ctx, "EditWhole")}</a>`}</p>
<details><summary>${say(ctx, "DeletePost")}</summary><form method="post" action="${adminUrl(ctx, "delete")}">${hiddenFields(ctx, { file, version })}
<p>${say(ctx, "DeleteHelp")}</p><p><button>${say(ctx, "Delete")}</button></p></form></details>`;
}

/** What the script needs to know, as `browser/page.ts` reads it. */
function settingsFor({ ctx, maxUpload, maxMedia }: Editing, { form, blog }: FormView): string {
  const words = Object.entries(wordsIn(ctx)).flatMap(([key, phrase]) =>
    IN_SCRIPT.test(key) ? [[key.replace("editor", ""), phrase]] : [],
  );
  return JSON.stringify({
    ...{ maxUpload, maxMedia, nonce: styleNonce(ctx), isFromFile: blog !== undefined },
    ...{ isMarkdown: form.file === "" || isMarkdown(form.file), words: Object.fromEntries(words) },
  });
}

const IN_SCRIPT =
  /^logIn$|^editor(Formatting|Bold|Italic|Heading|Link|Quote|List|Code|Library|Close|Unsaved|OtherUnsaved|BringBack|Discard|LoseUnsaved|Sending|Added|NotSent|TooLarge|Publish|Schedule|DateHelp|Preview|Edit|AtLine|FindWords|NoMedia|CutShort|Saved)$/;

export function showForm(editing: Editing, view: FormView): void {
  const { ctx, maxUpload, maxMedia } = editing;
  const { form, entry, blog, problems = [], notice, error, theirs, question } = view;
  if (error && wantsJson(ctx)) {
    showError(ctx, error);
    return;
  }
  const { file, version, mode, opened, original } = form;
  const user = userOf(ctx);
  const isSource = mode === "source";
  const logIn =
    !user?.isAuthor &&
    html` <a href="${ctx.url("/login", { query: { next: "/admin/" } })}" target="_blank">${wordsIn(ctx).logIn}</a>`;
  const hidden = {
    file,
    version,
    mode,
    opened,
    original,
    writer: user?.name ?? form.writer,
    once: randomUUID(),
    ...(isSource && { audience: form.audience }),
  };
  // A browser drops the first line break of a textarea.
  const content = html`${error && html`<p class="notice error" role="alert">${!blog && `${say(ctx, "NotSaved")} `}${reasonOf(ctx, error)}${logIn}</p>`}
${noticeOf(notice)}${entry && statusLine(ctx, entry)}<div id="notices"></div>
<div class="desk"><form id="post" method="post" action="${adminUrl(ctx, "save")}" enctype="multipart/form-data" accept-charset="utf-8" autocomplete="off" data-settings="${settingsFor(editing, view)}">
${hiddenFields(ctx, hidden)}<button name="action" value="save" hidden></button>
${question && html`<input type="hidden" name="asked" value="${question.action}">${questionOf(ctx, question.widening)}`}${!isSource && control({ name: "title", label: say(ctx, "Title"), value: form.title })}<label for="text" id="text-label">${say(ctx, isSource ? "WholeFile" : "Text")}</label>
<textarea id="text" name="text" rows="14" dir="auto">\n${form.text}</textarea>
${problemList(ctx, problems)}${theirs !== undefined && otherVersion(ctx, form.text, theirs)}<p><label for="pictures">${say(ctx, "Pictures")}</label>
<span class="row"><input id="pictures" name="pictures" type="file" accept="${ACCEPTED}" multiple aria-describedby="pictures-help"><button id="upload" name="action" value="hold">${say(ctx, "Add")}</button></span>
<progress aria-label="${say(ctx, "Upload")}" hidden></progress><span class="quiet" id="pictures-help" role="status">${say(ctx, "UploadHelp", megabytes(maxUpload), megabytes(maxMedia))}</span></p>
${!isSource && html`<h2>${say(ctx, "Details")}</h2><div class="details">${details(editing, form, entry, blog)}</div>`}${buttons(ctx, view)}
</form></div>
${blog && version && otherActions(ctx, form)}
<script type="module" src="${withoutHost(adminUrl(ctx, "editor.js"))}"></script>`;
  showPage(ctx, file ? say(ctx, "Edit") : wordsIn(ctx).write, content, (error ?? question?.widening)?.status);
}

export async function showNew(editing: Editing): Promise<void> {
  const { ctx, setup } = editing;
  const [original = "", language = ""] = ["original", "language"].map(
    (name) => ctx.request.query.get(name) ?? "",
  );
  const blog = await setup.preview();
  const counts = groupBy(foldersIn(blog, setup), (folder) => [folder]);
  // In a blog with no post at the top, a new one belongs with the others.
  const [folder = ""] = counts.has("")
    ? []
    : ([...counts].sort(([, a], [, b]) => b.length - a.length)[0] ?? []);
  const more = { ...valuesIn(fieldsFor(editing, [], undefined), {}), author: userOf(ctx)?.name ?? "" };
  const from = original ? await formOf(openPost(original, blog, setup), editing) : undefined;
  const start = from?.mode === "fields" && {
    title: from.title,
    text: from.text,
    tags: from.tags,
    audience: from.audience,
  };
  showForm(editing, { form: { ...BLANK_FORM, ...start, folder, more, original, language }, blog });
}

export async function showPost(editing: Editing): Promise<void> {
  const { ctx, setup } = editing;
  const { query } = ctx.request;
  const [file, isSource, blog] = [
    query.get("file") ?? "",
    query.get("mode") === "source",
    await setup.preview(),
  ];
  // The browser may still have what was typed for it.
  if (!findPost(file, blog, setup)) {
    const form = {
      ...BLANK_FORM,
      file,
      mode: isSource ? "source" : "fields",
      more: valuesIn(fieldsFor(editing, [], undefined), {}),
    };
    return showForm(editing, { form, blog, error: new Refusal(404, "NoPost") });
  }
  const post = openPost(file, blog, setup);
  const { entry, name } = post;
  showForm(editing, {
    ...{ blog, entry, form: await formOf(post, editing, isSource) },
    problems: entry
      ? await blog.check(entry)
      : blog.index.problems.filter((problem) => problem.file === name),
    notice: query.has("saved") ? say(ctx, "Saved") : query.has("restored") ? say(ctx, "Restored") : undefined,
  });
}
