import { createRequire } from "node:module";
import path from "node:path";
import { OptionError } from "../util/options.ts";
import { statOf } from "../util/stamp.ts";

const isFolder = (folder: string): boolean => statOf(folder)?.isDirectory() === true;

/** The folder with a theme's templates: one of the blog's, an installed package, or one of ours. */
export function findTheme(name: string, root: string): string {
  const manifest = createRequire(import.meta.url).resolve("blosxom-ts/package.json");
  // Not `resolve`, since a theme has no module, and its `exports` may hide every file.
  const packages = createRequire(path.join(root, "config.js")).resolve.paths(`${name}/`) ?? [];
  const elsewhere = [path.join(root, "themes"), ...packages, path.join(manifest, "../themes")];
  const found = [root, ...(name.startsWith(".") ? [] : elsewhere)]
    .map((above) => path.resolve(above, name))
    .find(isFolder);
  if (found === undefined)
    throw new OptionError(
      "theme",
      `There is no theme "${name}". Name a folder, or a package that npm has installed, or "cards" or "photos". For the default look, remove the line.`,
    );
  return [path.join(found, "flavours")].find(isFolder) ?? found;
}
