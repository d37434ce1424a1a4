// Every address of the editor, behind one guard.
import fs from "node:fs";
import { escapePath, HttpError } from "blosxom-ts";
import { Header } from "blosxom-ts/header";
import { hasFormToken, isCrossSite, packageFile, userOf, type Words } from "blosxom-ts/kit";
import { remove, save } from "./actions.ts";
import { failureOf } from "./failures.ts";
import { postFormOf, readForm, type Sent } from "./form.ts";
import { markAs } from "./headers.ts";
import { resend } from "./mail.ts";
import { changeMedia, sendMedia } from "./media.ts";
import { moderate } from "./moderation.ts";
import { restore } from "./restore.ts";
import { sendSuggestions } from "./suggestions.ts";
import type { Editing } from "./types.ts";
import { addPart } from "./uploads.ts";
import { showComments } from "./views/comments.ts";
import { showHistory, showVersion } from "./views/history.ts";
import { adminUrl, showError, showJson, wantsJson } from "./views/layout.ts";
import { showList } from "./views/list.ts";
import { showMail } from "./views/mail.ts";
import { showMedia } from "./views/media.ts";
import { showForm, showNew, showPost } from "./views/post.ts";
import { showQuestion } from "./views/question.ts";
import { Widening } from "./widening.ts";
import { Refusal, setWords } from "./words.ts";
import { Conflict } from "./writer.ts";

const MAX_PART = 2 ** 20;

function sendScript({ ctx }: Editing): void {
  new Header(ctx.header).type("text/javascript").status(200);
  ctx.output = fs.readFileSync(packageFile("dist/editor-client.js"), "utf8");
}

function showFrame({ ctx }: Editing): void {
  markAs(ctx, "frame");
  ctx.html("<!doctype html><title>Preview</title>");
}

const PAGES = new Map<string, (editing: Editing) => void | Promise<void>>([
  ["", showList],
  ["new", showNew],
  ["edit", showPost],
  ["history", showHistory],
  ["version", showVersion],
  ["comments", showComments],
  ["mail", showMail],
  ["media", showMedia],
  ["suggestions", sendSuggestions],
  ["token", ({ ctx }) => showJson(ctx, { token: userOf(ctx)?.formToken })],
  ["file", (editing) => sendMedia(editing).then(() => void markAs(editing.ctx, "file"))],
  ["frame", showFrame],
]);

const ACTIONS = new Map<string, (editing: Editing, sent: Sent) => void | Promise<void>>([
  ["save", save],
  ["delete", remove],
  ["restore", restore],
  ["moderate", moderate],
  ["resend", resend],
  ["media", changeMedia],
  ["part", addPart],
]);

async function get(editing: Editing, name: string): Promise<void> {
  const { ctx } = editing;
  const { path: asked, query } = ctx.request;
  const user = userOf(ctx);
  // A form that comes back after its session has ended needs it too.
  if (name === "editor.js") return sendScript(editing);
  if (!user && wantsJson(ctx)) throw new Refusal(403, "LoggedOut");
  if (!user)
    return ctx.redirect(
      ctx.url("/login", { query: { next: escapePath(asked) + (query.size > 0 ? `?${query}` : "") } }),
      303,
    );
  if (!user.isAuthor) throw new Refusal(403, "NoAuthor");
  if (asked === "/admin") return ctx.redirect(adminUrl(ctx, ""), 302);
  const page = PAGES.get(name);
  if (!page) throw new Refusal(404, "NoPage");
  return page(editing);
}

async function perform(editing: Editing, name: string, sent: Sent): Promise<void> {
  const action = ACTIONS.get(name);
  if (!action) throw new Refusal(404, "NoPage");
  try {
    await action({ ...editing, agreed: sent.fields.get("agreed") }, sent);
  } catch (error) {
    if (!(error instanceof Widening)) throw error;
    showQuestion(editing.ctx, name, sent.fields, error);
  }
}

async function post(editing: Editing, name: string): Promise<void> {
  const { ctx } = editing;
  if (isCrossSite(ctx)) throw new Refusal(403, "CrossSite");
  const isAuthor = userOf(ctx)?.isAuthor === true;
  if (!isAuthor && name !== "save") throw new Refusal(403, wantsJson(ctx) ? "LoggedOut" : "NoAuthor");
  const sent = await readForm(
    { ...editing, ...(name === "part" && { maxUpload: MAX_PART }) },
    isAuthor && (name === "save" || name === "part"),
  );
  try {
    if (isAuthor && hasFormToken(ctx, sent.fields)) return await perform(editing, name, sent);
  } finally {
    for (const { path: part } of sent.uploads) if (part) fs.rmSync(part, { force: true });
  }
  const error = new Refusal(403, isAuthor ? "OldForm" : "LoggedOut");
  if (name !== "save" || sent.fields.get("action") === "preview") throw error;
  // It shows only what was sent, and nothing of the blog.
  return showForm(editing, { form: postFormOf(sent.fields), error });
}

export async function answer(editing: Editing, words: Words): Promise<void> {
  const { ctx } = editing;
  setWords(ctx, words);
  const { method, path: asked } = ctx.request;
  const name = asked.slice("/admin/".length);
  try {
    if (method === "GET" || method === "HEAD") return await get(editing, name);
    if (method === "POST") return await post(editing, name);
    new Header(ctx.header).set("allow", "GET, HEAD, POST");
    throw new HttpError(405, "The editor takes only GET and POST.");
  } catch (error) {
    const changed = new Refusal(409, "ChangedMeanwhile");
    showError(ctx, error instanceof Conflict ? changed : failureOf(ctx, error));
  }
}
