import { BlogError } from "../../../index.ts";
import { shortPath } from "../../problems.ts";
import type { Found, ImportRequest, Reader } from "../found.ts";
import { ghostFileAmong } from "../ghost/index.ts";
import { LIST } from "../substack/list.ts";
import { type Archive, partOf } from "./archive.ts";
import { startOf } from "./detection.ts";

async function readArchive(archive: Archive, request: ImportRequest): Promise<Found> {
  // The folder around it is there if the export was unpacked and packed again.
  const list = [...archive.keys()].find((name) => name.replace(/^(?!files\/)[^/]+\//, "") === LIST);
  if (list) {
    const { readSubstack } = await import("../substack/read.ts");
    return {
      ...(await readSubstack(partOf(archive, list.slice(0, -LIST.length)), request)),
      engine: "Substack",
    };
  }
  const file = await ghostFileAmong(archive);
  if (file)
    return {
      ...(await (await import("../ghost/read.ts")).readGhost(archive, file, request)),
      engine: "Ghost",
    };
  throw new BlogError(
    `${shortPath(request.root)} has neither Ghost's JSON export nor Substack's posts.csv. If it holds another blog, unpack it and name the folder.`,
  );
}

/** Only its contents tell whose a ZIP is. */
export const zip: Reader = {
  name: "a ZIP",
  recognises: (root) => (/\.zip$/i.test(root) ? /./s : /^PK\W\W/).test(startOf(root)),
  read: async (request) =>
    (await import("./zip.ts")).withZip(request.root, (archive) => readArchive(archive, request)),
};
