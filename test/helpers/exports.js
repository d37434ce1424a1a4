import fs from "node:fs";
import path from "node:path";
import { crc32, deflateRawSync } from "node:zlib";
import { blosxom, readTree, scratch, writeFiles } from "./site.js";

/** Little-endian numbers, each as [bytes, value]. */
const numbers = (...fields) =>
  Buffer.concat(
    fields.map(([size, value]) => {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntLE(value, 0, size);
      return bytes;
    }),
  );

/** A ZIP of texts by name, with the names exactly as given. */
export function zipOf(files, { isStored = false } = {}) {
  const [parts, directory] = [[], []];
  let offset = 0;
  for (const [name, text] of Object.entries(files)) {
    const [label, bytes] = [Buffer.from(name), Buffer.from(text)];
    const packed = isStored ? bytes : deflateRawSync(bytes);
    const sizes = numbers(
      [4, crc32(bytes)],
      [4, packed.length],
      [4, bytes.length],
      [2, label.length],
      [2, 0],
    );
    const head = Buffer.concat([numbers([2, 20], [2, 0], [2, isStored ? 0 : 8], [4, 0]), sizes]);
    parts.push(Buffer.concat([numbers([4, 0x04034b50]), head, label, packed]));
    directory.push(numbers([4, 0x02014b50], [2, 20]), head, Buffer.alloc(10), numbers([4, offset]), label);
    offset += parts.at(-1).length;
  }
  const list = Buffer.concat(directory);
  const counts = numbers([2, parts.length], [2, parts.length], [4, list.length], [4, offset], [2, 0]);
  return Buffer.concat([...parts, list, numbers([4, 0x06054b50], [4, 0]), counts]);
}

/** Imports `what` of these files into a new folder. */
export async function imported(files, what = ".") {
  const [old, out] = [scratch(), scratch()];
  writeFiles(old, files);
  const run = (...words) => blosxom(out, words, { TZ: "UTC" });
  const again = () => run("import", path.join(old, what));
  return {
    ...(await again()),
    ...{ out, run, again },
    get: async (url) => (await run("render", url)).stdout,
    entry: (file) => fs.readFileSync(path.join(out, "entries", file), "utf8"),
    /** The static site's files. */
    async built() {
      const config = path.join(out, "blosxom.config.ts");
      fs.writeFileSync(config, fs.readFileSync(config, "utf8").replace("// url:", "url:"));
      await run("build");
      return readTree(path.join(out, "site"));
    },
  };
}

export const bodyIn = (text) => text.slice(text.indexOf("---\n\n") + 5).trim();
