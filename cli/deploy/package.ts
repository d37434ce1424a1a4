// The blog's package.json: its scripts, and a copy of the engine that another machine can install.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { BlogError, messageOf } from "../../core/util/errors.ts";
import { digest, toHex } from "../../core/util/stamp.ts";

const NAME = "blosxom-ts";

interface Manifest {
  version?: string;
  files?: string[];
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

function read(file: string): Manifest {
  try {
    return JSON.parse(fs.readFileSync(file, "utf8").replace(/^\ufeff/, ""));
  } catch (error) {
    throw new BlogError(`This is not JSON: ${messageOf(error)}. Correct it.`, { file });
  }
}

/** Gives the names of those that it added. One that is there stays as it is. */
export function addScripts(file: string, scripts: Readonly<Record<string, string>>): string[] {
  const manifest = read(file);
  const added = Object.keys(scripts).filter((name) => manifest.scripts?.[name] === undefined);
  const indent = /^[ \t]+/m.exec(fs.readFileSync(file, "utf8"))?.[0] ?? "  ";
  manifest.scripts = {
    ...manifest.scripts,
    ...Object.fromEntries(added.map((name) => [name, scripts[name] ?? ""])),
  };
  if (added.length > 0) fs.writeFileSync(file, `${JSON.stringify(manifest, undefined, indent)}\n`);
  return added;
}

function npm(cwd: string, ...args: string[]): void {
  // On Windows npm is a script, which only a shell runs.
  const { status, stderr, error } = spawnSync("npm", args, {
    cwd,
    encoding: "utf8",
    shell: process.platform === "win32",
  });
  if (status === 0) return;
  throw new BlogError(
    `npm ${args[0]} failed, so the blog does not yet hold its own copy of ${NAME}. Mend this, and run blosxom init again:\n${error?.message ?? stderr}`,
  );
}

/** The running engine as a tarball, without the scripts that need its source. */
function pack(): { name: string; bytes: Buffer } {
  const file = createRequire(import.meta.url).resolve(`${NAME}/package.json`);
  const { scripts: _, devDependencies: __, ...manifest } = read(file);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "blosxom-pack-"));
  try {
    for (const name of [...(manifest.files ?? []), "README.md", "LICENSE"]) {
      const from = path.join(path.dirname(file), name);
      if (fs.existsSync(from)) fs.cpSync(from, path.join(folder, name), { recursive: true });
    }
    fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify(manifest, undefined, 2));
    npm(folder, "pack");
    const bytes = fs.readFileSync(path.join(folder, `${NAME}-${manifest.version}.tgz`));
    // Two builds can have one version, and npm would take one for the other.
    return { name: `${NAME}-${manifest.version}-${toHex(digest([bytes])).slice(0, 8)}.tgz`, bytes };
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * If the blog has the engine from elsewhere on this machine, or with `evenIfAbsent` not at all, this installs it
 * from a tarball in the blog, and gives that file's name.
 */
export function keepEngine(file: string, evenIfAbsent: boolean): string | undefined {
  const { dependencies, devDependencies } = read(file);
  const source = dependencies?.[NAME] ?? devDependencies?.[NAME];
  const isElsewhere =
    source === undefined ? evenIfAbsent : /^(git\+file:|(file:)?(\.\.|[/~]|[a-z]:))/i.test(source);
  if (!isElsewhere) return undefined;
  const { name, bytes } = pack();
  const root = path.dirname(file);
  fs.mkdirSync(path.join(root, "vendor"), { recursive: true });
  fs.writeFileSync(path.join(root, "vendor", name), bytes);
  npm(root, "install", "--save-prod", "--prefer-offline", "--no-audit", "--no-fund", `./vendor/${name}`);
  return `vendor/${name}`;
}
