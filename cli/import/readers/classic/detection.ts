// How to tell the repositories of Blosxom and Pyblosxom from each other, and from other engines'.
import fs from "node:fs";
import path from "node:path";
import { isStory } from "./posts.ts";
import { filesBelow, textOf } from "./tree.ts";

const DEPTH = 5;
/** A site that has moved on often keeps its old script somewhere. */
const OTHER_ENGINES =
  /^(_posts|_layouts|archetypes|\.obsidian|(config|hugo|zola)\.(toml|ya?ml)|hugo\.json|pelicanconf\.py|\.eleventy\.\w+|eleventy\.config\.\w+|scaffolds)$/;

function isOtherEngine(root: string): boolean {
  return (
    fs.readdirSync(root).some((name) => OTHER_ENGINES.test(name)) ||
    ["config/_default", "source/_posts", "docs/_posts"].some((name) => fs.existsSync(path.join(root, name)))
  );
}

/** A script that hands its settings to the Blog::Blosxom module. */
export const isModuleCall = (text: string): boolean =>
  /^use Blog::Blosxom\b/m.test(text) && /\bdatadir\s*=>/.test(text);

/** The script under any name, or a file of its settings. Plugins say `package blosxom` too, but not first. */
export function isBlosxomSettings(file: string): boolean {
  if (
    !/^[^.]*(\.(cgi|fcgi|psgi|pl|conf|config|cfg))?$/.test(
      path.basename(file).replace(/(?<=.)\.(?=.*\.)/g, "-"),
    )
  )
    return false;
  if (path.basename(file) === "blosxom.conf") return true;
  const text = textOf(file, undefined, 2 ** 17);
  if (isModuleCall(text)) return true;
  const own = /^[ \t]*package\s+([\w:]+)/m.exec(text)?.[1];
  const sets = (name: string): boolean =>
    new RegExp(`^[ \\t]*(our |my )?\\$(blosxom::)?${name}\\s*=\\s`, "m").test(text);
  return own ? own === "blosxom" && text.includes("$datadir") : sets("datadir") && sets("blog_title");
}

export const isPyblosxomSettings = (file: string): boolean =>
  /config.*\.py(\.\w+)?$/.test(path.basename(file)) && /^py\[["']\w+["']\][ \t]*=/m.test(textOf(file));

/** Which of the two wrote the files at and below a folder, if either. */
export function engineAt(root: string): "blosxom" | "pyblosxom" | undefined {
  // A config.yaml beside config.py is more likely the host's than Hugo's.
  if (isOtherEngine(root) && !isPyblosxomSettings(path.join(root, "config.py"))) return undefined;
  const files = filesBelow(root, DEPTH);
  const settings = files.find((file) => isPyblosxomSettings(file) || isBlosxomSettings(file));
  if (settings) return isPyblosxomSettings(settings) ? "pyblosxom" : "blosxom";
  // The folder above has more to say.
  if (
    path.basename(root) === "entries" &&
    filesBelow(path.dirname(root), 1).some((file) => isPyblosxomSettings(file) || isBlosxomSettings(file))
  )
    return undefined;
  const stories = files.filter(isStory);
  const isPython = (file: string): boolean =>
    /\$\(\w+\)|\$(base_url|absolute_path|file_path)\b/.test(textOf(file));
  if (stories.some(isPython) || files.some((file) => /\.flav[/\\]story$/.test(file))) return "pyblosxom";
  const hasHead = (story: string): boolean =>
    fs.existsSync(path.join(path.dirname(story), `head${path.extname(story)}`));
  return stories.some((file) => hasHead(file) || /\$(fn|path)\b/.test(textOf(file))) ? "blosxom" : undefined;
}
