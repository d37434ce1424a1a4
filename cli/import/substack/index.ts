import path from "node:path";
import { archiveAt } from "../exports/archive.ts";
import { hasPostFiles, startOf } from "../exports/detection.ts";
import type { Reader } from "../found.ts";

import { LIST } from "./list.ts";

const isList = (file: string): boolean =>
  path.basename(file) === LIST && /^[^\n]{0,9}post_id\b[^\n]*\bis_published\b/.test(startOf(file));

export const substack: Reader = {
  name: "Substack",
  recognises: (root) => isList(root) || (isList(path.join(root, LIST)) && !hasPostFiles(root)),
  async read(request) {
    const folder = isList(request.root) ? path.dirname(request.root) : request.root;
    return (await import("./read.ts")).readSubstack(archiveAt(folder, ["posts"]), request);
  },
};
