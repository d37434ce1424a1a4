// What a file is, and what it is called, follow from its content. The name and type that came with it are not trusted.
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { escapeHtml } from "blosxom-ts";
import { mediaTypeOf, readPicture } from "blosxom-ts/kit";
import { fileTypeFromBuffer, fileTypeFromFile } from "file-type";
import { isMarkdown } from "./document.ts";
import { MAX_PICTURES, type Sent } from "./form.ts";
import { safeName } from "./places.ts";
import type { Editing, Upload } from "./types.ts";
import { UnsavedPictures } from "./unsaved-pictures.ts";
import { showJson } from "./views/layout.ts";
import { Refusal } from "./words.ts";

const PICTURES: Readonly<Record<string, string>> = {
  jpeg: "jpg",
  png: "png",
  webp: "webp",
  gif: "gif",
  avif: "avif",
};
const OTHERS = "aac flac m4a m4v mov mp3 mp4 oga ogg ogv opus pdf wav webm".split(" ");
const MAX_PIXELS = 120_000_000;
/** A picture can carry these in a comment, for a server that is tricked into running it. */
const PROGRAM = /<\?php\s|<script[\s>]|<!--#exec/i;

export const ACCEPTED = `${Object.keys(PICTURES).map((format) => `image/${format}`)},audio/*,video/*,application/pdf`;

export const megabytes = (bytes: number): string =>
  `${Math.max(0.01, Number((bytes / 2 ** 20).toFixed(2)))} MB`;

export interface NewPicture {
  name: string;
  key: string | undefined;
  /** Nothing, if it waits among the unsaved files already. */
  bytes?: Buffer;
}

/** No other file has this name, and nobody can guess it. */
const nameFor = (given: string, extension: string): string =>
  `${safeName(given.replace(/\.[^.]*$/, ""), "picture")}-${randomBytes(8).toString("hex")}.${extension}`;

async function checked({ name, key, bytes, path }: Upload, editing: Editing): Promise<NewPicture> {
  const { maxUpload, maxMedia, setup } = editing;
  const shown = name.slice(0, 100);
  const unsaved = new UnsavedPictures(setup.settings);
  const type = await (path ? fileTypeFromFile(path) : bytes && fileTypeFromBuffer(bytes))?.catch(
    () => undefined,
  );
  if (type && OTHERS.includes(type.ext)) {
    // Many programs write sound with the brand of a film.
    const stored = nameFor(name, type.ext === "mp4" && /\.m4a$/i.test(name) ? "m4a" : type.ext);
    if (path) unsaved.addPart(stored, path);
    return { name: stored, key, ...(bytes && { bytes }) };
  }
  const picture = bytes ?? (path && fs.statSync(path).size <= maxUpload ? fs.readFileSync(path) : undefined);
  if (!picture && (!path || type?.mime.startsWith("image/")))
    throw new Refusal(
      413,
      "TooLarge",
      shown,
      MAX_PICTURES,
      megabytes(mediaTypeOf(name).startsWith("image/") ? maxUpload : maxMedia),
    );
  const {
    format = "",
    cleaned,
    isDamaged,
    width = 0,
    height = 0,
  } = await readPicture(picture ?? Buffer.alloc(0));
  const extension = PICTURES[format];
  if (!extension) throw new Refusal(415, "UnknownType", shown);
  if (isDamaged || !cleaned || PROGRAM.test(cleaned.toString("latin1")))
    throw new Refusal(415, "Damaged", shown);
  if (width * height > MAX_PIXELS) throw new Refusal(413, "TooManyPixels", shown);
  return { name: nameFor(name, extension), key, bytes: cleaned };
}

/** The form's own files, and the one that has come before it in parts. */
export async function checkUploads(
  { uploads, fields, failure }: Sent,
  editing: Editing,
): Promise<NewPicture[]> {
  const id = fields.get("parts");
  const path = id ? new UnsavedPictures(editing.setup.settings).partFile(id) : undefined;
  if (path && !fs.existsSync(path)) throw new Refusal(400, "CutShort");
  if (path) uploads.push({ name: fields.get("name") ?? "", key: undefined, path });
  if (failure) throw failure;
  const all: NewPicture[] = [];
  for (const upload of uploads) all.push(await checked(upload, editing));
  return all;
}

/** A script sends a file in small parts, so that no request is long on a slow line. A part may come twice. */
export function addPart({ ctx, setup, maxMedia }: Editing, { fields, uploads: [part] }: Sent): void {
  const file = new UnsavedPictures(setup.settings).partFile(fields.get("parts") ?? "");
  const [at, size] = [Number(fields.get("at")), fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0];
  if (!part?.bytes || !Number.isInteger(at) || at < 0 || at > size) throw new Refusal(400, "CutShort");
  if (at + part.bytes.length > maxMedia) {
    fs.rmSync(file, { force: true });
    throw new Refusal(413, "TooLarge", fields.get("name") ?? "", MAX_PICTURES, megabytes(maxMedia));
  }
  if (at < size) fs.truncateSync(file, at);
  fs.appendFileSync(file, part.bytes);
  showJson(ctx, {});
}

/** What shows a file in the text of the post `file`. `path` is encoded. */
export function markupOf(path: string, file: string, description = ""): string {
  const [kind] = mediaTypeOf(path).split("/");
  const [src, isHtml] = [escapeHtml(path), file !== "" && !isMarkdown(file)];
  if (kind === "audio" || kind === "video") return `<${kind} controls preload="none" src="${src}"></${kind}>`;
  const text = description || (kind === "image" ? "" : "PDF");
  if (!isHtml) return `${kind === "image" ? "!" : ""}[${text.replace(/[[\]\\]/g, "\\$&")}](${path})`;
  return kind === "image"
    ? `<img src="${src}" alt="${escapeHtml(text)}">`
    : `<a href="${src}">${escapeHtml(text)}</a>`;
}

export const markupFor = (pictures: readonly NewPicture[], file: string): string =>
  pictures.flatMap(({ name, key }) => (key ? [] : markupOf(name, file))).join("\n\n");
