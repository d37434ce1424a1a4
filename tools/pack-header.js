// Writes the tarball of blosxom-header, which is core/header/ alone. An argument names another folder for it.
import { execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { typesBehind } from "./public-types.js";

const destination = path.resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? ".");
process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { version, license, engines, dependencies } = JSON.parse(fs.readFileSync("package.json", "utf8"));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "blosxom-header-"));

/** An app's bundler follows an import, but not the `require` that saves CGI its start-up. */
const importedCookie = {
  name: "imported-cookie",
  setup: (bundle) =>
    bundle.onLoad({ filter: /cookie-library\.ts$/ }, () => ({
      contents: 'import * as cookie from "cookie"; export const library = () => cookie;',
    })),
};

try {
  await build({
    entryPoints: ["core/header/index.ts"],
    outdir: folder,
    bundle: true,
    packages: "external",
    format: "esm",
    platform: "node",
    target: "node20.19",
    plugins: [importedCookie],
  });
  for (const file of typesBehind(["dist/types/core/header/index.d.ts"]))
    fs.cpSync(file, path.join(folder, path.basename(file)));
  for (const file of ["LICENSE", "core/header/README.md"])
    fs.cpSync(file, path.join(folder, path.basename(file)));
  const manifest = {
    name: "blosxom-header",
    version,
    description: "One HTTP response header that many pieces of code can add to, for any server.",
    keywords: ["http", "header", "cookie", "cgi", "response"],
    license,
    type: "module",
    engines,
    exports: { ".": { types: "./index.d.ts", default: "./index.js" }, "./package.json": "./package.json" },
    dependencies: { cookie: dependencies.cookie },
  };
  fs.writeFileSync(path.join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  const name = execSync("npm pack --silent", { cwd: folder, encoding: "utf8" }).trim();
  fs.cpSync(path.join(folder, name), path.join(destination, name));
  console.log(path.join(destination, name));
} finally {
  fs.rmSync(folder, { recursive: true });
}
