import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { BlogError, messageOf, type Place } from "../util/errors.ts";
import { nameBundle, restorePlaces } from "../util/source-map.ts";
import { stampOfFile } from "../util/stamp.ts";
import type { Compiled } from "./compile.ts";

const ENGINE_FOLDER = fileURLToPath(new URL(".", import.meta.url));

export interface Modules {
  /** What each file exports. */
  exports: Readonly<Record<string, unknown>>[];
  compiled: Compiled;
  fresh: boolean;
}

/** The first line of the owner's own code in an error's stack. */
function placeOf(error: unknown, files: readonly string[]): Place | undefined {
  const stack = error instanceof Error ? restorePlaces(error.stack ?? "") : "";
  for (const [, source = "", line] of stack.matchAll(
    /^\s+at (?:async )?(?:[^(\n]*\()?(.+?):(\d+):\d+\)?$/gm,
  )) {
    const file = source.startsWith("file:") ? fileURLToPath(source) : source;
    if (files.includes(file) && /\.m?[jt]s$/.test(file)) return { file, line: Number(line) };
  }
  return undefined;
}

async function importCode(code: string, name: string): Promise<unknown> {
  if (!process.versions.bun && !process.versions.deno)
    return import(
      `data:text/javascript;base64,${Buffer.from(`${code}\n//# sourceURL=${name}`).toString("base64")}`
    );
  // Bun refuses a long data URL, and Deno would show it in stacks.
  const folder = fs.mkdtempSync(path.join(process.getBuiltinModule("node:os").tmpdir(), "blosxom-"));
  try {
    fs.writeFileSync(path.join(folder, `${name}.mjs`), code);
    return await import(pathToFileURL(path.join(folder, `${name}.mjs`)).href);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** Runs the owner's files, from their compiled form in the cache while none of them has changed. */
export async function importModules(
  files: readonly string[],
  root: string,
  cached: Compiled | undefined,
): Promise<Modules> {
  const current =
    cached && Object.entries(cached.stamps).every(([file, stamp]) => stampOfFile(file) === stamp);
  const compiled = current ? cached : await (await import("./compile.ts")).compile(files, root);
  try {
    const bundle = (await importCode(compiled.code, nameBundle(compiled.map, root))) as {
      default: Modules["exports"];
    };
    return { exports: bundle.default, compiled, fresh: !current };
  } catch (error) {
    const own = Object.keys(compiled.stamps).filter((file) => !file.startsWith(ENGINE_FOLDER));
    const message = messageOf(error).replace(/data:text\/javascript;base64,[\w+/=]+/g, "this file");
    const cure = / is not defined$/.test(message) ? ". Import it, or correct the name." : "";
    throw new BlogError(message + cure, placeOf(error, own) ?? { file: files[0] });
  }
}
