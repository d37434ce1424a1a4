// The files and the code of a framework's site, as text.
import path from "node:path";
import { filesBelow, firstOf, textAt } from "../shared/files.ts";
import { withoutComments } from "../shared/javascript.ts";
import type { Framework } from "./frameworks.ts";
import type { Code } from "./routes.ts";

const NOT_SOURCE = /(^|\/)(node_modules|vendor)$|^(dist|out|build|_site)$/;
const CODE = /^(?!public\/|static\/)(?!.*\.(test|spec|min|d)\.).*\.(astro|[cm]?[jt]sx?)$/;

export interface SiteSource {
  framework: Framework;
  root: string;
  /** From the root, with slashes. */
  files: readonly string[];
  /** Empty if there is none. */
  configFile: string;
  config: string;
  /** The text of `package.json`. */
  manifest: string;
  code: Code;
}

export const configOf = (root: string, { config }: Framework): string | undefined =>
  config &&
  firstOf(
    root,
    ["js", "mjs", "cjs", "ts", "mts"].map((ending) => `${config[0]}.${ending}`),
  );

export const sourceFiles = (root: string): string[] => filesBelow(root, (folder) => NOT_SOURCE.test(folder));

export function sourceOf(framework: Framework, root: string): SiteSource {
  const [files, configFile] = [sourceFiles(root), configOf(root, framework) ?? ""];
  const codeAt = (file: string): string => withoutComments(textAt(path.resolve(root, file)));
  return {
    ...{ framework, root, files, configFile },
    config: codeAt(configFile),
    manifest: textAt(path.join(root, "package.json")),
    code: new Map(files.filter((file) => CODE.test(file)).map((file) => [file, codeAt(file)])),
  };
}
