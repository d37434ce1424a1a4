// Compares who sees each post and file before and after a change, so that none comes out as a side effect.
import { posix } from "node:path";
import { HttpError, type Preview, type Setup } from "blosxom-ts";
import { digestOf, mediaTypeOf, pathBelow } from "blosxom-ts/kit";
import { Document } from "./document.ts";
import { isNamedIn, ownPictures } from "./own-pictures.ts";
import { findPost, postsIn } from "./posts.ts";

/** What is to become of one post. The paths are below the entries folder. */
export interface Change {
  file: string;
  /** It is `null` if there is no such file yet, or no longer. */
  oldText: string | null;
  text: string | null;
  /** The pictures that come with the post, or go with it. */
  pictures: readonly string[];
  /** The author is looking at the post's state, so it may stop being a draft, or come out sooner, unasked. */
  mayPublish?: boolean | undefined;
  /** For a deleted post that comes back: who could see it. */
  formerly?: Readers | undefined;
}

/** Who may see a post or a file. */
export interface Readers {
  /** Nothing means everybody, and an empty list nobody. */
  audiences: readonly string[] | undefined;
  /** Set while it waits for its date. */
  from?: Date | undefined;
}

/** A post or a file with its readers. Only a post has a title. */
export interface Item extends Readers {
  file: string;
  title?: string;
  /** Who a draft is meant for. */
  visibleTo?: readonly string[] | undefined;
}

/** The change needs the author's word. */
export class Widening extends HttpError {
  readonly items: readonly Item[];
  /** Stands for the list, so that agreeing to one is not agreeing to another. */
  readonly digest: string;

  constructor(items: readonly Item[]) {
    super(409, "This would show posts or files to more readers.");
    this.items = items;
    this.digest = digestOf(Buffer.from(JSON.stringify(items)));
  }
}

const NOBODY: Readers = { audiences: [] };

function isWider(readers: Readers, than: Readers = NOBODY): boolean {
  if (readers.audiences?.length === 0) return false;
  const { audiences } = than;
  const isSooner = (readers.from?.getTime() ?? 0) < (than.from?.getTime() ?? 0);
  return isSooner || (!!audiences && (readers.audiences?.some((name) => !audiences.includes(name)) ?? true));
}

/** By their names among the entries. A post that is held back has no readers, and is left out. */
function itemsIn({ index, sources, hiddenFiles }: Preview, { settings }: Setup): Map<string, Item> {
  const fileOf = (name: string, path = ""): string => (path && pathBelow(settings.entries, path)) || name;
  const items = new Map<string, Item>();
  for (const [name, { path }] of index.others)
    items.set(name, { file: fileOf(name, path), audiences: hiddenFiles.get(name) });
  for (const { file: name, title, status, visibleTo, date } of index.allLanguages)
    items.set(name, {
      file: fileOf(name, sources.get(name)?.path),
      title,
      visibleTo,
      audiences: status === "draft" ? [] : visibleTo,
      from: status === "scheduled" ? date : undefined,
    });
  return items;
}

/** The pictures that nobody is surprised to see come out with this post. */
function picturesOf({ file, text, pictures }: Change, blog: Preview, setup: Setup): string[] {
  if (text === null) return [];
  const lower = postsIn(blog, setup)
    .map((post) => `${posix.dirname(post.file)}/`)
    .filter((folder) => !`./${file}`.startsWith(folder) && !file.startsWith(folder));
  const own = ownPictures({ file, text }, blog, setup).filter(
    (picture) =>
      (mediaTypeOf(picture).startsWith("image/") || isNamedIn(text, picture)) &&
      !lower.some((folder) => picture.startsWith(folder)),
  );
  return [...pictures, ...own];
}

/** A new or mended post has had no readers to compare with. */
function gainsReaders(post: Item, was: Item | undefined, { mayPublish, formerly }: Change): boolean {
  if (formerly || !was) return !!formerly && isWider({ audiences: post.audiences }, formerly);
  return mayPublish
    ? isWider({ audiences: post.audiences }, { audiences: was.visibleTo })
    : isWider(post, was);
}

function compare(change: Change, before: Preview, after: Preview, setup: Setup): Item[] {
  const [earlier, later] = [itemsIn(before, setup), itemsIn(after, setup)];
  const post = [...later.values()].find(({ file }) => file === change.file);
  const wider = [...later].flatMap(([name, item]) =>
    (item === post ? gainsReaders(item, earlier.get(name), change) : isWider(item, earlier.get(name)))
      ? item
      : [],
  );
  const own = wider.length > 0 ? picturesOf(change, after, setup) : [];
  return wider.filter((item) => !own.includes(item.file) || isWider(item, post));
}

/** A scheduled post's text as if its time had come, and nothing for any other post. */
async function whenDue(
  file: string,
  text: string | null,
  blog: Preview,
  setup: Setup,
): Promise<string | undefined> {
  const entry = findPost(file, blog, setup)?.entry;
  if (text === null || entry?.status !== "scheduled") return undefined;
  const document = await Document.of(text, entry.file, setup);
  return document?.set("publishDate", undefined).set("date", setup.isoDate(new Date())).toString();
}

/** Throws a `Widening`, unless nothing gains readers or `agreed` is the digest of just what does. */
export async function checkWidening(change: Change, agreed: string | null, setup: Setup): Promise<void> {
  const { file, oldText, text } = change;
  // Who sees a picture does not depend on its content.
  const pictures = Object.fromEntries(change.pictures.map((picture) => [picture, text === null ? null : ""]));
  const [before, after] = [await setup.preview(), await setup.preview({ ...pictures, [file]: text })];
  const items = compare(change, before, after, setup);

  // Nobody is there to ask when a scheduled post comes out, so it is asked now.
  const due = await whenDue(file, text, after, setup);
  if (due !== undefined) {
    const wasDue = await whenDue(file, oldText, before, setup);
    const from = findPost(file, after, setup)?.entry?.date;
    const later = compare(
      change,
      wasDue === undefined ? before : await setup.preview({ [file]: wasDue }),
      await setup.preview({ ...pictures, [file]: due }),
      setup,
    );
    for (const item of later)
      if (!items.some((each) => each.file === item.file)) items.push({ ...item, from });
  }

  const widening = new Widening(items.sort((a, b) => (a.file < b.file ? -1 : 1)));
  if (items.length > 0 && widening.digest !== agreed) throw widening;
}
