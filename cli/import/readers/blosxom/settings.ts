// The settings of a Blosxom script, of the files beside it, and of its plugins.
import path from "node:path";
import { isBlosxomSettings, isModuleCall } from "../classic/detection.ts";
import { type Computed, readAssignments } from "../classic/perl.ts";
import { type Tree, textOf } from "../classic/tree.ts";

export interface PerlSettings {
  values: Map<string, string>;
  computed: Map<string, Computed & { file: string }>;
}

/** The arguments of a call to Blog::Blosxom, each on its own line still. */
function asAssignments(text: string): string {
  const call = isModuleCall(text) && /(?<=\bBlosxom[\w:]*->new\().*?(?=\);)/s.exec(text);
  if (!call) return text;
  const above = text.slice(0, call.index).replace(/.+/g, "");
  return above + call[0].replace(/^[ \t]*(\w+)[ \t]*=>(.*?),?$/gm, "$$$1 =$2;");
}

export function readSettings(files: readonly string[], encoding?: string): PerlSettings {
  const values = new Map<string, string>();
  const computed = files.flatMap((file) =>
    [...readAssignments(asAssignments(textOf(file, encoding)), values)].map(
      ([name, each]) => [name, { ...each, file }] as const,
    ),
  );
  return { values, computed: new Map(computed.filter(([name]) => !values.get(name))) };
}

/** A path, or how it ends. */
export const pathIn = ({ values, computed }: PerlSettings, name: string): string | undefined =>
  values.get(name) || computed.get(name)?.hint;

const isScript = (file: string): boolean =>
  /^#!|^[ \t]*sub\s/m.test(textOf(file)) && /package\s+blosxom/.test(textOf(file));

/** The files of one blog's settings, of which the later win, and the scripts of other blogs. */
export function settingsFiles(tree: Tree, given: string | undefined): { own: string[]; others: string[] } {
  const all = tree.files.filter(isBlosxomSettings);
  const scripts = all.filter(isScript);
  const script =
    given ?? scripts.find((file) => /^(blosxom|index)\b/.test(path.basename(file))) ?? scripts[0];
  if (given && !isScript(given)) return { own: [given], others: [] };
  const configs = all.filter((file) => !scripts.includes(file));
  const beside = configs.filter((file) => path.dirname(file) === path.dirname(script ?? ""));
  const isRead = (file: string): boolean =>
    path.basename(file) === "blosxom.conf" || textOf(script ?? "").includes(path.basename(file));
  const config = [...beside, ...configs].find(isRead) ?? (script ? undefined : configs[0]);
  return {
    own: [script, config].flatMap((file) => file ?? []),
    others: given ? [] : scripts.filter((file) => file !== script),
  };
}

/** The plugins that are turned on, by name, each with its file if that is there. */
export function pluginsOf(
  tree: Tree,
  folder: string | undefined,
  list: string | undefined,
): Map<string, string> {
  const nameOf = (name: string): string =>
    name
      .trim()
      .replace(/^\d+|.*::/, "")
      .replace(/\.p[lm]$/, "");
  const files = tree
    .filesIn(folder)
    .filter((file) => path.dirname(file) === folder && /^\w+(\.pm)?$/.test(path.basename(file)));
  const byName = new Map(files.map((file) => [nameOf(path.basename(file)), file]));
  const names = list ? textOf(list).split("\n").map(nameOf) : [...byName.keys()];
  return new Map(
    names
      .filter((name) => /^\w*[a-z\d]$/i.test(name) && !/^(README|LICEN[CS]E|COPYING)$/.test(name))
      .map((name) => [name, byName.get(name) ?? ""]),
  );
}
