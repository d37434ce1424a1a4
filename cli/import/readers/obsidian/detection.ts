// How to tell an Obsidian vault by its notes, since repositories often leave out `.obsidian`.
import path from "node:path";
import { isYes, replaceInProse } from "../../../../kit/index.ts";
import { templateTest } from "../../../../plugins/migrate/obsidian/files.ts";
import { commentsIn } from "../../../check/obsidian-comments.ts";
import { textOf } from "../classic/tree.ts";
import { filesBelow, firstOf, isFolder } from "../shared/files.ts";

/** Not `[[1]](address)`, or an index such as `list[[name]]`. */
const WIKILINK = /(?<![\w\]\\])(!?)\[\[([^[\]\n|#\\]{1,200})[^[\]\n]{0,200}\]\](?![([])/;
const OWN_FILE = /\.(canvas|excalidraw(\.md)?)$/i;
const OWN_KEY = /^(dg-[a-z-]+|cssclasses|excalidraw-plugin|kanban-plugin):/m;
const OWN_BLOCK = /^```dataview(js)?$/m;
/** A file in so many must have Obsidian's syntax. A blog may have a post or two that only look like notes. */
const ONE_IN = { amongNotes: 50, amongPosts: 4 };

interface Note {
  file: string;
  text: string;
  front: string;
}

function notesIn(root: string, files: readonly string[]): Note[] {
  return files
    .filter((file) => /\.md$/i.test(file))
    .map((file) => {
      const text = textOf(path.join(root, file)).replace(/\r\n?/g, "\n");
      return { file, text, front: /^\s*(---|\+\+\+)\n.*?\n\1/s.exec(text)?.[0] ?? "" };
    });
}

const isMarked = ({ front }: Note): boolean =>
  [...front.matchAll(/^["']?(?:dg-)?publish["']?\s*[:=]\s*["']?(\w+)/gim)].some(([, value]) => isYes(value));

/** A note's title is its file's name, and it needs no date. */
const isLikePost = ({ file, front }: Note): boolean =>
  /^title *[:=]/im.test(front) && (/^(\w*date|layout) *[:=]/im.test(front) || /\d{4}-\d\d-\d\d/.test(file));

const nameOf = (file: string): string =>
  path.posix.basename(file.trim()).replace(/\.md$/i, "").normalize().toLowerCase();

/** Prose has double brackets too, so a link must name a file. An embedded file is often left out of a repository. */
function hasWikilink({ text }: Note, names: ReadonlySet<string>): boolean {
  const isLink = ([, bang, name = ""]: RegExpExecArray): boolean => bang === "!" || names.has(nameOf(name));
  return replaceInProse(text, WIKILINK, (found) => (isLink(found) ? "" : undefined)) !== text;
}

function looksLikeVault(root: string): boolean {
  const files = filesBelow(root);
  const notes = notesIn(root, files);
  if (notes.some(({ front }) => /^dg-publish:/m.test(front))) return true;
  const names = new Set(files.map(nameOf));
  // Other engines have this key too, but there it is in every post.
  const marksChoose = !notes.every((note) => isLikePost(note) && /^publish *[:=]/im.test(note.front));
  const hasVaultSyntax = (note: Note): boolean =>
    (marksChoose && isMarked(note)) ||
    OWN_KEY.test(note.front) ||
    OWN_BLOCK.test(note.text) ||
    commentsIn(note.text).length > 0 ||
    hasWikilink(note, names);
  const matches = notes.filter(hasVaultSyntax).length + files.filter((file) => OWN_FILE.test(file)).length;
  const others = files.filter((file) => /\.(txt|markdown)$/i.test(file)).length;
  const [all, posts] = [notes.length + others, notes.filter(isLikePost).length + others];
  if (notes.length === 0) return false;
  return posts * 2 > all
    ? matches > 1 && matches * ONE_IN.amongPosts >= all
    : matches * ONE_IN.amongNotes >= all;
}

/** For a folder that is no other engine's. Quartz keeps the vault in `content`, beside its own manual. */
export function vaultByNotes(root: string): string | undefined {
  const content = path.join(root, "content");
  const isQuartz = firstOf(root, ["quartz.config.ts", "quartz.config.yaml"]) && isFolder(content);
  return isQuartz ? content : looksLikeVault(root) ? root : undefined;
}

/** A template for posts is marked too, and is never public. */
export function hasMarkedNotes(vault: string): boolean {
  const isTemplate = templateTest(vault);
  return notesIn(vault, filesBelow(vault)).some((note) => isMarked(note) && !isTemplate(note.file));
}
