// Compiles the source into dist/: a few bundles, since CGI pays for every file it loads, and the types.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import STEMMERS from "../plugins/site/search/stemmers.json" with { type: "json" };
import { licencesOf } from "./bundled.js";
import { keepPublicTypes } from "./public-types.js";
import { lazyBuiltins, oneSharedChunk } from "./start-up.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
fs.rmSync("dist", { recursive: true, force: true });

const NODE = {
  entryPoints: {
    index: "index.ts",
    header: "core/header/index.ts",
    plugins: "plugins/index.ts",
    kit: "kit/checked.ts",
    koa: "core/adapters/koa.ts",
    fetch: "core/adapters/fetch.ts",
    cgi: "core/adapters/cgi.ts",
    testing: "testing.ts",
    cli: "cli/main.ts",
    "build-worker": "cli/build/worker.ts",
  },
  outdir: "dist",
  bundle: true,
  packages: "external",
  splitting: true,
  metafile: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  loader: { ".html": "text", ".css": "text" },
  logLevel: "warning",
};

const trial = await build({ ...NODE, write: false, plugins: [lazyBuiltins] });
await build({
  ...NODE,
  plugins: [lazyBuiltins, oneSharedChunk(trial.metafile)],
});
const browser = await build({
  entryPoints: {
    "search-client": "plugins/site/search/browser.ts",
    "editor-client": "plugins/interactive/editor/browser/index.ts",
    ...Object.fromEntries(
      Object.entries(STEMMERS).map(([code, name]) => [`stemmers/${code}`, `@orama/stemmers/${name}`]),
    ),
  },
  outdir: "dist",
  bundle: true,
  minify: true,
  metafile: true,
  format: "esm",
  target: "es2022",
  logLevel: "error",
});
// Not a module, since a module runs only after the page has been drawn.
await build({
  entryPoints: { "theme-client": "plugins/site/theme/browser/index.ts" },
  outdir: "dist",
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2022",
  logLevel: "error",
});
const MATH_FONT = "node_modules/@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2";
fs.cpSync(MATH_FONT, "dist/stix-two-math.woff2");
fs.writeFileSync("dist/LICENSES.txt", licencesOf({ ...browser.metafile.inputs, [MATH_FONT]: true }));
fs.cpSync("kit/words", "dist/words", { recursive: true });
fs.chmodSync("dist/cli.js", 0o755);

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], { stdio: "inherit" });
keepPublicTypes("dist/types");
