// From the form to the file's new text. Each step is tried on the real pipeline, and nothing is written here.
import fs from "node:fs";
import { posix } from "node:path";
import { unescape as decode } from "node:querystring";
import { type Entry, HttpError, type Preview } from "blosxom-ts";
import { isNo, listOf, textOf } from "blosxom-ts/kit";
import { commentFolder, commentsIn } from "./comment-files.ts";
import { Document } from "./document.ts";
import { folderFor, placeOf, safeName } from "./places.ts";
import { BLANK_FORM, findPost, formOf, isOut, type OpenPost } from "./posts.ts";
import type { Editing, PostForm } from "./types.ts";

/** `keep` leaves the post a draft, or published, as it is. */
export type Wish = "keep" | "draft" | "publish";

export interface Trial {
  file: string;
  text: string;
  entry: Entry;
  blog: Preview;
}

const UNTITLED = "untitled";

const itemsOf = (typed: string): string[] => typed.split(/[,、，،]/).flatMap((item) => item.trim() || []);

export class Composer {
  readonly #editing: Editing;
  readonly #blog: Preview;
  readonly #old: OpenPost | undefined;

  constructor(editing: Editing, blog: Preview, old: OpenPost | undefined) {
    [this.#editing, this.#blog, this.#old] = [editing, blog, old];
  }

  async compose(form: PostForm, wish: Wish): Promise<Trial> {
    const [old, { setup }] = [this.#old, this.#editing];
    if (old && form.mode === "source") return this.withRedirect(await this.tryOut(old.file, form.text));
    if (form.audience.trim() && itemsOf(form.audience).length === 0)
      throw new HttpError(
        422,
        "“Only for” names no audience. Write one, such as family, or leave it empty for everybody.",
      );
    const before = old ? await formOf(old, setup) : BLANK_FORM;
    const document = await Document.of(old?.text ?? "---\n---\n\n", old?.name ?? "new.md", setup);
    if (!document) throw new HttpError(400, "This post can be edited only as a whole file.");
    this.#fill(document, form, before, wish);
    let trial = await (old
      ? this.tryOut(old.file, String(document))
      : this.#findPlace(form, String(document)));
    if (form.address.trim() && form.address !== before.address)
      trial = await this.#moved(trial, form.address.trim());
    else if (wish === "publish") trial = await this.#named(trial, form.title);
    this.#verify(trial, wish, form.audience === before.audience ? [] : itemsOf(form.audience));
    if (before.audience && !form.audience.trim() && trial.entry.visibleTo)
      throw new HttpError(
        422,
        `This post is for ${trial.entry.visibleTo.join(", ")} because its folder or its original is. Change that one, or name other readers here.`,
      );
    return this.withRedirect(trial);
  }

  /** Throws unless the text is a post, with no error that it did not have before. */
  async tryOut(file: string, text: string): Promise<Trial> {
    const { setup } = this.#editing;
    const blog = await setup.preview({ [file]: text });
    const { name, entry } = findPost(file, blog, setup) ?? {};
    const known = new Set(
      this.#blog.index.problems.flatMap((problem) => (problem.file === name ? problem.message : [])),
    );
    const error = blog.index.problems.find(
      (problem) =>
        problem.file === name && problem.severity === "error" && !(entry && known.has(problem.message)),
    );
    if (error)
      throw new HttpError(
        422,
        `${error.line ? `Line ${error.line}: ` : ""}${error.message.replace(" The file is held back.", "")}`,
      );
    if (!entry)
      throw new HttpError(422, "The blog would not read this file as a post. Give it front matter.");
    const holder = this.#blog.index.at(decode(entry.url));
    if (holder && holder.file !== entry.file && entry.url !== this.#old?.entry?.url)
      throw new HttpError(
        422,
        `“${holder.title}” has the address ${decode(entry.url)} already. Choose another.`,
      );
    return { file, text, entry, blog };
  }

  /** Readers and feed readers keep finding a published post. Its comments are kept by its file, which stays. */
  async withRedirect(trial: Trial): Promise<Trial> {
    const { entry: was } = this.#old ?? {};
    if (!was || !isOut(was) || was.url === trial.entry.url) return trial;
    const document = await this.#documentOf(trial);
    if (!document)
      throw new HttpError(422, "The editor cannot leave a redirect in this kind of file. Keep its address.");
    const { aliases, guid, id } = document.meta;
    document.set("aliases", [...new Set([...listOf(aliases), was.url])]);
    if (!guid && !id && was.status !== "page") document.set("guid", this.#editing.ctx.request.base + was.url);
    return this.tryOut(trial.file, String(document));
  }

  #documentOf({ text, entry }: Trial): Promise<Document | undefined> {
    return Document.of(text, entry.file, this.#editing.setup);
  }

  #fill(document: Document, form: PostForm, before: PostForm, wish: Wish): void {
    const isDraft = (this.#old?.entry?.status ?? "draft") === "draft";
    const list = (typed: string): string[] | undefined =>
      itemsOf(typed).length > 0 ? itemsOf(typed) : undefined;
    if (form.title !== before.title) document.set("title", form.title.trim() || undefined);
    if (form.date && form.date !== before.date) document.set("date", this.#dateOf(form.date));
    else if (!form.date && wish === "publish" && !isOut(this.#old?.entry))
      document.set("date", this.#editing.setup.isoDate(new Date()));
    if (form.tags !== before.tags) document.set("tags", list(form.tags));
    if (form.audience !== before.audience) document.set("visibleTo", list(form.audience));
    if (form.text !== before.text)
      document.body = /(^|\n)$/.test(before.text) ? form.text.replace(/(?<=[^\n])$/, "\n") : form.text;

    if (wish === "publish" && isDraft) {
      const { published, publish, status } = document.meta;
      document.set("draft", undefined);
      if (isNo(published)) document.set("published", true);
      if (isNo(publish)) document.set("publish", true);
      if (textOf(status)?.toLowerCase() === "draft") document.set("status", "published");
    } else if (!this.#old ? wish !== "publish" : wish === "draft" && !isDraft) document.set("draft", true);
  }

  #dateOf(typed: string): string {
    const { isoDate, parseDate } = this.#editing.setup;
    try {
      return isoDate(parseDate(typed));
    } catch (error) {
      throw new HttpError(422, (error as Error).message);
    }
  }

  /** In a folder of its own, its pictures are hidden whenever it is. Jekyll takes only a file with a date in its name. */
  async #findPlace({ title, folder: typed }: PostForm, text: string): Promise<Trial> {
    const { ctx, setup } = this.#editing;
    const folder = folderFor(typed, setup.settings);
    for (let n = 1; n < 100; n++) {
      const name = safeName(title, UNTITLED) + (n > 1 ? `-${n}` : "");
      const [bundle, dated] = [
        `${name}/index.md`,
        `${setup.isoDate(new Date()).slice(0, 10)}-${name}.md`,
      ].map((each) => posix.join(folder, each)) as [string, string];
      if ([posix.dirname(bundle), dated].some((file) => fs.existsSync(placeOf(file, setup.settings))))
        continue;
      const [file = "", entry] =
        (await this.#entryAt(bundle, text)) ?? (await this.#entryAt(dated, text)) ?? [];
      if (!entry) return this.tryOut(bundle, text);
      // A post that was removed by hand has left them, and may come back.
      if (commentsIn(commentFolder(entry.file, setup.settings)).length > 0) continue;
      if ((await this.#blog.get(entry.url, ctx.request.base)).status === 404 && entry.url !== "/login/")
        return this.tryOut(file, text);
    }
    throw new HttpError(422, "Too many posts have this title. Choose another.");
  }

  async #entryAt(file: string, text: string): Promise<[string, Entry] | undefined> {
    const { setup } = this.#editing;
    const entry = findPost(file, await setup.preview({ [file]: text }), setup)?.entry;
    return entry && [file, entry];
  }

  /** A draft that began with a picture had no title to be named after. */
  async #named(trial: Trial, title: string): Promise<Trial> {
    const document = await this.#documentOf(trial);
    const isUnnamed = new RegExp(`/${UNTITLED}(-\\d+)?/?$`).test(trial.entry.url) && !isOut(this.#old?.entry);
    if (!document || !isUnnamed || document.meta.permalink) return trial;
    const named = await this.tryOut(
      trial.file,
      String(document.set("slug", safeName(title, UNTITLED))),
    ).catch(() => trial);
    return (await this.#isFree(named.entry.url)) ? named : trial;
  }

  async #isFree(url: string): Promise<boolean> {
    const { status } = await this.#blog.get(url, this.#editing.ctx.request.base);
    return status === 404 || (status === 301 && !/^\/admin\b/.test(url));
  }

  /** Each engine that a blog may have come from has its own key for an address. */
  async #moved(trial: Trial, typed: string): Promise<Trial> {
    const wanted = typed.replace(/^\/?/, "/").normalize();
    if (decode(trial.entry.url) === wanted) return trial;
    for (const key of ["permalink", "url", "path"]) {
      const document = await this.#documentOf(trial);
      const moved = await this.tryOut(trial.file, String(document?.set(key, wanted)));
      if (moved.entry.url === trial.entry.url) continue;
      if (await this.#isFree(moved.entry.url)) return moved;
      throw new HttpError(422, `The blog has something else at ${wanted}. Choose another address.`);
    }
    throw new HttpError(
      422,
      `This post cannot have the address ${wanted}. Write a plain path, such as /tea/.`,
    );
  }

  /** If a key has no effect in this blog, the post must not go out by mistake. */
  #verify({ entry, blog }: Trial, wish: Wish, audiences: readonly string[]): void {
    const meantAsDraft =
      wish === "draft" || (wish === "keep" && (this.#old?.entry?.status ?? "draft") === "draft");
    if ((meantAsDraft && entry.status !== "draft") || (audiences.length > 0 && !entry.visibleTo))
      throw new HttpError(
        422,
        "The blog would show this post to everybody, since it does not read that mark in this kind of file. Add headerLines() to its plugins.",
      );
    if (wish !== "publish" || entry.status !== "draft") return;
    const why = blog.index.problems.find(({ file }) => file === entry.file)?.message;
    throw new HttpError(
      422,
      `This post would stay a draft. ${why ?? "Its folder, or another of its keys, makes it one. Edit the whole file, or move it."}`,
    );
  }
}
