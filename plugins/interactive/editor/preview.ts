// A post's page from the real pipeline. Its sandbox has no cookie, so the blog's own pictures are put in the page.
import fs from "node:fs";
import { unescape as decode } from "node:querystring";
import { escapeHtml, htmlToText, type Preview } from "blosxom-ts";
import { mediaTypeOf } from "blosxom-ts/kit";
import { markAs } from "./headers.ts";
import { isMedia } from "./own-pictures.ts";
import type { Trial } from "./trial.ts";
import type { Editing, PostForm } from "./types.ts";
import { UnsavedPictures } from "./unsaved-pictures.ts";
import { adminUrl, showJson } from "./views/layout.ts";
import { Refusal } from "./words.ts";

const MAX_INLINE = 30 * 2 ** 20;
const WANTED_WIDTH = 800;

const attributeOf = (tag: string, name: string): string =>
  htmlToText(new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1] ?? "");

/** The smallest copy that is wide enough. */
function addressIn(tag: string): string {
  const copies = [...attributeOf(tag, "srcset").matchAll(/(\S+) (\d+)w/g)].sort(
    (a, b) => Number(a[2]) - Number(b[2]),
  );
  return copies.find(([, , width]) => Number(width) >= WANTED_WIDTH)?.[1] ?? attributeOf(tag, "src");
}

async function pictureAt(
  address: string,
  { ctx }: Editing,
  blog: Preview,
): Promise<Awaited<ReturnType<Preview["get"]>> | undefined> {
  const [{ base }, unsaved] = [ctx.request, new UnsavedPictures(ctx.settings)];
  const [name] = unsaved.namedIn(address);
  if (name) return { status: 200, type: mediaTypeOf(name), body: fs.readFileSync(unsaved.pathOf(name)) };
  return address.startsWith(`${base}/`) ? blog.get(address.slice(base.length), base) : undefined;
}

async function pageOf({ ctx }: Editing, { blog, entry }: Trial): Promise<{ status: number; page: string }> {
  const { status, body, type } = await blog.get(entry.url, ctx.request.base);
  if (status >= 300 && status < 400) throw new Refusal(422, "Redirects");
  const charset = /charset=([\w-]+)/i.exec(type)?.[1];
  return {
    status,
    page: new TextDecoder(charset).decode(body).replace(/<source\s[^<>]*\bsrcset=[^<>]*>/g, ""),
  };
}

/** For the frame beside the text. That has the author's cookie, so the editor itself sends it the blog's files. */
export async function sendLivePreview(editing: Editing, trial: Trial, form: PostForm): Promise<void> {
  const { ctx, setup } = editing;
  const unsaved = new UnsavedPictures(setup.settings);
  const start = `${ctx.request.base}/`;
  const page = (await pageOf(editing, trial)).page.replace(/<(?:img|audio|video|source)\s[^<>]*>/g, (tag) => {
    const src = attributeOf(tag, "src");
    const name = src.startsWith(start) ? decode(src.slice(start.length)) : "";
    const isOwn = isMedia(name) && (trial.blog.hiddenFiles.has(name) || unsaved.namedIn(name).length > 0);
    const own = `src="${escapeHtml(adminUrl(ctx, "file", { name }))}"`;
    return isOwn
      ? tag.replace(/\s(srcset|sizes)="[^"]*"/g, "").replace(/(?<=\s)src="[^"]*"/, () => own)
      : tag;
  });
  const above =
    form.mode === "source"
      ? 0
      : trial.text.slice(0, trial.text.lastIndexOf(form.text)).split("\n").length - 1;
  const problems = (await trial.blog.check(trial.entry))
    .filter(({ kind, message }) => kind !== "Broken links" || unsaved.namedIn(message).length === 0)
    .map(({ line, severity, message }) => ({
      line: line && line > above ? line - above : 0,
      severity,
      message,
    }));
  showJson(ctx, { page, problems });
}

export async function showPreview(editing: Editing, trial: Trial): Promise<void> {
  const [{ ctx }, { blog }] = [editing, trial];
  const { status, page } = await pageOf(editing, trial);
  const pieces = page.split(/(<img\s[^<>]*>)/);
  let room = MAX_INLINE;
  for (const [i, tag] of pieces.entries()) {
    const picture = i % 2 === 1 && room > 0 ? await pictureAt(addressIn(tag), editing, blog) : undefined;
    if (picture?.status !== 200 || !/^image\/[\w+.-]+/.test(picture.type)) continue;
    room -= picture.body.length;
    const data = `data:${/^[\w/+.-]+/.exec(picture.type)};base64,${picture.body.toString("base64")}`;
    pieces[i] = tag.replace(/\s(srcset|sizes|src)="[^"]*"/g, "").replace("<img", `<img src="${data}"`);
  }
  markAs(ctx, "preview");
  ctx.html(pieces.join(""), status);
}
