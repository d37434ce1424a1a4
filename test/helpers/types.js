import fs from "node:fs";
import path from "node:path";
import { ROOT, run, scratch, writeFiles } from "./site.js";

/** What tsc says of these files in a user's project, with the package's declarations checked too. */
export async function typeCheck(files, dir) {
  const cwd = dir ?? scratch();
  if (!dir) {
    writeFiles(cwd, { "package.json": '{ "type": "module" }', "node_modules/.keep": "" });
    fs.symlinkSync(ROOT, path.join(cwd, "node_modules/blosxom-ts"), "junction");
    for (const name of ["@types", "koa"])
      fs.symlinkSync(path.join(ROOT, "node_modules", name), path.join(cwd, "node_modules", name), "junction");
  }
  writeFiles(cwd, files);
  const tsc = path.join(ROOT, "node_modules/typescript/bin/tsc");
  const { stdout, stderr } = await run(
    process.execPath,
    [tsc, "--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext", ...Object.keys(files)],
    { cwd },
  );
  return stdout + stderr;
}
