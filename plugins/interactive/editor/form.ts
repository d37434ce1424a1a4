// Reads a form piece by piece, so that a file that is too large does not cost the writer's text.
import fs from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { Busboy, type BusboyInstance } from "@fastify/busboy";
import { type Context, HttpError } from "blosxom-ts";
import type { Editing, PostForm, Upload } from "./types.ts";
import { UnsavedPictures } from "./unsaved-pictures.ts";
import { Refusal } from "./words.ts";

export const MAX_TEXT = 2 * 2 ** 20;
export const MAX_PICTURES = 10;

/** Only where a file is put goes by its name. What it is goes by its content. */
const LARGE = /\.(aac|flac|m4[av]|mov|mp[34]|og[agv]|opus|pdf|wav|webm)$/i;

export interface Sent {
  fields: URLSearchParams;
  uploads: Upload[];
  /** Why a file could not be stored. */
  failure?: unknown;
}

function parserFor({ request }: Context): BusboyInstance {
  try {
    return new Busboy({
      headers: { "content-type": request.headers["content-type"] ?? "application/x-www-form-urlencoded" },
      limits: { fieldSize: 2 * MAX_TEXT, fields: 200, parts: 300 },
    });
  } catch {
    throw new HttpError(415, "That is not a form.");
  }
}

/** The stream is read to its end in any case, since the text may come after it. */
function receive(
  stream: Readable,
  upload: Upload,
  sent: Sent,
  { setup, maxUpload, maxMedia }: Editing,
): void {
  const isLarge = LARGE.test(upload.name);
  const chunks: Buffer[] = [];
  let [size, file]: [number, string | undefined] = [0, undefined];
  const fits = (): boolean => size <= (isLarge ? maxMedia : maxUpload) && !sent.failure;
  stream.on("data", (chunk: Buffer) => {
    size += chunk.length;
    try {
      if (!fits()) return;
      if (!isLarge) return void chunks.push(chunk);
      file ??= new UnsavedPictures(setup.settings).partFile();
      fs.appendFileSync(file, chunk);
    } catch (error) {
      sent.failure = error;
    }
  });
  stream.on("end", () => {
    if (fits()) Object.assign(upload, file ? { path: file } : { bytes: Buffer.concat(chunks) });
    else if (file) fs.rmSync(file, { force: true });
  });
}

export async function readForm(editing: Editing, takesFiles: boolean): Promise<Sent> {
  const parser = parserFor(editing.ctx);
  const sent: Sent = { fields: new URLSearchParams(), uploads: [] };
  let length = 0;
  parser.on("field", (name, value, _, isCut) => {
    length += value.length;
    if (isCut || length > 2 * MAX_TEXT) parser.destroy(new Refusal(413, "TooMuchText"));
    // Only comments are chosen several at a time.
    sent.fields[name === "id" ? "append" : "set"](name, value.replace(/\r\n?/g, "\n"));
  });
  parser.on("file", (field, stream, name) => {
    const upload: Upload = { name, key: /^file-(.+)/.exec(field)?.[1] };
    stream.on("error", () => undefined);
    // A browser sends a part with no name when no file was chosen.
    if (name && sent.uploads.push(upload) <= MAX_PICTURES && takesFiles)
      receive(stream, upload, sent, editing);
    else stream.resume();
  });
  await pipeline(Readable.from(editing.ctx.request.stream()), parser).catch((cause: unknown) => {
    throw cause instanceof HttpError ? cause : new Refusal(400, "CutShort");
  });
  return sent;
}

export function postFormOf(fields: URLSearchParams): PostForm {
  const line = (name: string): string => (fields.get(name) ?? "").replace(/[\n\0]/g, " ");
  const keys = [...fields.keys()].flatMap((name) => /^field-(.+)/.exec(name)?.[1] ?? []);
  return {
    ...{ file: fields.get("file") ?? "", version: line("version"), mode: line("mode") },
    ...{ opened: fields.get("opened") ?? "", text: fields.get("text") ?? "", writer: line("writer") },
    ...{ title: line("title"), date: line("date"), tags: line("tags"), audience: line("audience") },
    ...{ address: line("address"), folder: line("folder") },
    ...{ language: line("language"), original: fields.get("original") ?? "" },
    more: Object.fromEntries(keys.map((key) => [key, line(`field-${key}`)])),
  };
}
