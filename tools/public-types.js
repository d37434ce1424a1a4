import fs from "node:fs";
import path from "node:path";

/** These declarations, and all that they lead to. */
export function typesBehind(files) {
  const found = new Set(files.map((file) => path.normalize(file)));
  for (const file of found) {
    for (const [, name] of fs.readFileSync(file, "utf8").matchAll(/["'](\.\.?\/[\w./-]+)\.ts["']/g))
      found.add(path.join(path.dirname(file), `${name}.d.ts`));
  }
  return found;
}

/** Removes the declarations that none of the package's exports lead to. */
export function keepPublicTypes(folder) {
  const { exports } = JSON.parse(fs.readFileSync("package.json", "utf8"));
  const kept = typesBehind(Object.values(exports).flatMap(({ types }) => types ?? []));
  const all = fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name));
  for (const name of all.sort().reverse()) {
    if (![...kept].some((file) => file === name || file.startsWith(name + path.sep)))
      fs.rmSync(name, { recursive: true });
  }
}
