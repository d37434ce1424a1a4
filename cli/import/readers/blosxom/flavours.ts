// Where a Blosxom blog's templates are.
import path from "node:path";
import { isInside } from "../../../../core/util/disk-paths.ts";
import { shortPath } from "../../../problems.ts";
import { ignore, type OldBlog } from "../classic/blog.ts";
import { isChunk, isStory } from "../classic/posts.ts";
import { below, textOf } from "../classic/tree.ts";

/** A story that takes the body from a plugin, or shows it only if a plugin says so, would lose the posts' words. */
function showsBody(story: string): boolean {
  const asksPlugin: boolean[] = [];
  for (const [mark, name] of story.matchAll(/<\?!?\$([\w:]+)|<\/\?>|\$(?:blosxom::)?body\b/g)) {
    if (name) asksPlugin.push(!mark.includes("!") && /^(?!blosxom::|meta::)\w+::/.test(name));
    else if (mark === "</?>") asksPlugin.pop();
    else if (!asksPlugin.includes(true)) return true;
  }
  return false;
}

const leftOut = (story: string, cure: string): string =>
  `${shortPath(story)} needs an old plugin to show a post's text, so the blog has the default theme. To keep the old look, give it a $body under no plugin's condition, and ${cure}.`;

/** Gives the blog's templates. `named` is the folder that the flavourdir plugin names. */
export function carryFlavours(
  blog: OldBlog,
  named: string | undefined,
  pluginDir: string | undefined,
): string[] {
  const { tree, found, extension, fromOut } = blog;
  const flavour = found.settings.defaultFlavour ?? "html";
  const files = [...new Set([...tree.filesIn(found.entries), ...tree.filesIn(named), ...tree.files])];
  const own = files.filter((file) => isInside(file, found.entries) && isChunk(file, extension));
  const story = own.find((file) => file === path.join(found.entries, `story.${flavour}`));
  if (story && !showsBody(textOf(story))) {
    ignore(
      blog,
      own.filter((file) => file.endsWith(`.${flavour}`)).map((file) => below(found.entries, file)),
    );
    found.notes.push(leftOut(story, 'take its files off the list "ignore"'));
    return own;
  }

  const page = files.find(
    (file) => file.endsWith(path.join(path.sep, flavour, "page")) && /<!--\s*blosxom\s/.test(textOf(file)),
  );
  if (page) {
    const themes = path.dirname(path.dirname(page));
    found.plugins.classicTemplates = themes === path.join(found.entries, "themes") || {
      themes: fromOut(themes),
    };
    return [...own, page];
  }
  const isCategory = (file: string): boolean =>
    isInside(file, found.entries) && !/^(flavou?rs?|templates?)$/i.test(path.basename(path.dirname(file)));
  const other = files.find(
    (file) =>
      path.basename(file) === `story.${flavour}` &&
      (named
        ? path.dirname(file) === named
        : !story && !isCategory(file) && !(pluginDir && isInside(file, pluginDir))) &&
      isStory(file),
  );
  const folder = other && path.dirname(other);
  if (!other || !folder || isInside(found.entries, folder)) return own;
  if (showsBody(textOf(other))) found.settings.flavours = fromOut(folder);
  else found.notes.push(leftOut(other, `set flavours: "${fromOut(folder)}" in the config`));
  return [...own, ...tree.filesIn(folder).filter((file) => isChunk(file, extension))];
}
