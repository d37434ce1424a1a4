// The owner's files run as one bundle. This turns its places in a stack back into their files and lines.
import path from "node:path";
import { digest } from "./stamp.ts";

const bundles = new Map<string, { map: string; root: string }>();

/** The name that stacks will give the bundle. Without one they would show all its code, secrets included. */
export function nameBundle(map: string, root: string): string {
  const name = `blosxom-code-${digest(root, map).slice(0, 12)}`;
  bundles.set(name, { map, root });
  return name;
}

export function restorePlaces(stack: string): string {
  return stack.replace(
    /(?:(?<=[( ])[^( ]{1,500}[\\/])?(blosxom-code-[\w-]{12})(?:\.mjs)?:(\d+):(\d+)/g,
    (place, name: string, line: string, column: string) => {
      const bundle = bundles.get(name);
      if (!bundle) return place;
      const { SourceMap } = process.getBuiltinModule("node:module");
      const found = new SourceMap(JSON.parse(bundle.map)).findEntry(Number(line) - 1, Number(column) - 1);
      if (!("originalSource" in found)) return place;
      return `${path.resolve(bundle.root, decodeURIComponent(found.originalSource))}:${found.originalLine + 1}:${found.originalColumn + 1}`;
    },
  );
}
