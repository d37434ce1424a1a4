// A post's files share its state. This works out who may see each file that is no entry.

import { groupBy } from "../../util/group-by.ts";
import { ancestry, folderOf, isBelow, splitName } from "../../util/paths.ts";
import { isMedia } from "../files/flavours.ts";
import type { FileFinder } from "../types.ts";
import type { Restriction } from "./audiences.ts";
import { Mentions } from "./mentions.ts";

/** An entry, or a file that is held back. A translation is listed once for each folder whose files it shares. */
export interface Post {
  file: string;
  folder: string;
  name: string;
  audiences: Restriction;
}

export interface FileFacts {
  posts: readonly Post[];
  files: readonly string[];
  /** Those in the flavours folder and the theme start with a slash. */
  templates: readonly string[];
  url: string | undefined;
  finders: readonly FileFinder[];
  textOf(file: string): string;
}

const foldersOf = (posts: readonly Post[]): Set<string> =>
  new Set([...new Set(posts.map(({ folder }) => folder))].flatMap(ancestry));
const audiencesIn = (posts: readonly Post[]): string[] => [
  ...new Set(posts.flatMap(({ audiences }) => audiences ?? [])),
];

/** A post, a template or a style sheet. */
type User = Pick<Post, "file"> & Partial<Post>;

interface Named {
  exactly: Set<string>;
  /** What a path with a typo in it may mean. */
  nearly: Set<string>;
}

/** A post also names what the texts that it names do, since a transform may include those. */
export function namer({ files, url, finders, textOf }: FileFacts): (user: User) => Named {
  const mentions = new Mentions(files, url);
  return ({ file: user, audiences, folder = folderOf(user.replace(/^\/+/, "")).normalize() }) => {
    const named: Named = { exactly: new Set(), nearly: new Set() };
    const read = (text: string, start: string): void => {
      const { exactly, nearly } = mentions.in(text, start);
      const source = { text, file: user, folder: start, files, isHidden: audiences !== undefined };
      for (const file of [...exactly, ...finders.flatMap((find) => [...find(source)])])
        named.exactly.add(file);
      for (const file of nearly) named.nearly.add(file);
    };
    read(textOf(user), folder);
    for (const file of named.exactly) {
      if (isMedia(splitName(file).extension)) continue;
      const text = textOf(file);
      for (const start of new Set([folder, folderOf(file)])) read(text, start);
    }
    return named;
  };
}

const isText = (template: string): boolean =>
  /\.(css|m?js|svg)$/.test(template) || !isMedia(splitName(template).extension);

/** All that can show a file to everybody. */
export function* publicUsers(
  { posts, templates, files }: FileFacts,
  isHidden: (file: string) => boolean,
): Generator<User> {
  yield* posts.filter(({ audiences }) => !audiences);
  for (const file of [...templates.filter(isText), ...files.filter((each) => each.endsWith(".css"))])
    if (!isHidden(file)) yield { file };
}

/**
 * The audiences of each file that not everybody may see: those of the hidden posts that name it, or else of the
 * posts around it. Outside a hidden folder, a file that something public uses stays public.
 */
export function hiddenFiles(
  facts: FileFacts,
  hiddenFolders: ReadonlyMap<string, readonly string[]>,
): Map<string, readonly string[]> {
  const { posts, files, templates } = facts;
  const result = new Map<string, readonly string[]>();
  const hidden = posts.filter(({ audiences }) => audiences);
  if (files.length === 0 || hidden.length + hiddenFolders.size === 0) return result;

  const open = posts.filter(({ audiences }) => !audiences);
  const [openFolders, shownFolders] = [
    foldersOf(open),
    foldersOf(posts.filter(({ audiences }) => audiences?.length !== 0)),
  ];
  const hiddenIn = groupBy(hidden, ({ folder }) => ancestry(folder));
  const folders = new Map(hiddenFolders);
  for (const { name, folder } of hidden)
    if (name === "index" && folder !== "" && !shownFolders.has(folder)) folders.set(folder, []);
  /** The nearest folder with posts, if they are all hidden. */
  const hiddenAround = (file: string): string | undefined => {
    const nearest = ancestry(folderOf(file)).find(
      (folder) => openFolders.has(folder) || hiddenIn.has(folder),
    );
    return nearest && !openFolders.has(nearest) ? nearest : undefined;
  };
  const namedBy = namer(facts);
  const named = new Map(hidden.map((post) => [post, namedBy(post)]));
  const [users, likelyUsers] = (["exactly", "nearly"] as const).map((how) =>
    groupBy(hidden, (post) => named.get(post)?.[how] ?? []),
  );

  const doubtful = new Set<string>();
  for (const file of files) {
    const marked = ancestry(folderOf(file)).find((folder) => folders.has(folder));
    const using = (users?.get(file) ?? []).filter(({ folder }) => isBelow(folder, marked ?? ""));
    const around = hiddenAround(file);
    const isOwn = [...using, ...(likelyUsers?.get(file) ?? [])].some(({ folder }) => isBelow(file, folder));
    if (marked === undefined && around === undefined && !isOwn) continue;
    const ofFolder = marked !== undefined && isBelow(marked, around ?? "") ? folders.get(marked) : undefined;
    result.set(
      file,
      using.length > 0
        ? audiencesIn(using)
        : (ofFolder ?? audiencesIn((around && hiddenIn.get(around)) || [])),
    );
    if (marked === undefined) doubtful.add(file);
  }

  const isHidden = (file: string): boolean =>
    templates.includes(file) ? !file.startsWith("/") && hiddenAround(file) !== undefined : result.has(file);
  for (const user of publicUsers(facts, isHidden)) {
    if (doubtful.size === 0) break;
    for (const file of namedBy(user).exactly) if (doubtful.delete(file)) result.delete(file);
  }
  return result;
}
