import fs from "node:fs";
import path from "node:path";
import { makeSite, ROOT } from "./site.js";

/** A blog into whose `plugins/` an example has been copied. */
export function siteWith(example, files, config = '{ pluginDir: "plugins" }') {
  const site = makeSite(files, config);
  fs.cpSync(path.join(ROOT, "examples", example), path.join(site.dir, "plugins", example));
  return site;
}
