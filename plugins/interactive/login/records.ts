// A user or a token in `state/`: a line with the format's version, and then `key: value` lines.
import fs from "node:fs";
import path from "node:path";
import { BlogError, type Context } from "blosxom-ts";
import { createFile, readKeyValues, replaceFile } from "blosxom-ts/kit";

const FORMAT = 1;
const OWNER_ONLY = 0o600;

export type Fields = Readonly<Record<string, string | undefined>>;

/** Nothing, if there is no such file. */
export function readRecord(file: string, kind: string): Fields | undefined {
  let text: string;
  try {
    text = fs.readFileSync(file, "utf8");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") return undefined;
    throw new BlogError(
      `This cannot be read (${code}). Make it a file of the user that the server runs as.`,
      { file },
    );
  }
  // A malformed line is read as having no key, so that those below it still count.
  const [first, ...pairs] = readKeyValues(text.replace(/^\uFEFF|\r(?=\n)/g, ""), { key: /(?:([\w-]+):)?/ });
  const format = new RegExp(`^blosxom-ts ${kind}, format (\\d+)$`).exec(first?.typed ?? "")?.[1];
  if (Number(format) > FORMAT)
    throw new BlogError("A later blosxom-ts wrote this. Upgrade to read it.", { file, line: 1 });
  if (!format)
    throw new BlogError(
      `This must be "blosxom-ts ${kind}, format ${FORMAT}". Put that back, or delete the file.`,
      {
        file,
        line: 1,
      },
    );
  return Object.fromEntries(pairs.map(({ key, value }) => [key, value.trim()]));
}

export type OnDamage = (error: BlogError) => void;

/** Nothing, if `read` meets a damaged record. That must cost its own user the login, and nobody a page. */
export function unlessDamaged<Value>(read: () => Value, onDamage: OnDamage): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof BlogError)) throw error;
    onDamage(error);
    return undefined;
  }
}

export const logDamage =
  (ctx: Context): OnDamage =>
  (error) =>
    ctx.log.error("A user cannot log in, since a file is damaged.", error);

/** Without `replaces`, it gives `false` if the file is there already. */
export function writeRecord(file: string, kind: string, fields: Fields, replaces = false): boolean {
  const lines = Object.entries(fields).map(([key, value]) => `${key}: ${value}\n`);
  const text = `blosxom-ts ${kind}, format ${FORMAT}\n${lines.join("")}`;
  // In two steps, since the folders above are not the owner's alone.
  fs.mkdirSync(path.dirname(path.dirname(file)), { recursive: true });
  fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  if (replaces) replaceFile(file, text, OWNER_ONLY);
  return replaces || createFile(file, text, OWNER_ONLY);
}

/** The names of a folder's records, without their extension. */
export const recordsIn = (folder: string): string[] =>
  (fs.existsSync(folder) ? fs.readdirSync(folder) : [])
    .flatMap((name) => /^(.+)\.txt$/.exec(name)?.[1] ?? [])
    .sort();
