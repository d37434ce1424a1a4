// A ZIP is read in place. Only the files that a post uses are ever unpacked.
import { crc32 } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { BlogError, messageOf } from "../../../core/util/errors.ts";
import { printable } from "../../../core/util/log.ts";
import { shortPath } from "../../problems.ts";
import type { Archive } from "./archive.ts";

const damaged = (file: string, reason: string): BlogError =>
  new BlogError(
    `${shortPath(file)} is damaged or cut short, so download the export again. (${printable(reason)})`,
  );

async function* bytesOf(file: string, zip: ZipFile, name: string, entry: Entry): AsyncGenerator<Uint8Array> {
  if (entry.isEncrypted())
    throw new BlogError(`${shortPath(file)} has a password, so unpack it and name the folder.`);
  let sum = 0;
  try {
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      sum = crc32(chunk, sum);
      yield chunk;
    }
  } catch (error) {
    throw damaged(file, `${name}: ${messageOf(error)}`);
  }
  if (sum !== entry.crc32) throw damaged(file, `${name} has a wrong checksum`);
}

async function entriesOf(file: string, zip: ZipFile): Promise<Map<string, Entry>> {
  const entries = new Map<string, Entry>();
  try {
    // Many tools write UTF-8 names without saying so.
    for await (const entry of zip.eachEntry())
      entries.set(entry.fileNameRaw.toString().replaceAll("\\", "/").normalize(), entry);
  } catch (error) {
    throw damaged(file, messageOf(error));
  }
  const outside = [...entries.keys()].find((name) => yauzl.validateFileName(name) !== null);
  if (outside !== undefined)
    throw new BlogError(
      `${shortPath(file)} has a name that leads outside it, ${printable(outside)}, so download the export again.`,
    );
  return entries;
}

export async function withZip<Result>(
  file: string,
  use: (archive: Archive) => Promise<Result>,
): Promise<Result> {
  const zip = await yauzl.openPromise(file, { autoClose: false, decodeStrings: false }).catch((error) => {
    throw damaged(file, messageOf(error));
  });
  try {
    // A Mac adds a file of attributes for each file.
    const files = [...(await entriesOf(file, zip))].filter(([name]) => !/\/$|^__MACOSX\//.test(name));
    return await use(new Map(files.map(([name, entry]) => [name, () => bytesOf(file, zip, name, entry)])));
  } finally {
    zip.close();
  }
}
