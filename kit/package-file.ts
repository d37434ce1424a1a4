import { createRequire } from "node:module";
import path from "node:path";

/**
 * The path of a file of the blosxom-ts package, such as one of its scripts for browsers.
 * @example fs.readFileSync(packageFile("themes/cards/theme.css"))
 */
export const packageFile = (name: string): string =>
  path.join(createRequire(import.meta.url).resolve("blosxom-ts/package.json"), "..", name);
