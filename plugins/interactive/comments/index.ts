import {
  type Context,
  checkOptions,
  type Entry,
  HttpError,
  html,
  type Markup,
  must,
  type Plugin,
} from "blosxom-ts";
import { Header } from "blosxom-ts/header";
import {
  appendToPage,
  CommentStore,
  checkFields,
  cleanAnswer,
  type FormAnswers,
  type FormField,
  type FormRefusal,
  isHtml,
  receiveForm,
  renderForm,
  showAfterPosts,
  type WordsOf,
  type WordsOptions,
  wordsFor,
} from "blosxom-ts/kit";
import { formSentTo } from "./give-back.ts";
import { questionsOf, stateOf } from "./questions.ts";
import { renderComment } from "./render.ts";

export interface CommentsOptions extends WordsOptions {
  /** Holds each comment until `blosxom comments approve`. Default `true`. */
  moderate?: boolean;
  /** Comments from one address in a minute. Default 3. */
  perMinute?: number;
  /** More questions, on every post. */
  fields?: readonly FormField[];
}

const COOKIE = "comment_name";
const OWN_FIELDS = ["name", "email", "comment", "remember"];
const RULES = {
  moderate: must.boolean,
  perMinute: must.count,
  fields: [Array.isArray, "a list of fields"],
  words: must.object,
} as const;

const takesComments = (ctx: Context): boolean =>
  ctx.route.entry !== undefined && stateOf(ctx.route.entry) !== "none" && isHtml(ctx);

/** An error with an `input` shows the text already. */
const isLost = (ctx: Context): boolean =>
  ctx.request.method === "POST" && ctx.error !== undefined && !ctx.error.input && isHtml(ctx);

class Comments {
  readonly #moderate: boolean;
  readonly #perMinute: number;
  readonly #fields: readonly FormField[];
  readonly #wordsOf: WordsOf;

  constructor({ moderate = true, perMinute = 3, fields = [], words }: CommentsOptions) {
    this.#moderate = moderate;
    this.#perMinute = perMinute;
    this.#fields = checkFields("comments()", fields, OWN_FIELDS);
    this.#wordsOf = wordsFor(words);
  }

  async take(ctx: Context, entry: Entry): Promise<void> {
    if (stateOf(entry) === "closed")
      throw new HttpError(403, undefined, {
        help: this.#wordsOf(ctx).closed,
        input: (await ctx.request.form()).get("comment") ?? "",
      });
    const keep = (answers: FormAnswers): void => {
      const id = this.#save(ctx, entry, answers);
      ctx.redirect(entry.url + (this.#moderate ? "?comment=pending#comment-form" : `#comment-${id}`), 303);
    };
    ctx.state.comments = await receiveForm(ctx, {
      name: "comments",
      fields: this.#formFields(ctx, entry),
      perMinute: this.#perMinute,
      words: this.#wordsOf(ctx),
      keep,
    });
    if (ctx.state.comments) return;
    // Not in `keep`, since after a double click the browser takes only the second answer.
    const form = await ctx.request.form();
    this.#remember(
      ctx,
      form.has("remember") ? cleanAnswer({ name: "name" }, form.get("name") ?? "") : undefined,
    );
  }

  section(ctx: Context, entry: Entry): Markup | undefined {
    const words = this.#wordsOf(ctx);
    const store = new CommentStore(ctx.settings.stateDir);
    // A folder has no text, but the page then depends on every file in it.
    if (ctx.settings.mode === "build") ctx.blog.readText(store.folderOf(entry));
    const shown = store.approvedOn(entry, (message) => ctx.log.warn(message));
    const open = stateOf(entry) === "open" && ctx.settings.mode !== "build";
    if (shown.length === 0 && !open) return undefined;
    const questions = this.#questions(entry);
    return html`<section class="comments" id="comments">
<h2>${shown.length > 0 ? words.comments : words.leaveComment}</h2>
${shown.map((comment) => renderComment(ctx, comment, questions))}${open ? this.#form(ctx, entry) : html`<p class="found">${words.closed}</p>\n`}</section>\n`;
  }

  async giveBack(ctx: Context): Promise<void> {
    appendToPage(ctx, await formSentTo(ctx, this.#formFields(ctx, undefined), this.#wordsOf(ctx)));
  }

  #questions(entry: Entry | undefined): FormField[] {
    if (!entry) return [...this.#fields];
    const taken = [...OWN_FIELDS, ...this.#fields.map(({ name }) => name)];
    return [...this.#fields, ...questionsOf(entry).filter(({ name }) => !taken.includes(name))];
  }

  #formFields(ctx: Context, entry: Entry | undefined): FormField[] {
    const words = this.#wordsOf(ctx);
    return [
      { name: "name", label: words.name, required: true, maxLength: 100 },
      { name: "email", label: words.emailHidden, type: "email" },
      ...this.#questions(entry),
      { name: "comment", label: words.comment, type: "textarea", required: true },
    ];
  }

  #save(ctx: Context, entry: Entry, answers: FormAnswers): string {
    const { name = "", email = "", comment = "" } = answers;
    const extra = this.#questions(entry).map(
      (field) =>
        [
          `${field.type === "email" ? "private" : "answer"}-${field.name}`,
          answers[field.name] ?? "",
        ] as const,
    );
    const fields = new Map([["name", name], ["email", email], ...extra]);
    const id = new CommentStore(ctx.settings.stateDir).add(entry, { fields, text: comment }, this.#moderate);
    const text = `${name} wrote on ${ctx.url(entry.url)}\n\n${comment.replace(/^/gm, "> ")}\n\nblosxom comments approve ${id}\nblosxom comments delete ${id}\n`;
    if (this.#moderate)
      ctx.alerts.push({ kind: "comment", subject: `A comment on "${entry.title}" awaits approval`, text });
    return id;
  }

  #remember(ctx: Context, name: string | undefined): void {
    if (name === undefined && ctx.request.cookies[COOKIE] === undefined) return;
    const { pathname, protocol } = new URL(ctx.request.base);
    const maxAge = name === undefined ? 0 : 365 * 86_400;
    new Header(ctx.header).pushCookie({
      name: COOKIE,
      value: name ?? "",
      maxAge,
      path: pathname,
      httpOnly: true,
      sameSite: "lax",
      secure: protocol === "https:",
    });
  }

  #form(ctx: Context, entry: Entry): Markup {
    const words = this.#wordsOf(ctx);
    const name = cleanAnswer({ name: "name" }, ctx.request.cookies[COOKIE] ?? "").slice(0, 100);
    const header = new Header(ctx.header).push("vary", "Cookie");
    if (name) header.set("cache-control", "private, no-cache");
    const form = renderForm({
      id: "comment-form",
      action: ctx.url(entry.url),
      fields: this.#formFields(ctx, entry),
      answers: { name },
      ...(ctx.state.comments as FormRefusal | undefined),
      button: words.postComment,
      words,
      extra: html`<p class="found"><label><input type="checkbox" name="remember" value="1"${name && html` checked`}> ${words.remember}</label></p>\n`,
    });
    const awaiting = ctx.request.query.get("comment") === "pending";
    return awaiting ? html`<p class="notice" id="comment-form" role="status">${words.awaiting}</p>\n` : form;
  }
}

/**
 * Comments below each post, kept as text files in `state/comments/`.
 * @example plugins: [defaultPlugins(), comments({ moderate: false, perMinute: 5 })]
 */
export function comments(options: CommentsOptions = {}): Plugin {
  const handler = new Comments(checkOptions("comments()", options, RULES));
  return {
    name: "comments",
    cacheable: true,
    pure: true,
    setup({ settings, log }) {
      if (settings.mode === "build") log.warn("Not carried: the comment form. Approved comments are shown.");
    },
    // Its hooks are skipped on every other page, so those are still cached.
    start(ctx) {
      if (!takesComments(ctx)) return ctx.request.method === "POST";
      ctx.route.methods.push("POST");
      // The form differs by visitor, and a static site has none.
      if (ctx.settings.mode !== "build") ctx.page.cacheable = false;
      return true;
    },
    async skip(ctx) {
      const { entry, kind, params } = ctx.route;
      if (ctx.request.method !== "POST") return;
      if (entry && takesComments(ctx)) await handler.take(ctx, entry);
      // The post has moved while its form was open. With a 308 the browser sends the form on.
      else if (kind === "alias" && params.to?.startsWith("/")) ctx.redirect(params.to, 308);
    },
    foot(ctx) {
      const section = ctx.route.entry && takesComments(ctx) && handler.section(ctx, ctx.route.entry);
      return { section: showAfterPosts(ctx, section) };
    },
    // No sooner, since a form that is meant for the app around the blog must stay unread.
    last: (ctx) => (isLost(ctx) ? handler.giveBack(ctx) : undefined),
  };
}
