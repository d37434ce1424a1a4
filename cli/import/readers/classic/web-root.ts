// Finds the folders beside the posts that their links lead into.
import path from "node:path";
import { isInside } from "../../../../core/util/disk-paths.ts";
import { groupBy } from "../../../../core/util/group-by.ts";
import { someOf } from "../../report.ts";
import { addClassicOptions, type OldBlog } from "./blog.ts";
import { isChunk, isMedia } from "./posts.ts";
import { below, extensionOf, tally, textOf } from "./tree.ts";

const LINK = /(?:\b(?:href|src)\s?=\s?["']?|\]\(|^\[[^\]\n]{1,80}\]: +)((?:<\$\w+ ?\/>|[^\s"'<>()?#])+)/gim;
/** What a server runs or keeps to itself. */
const PRIVATE =
  /\.(cgi|fcgi|[pw]sgi|p[ly]c?|php\d?|rb|sh|inc|conf|cfg|ini|env|wb|cmt-?|dat|db|sqlite|index|log|key|pem|bak)$|~$/i;
/** These are downloads in a folder that was made to be published, and in doubt elsewhere. */
const SOURCE = /\.(pm|ya?ml|toml|sql)$|(^|\/)[^./]+$/i;
const PUBLIC_FOLDER = /^(static|public(_html)?|htdocs|www)$/;

export const isPrivateOrSource = (name: string): boolean => PRIVATE.test(name) || SOURCE.test(name);

function decoded(link: string): string {
  try {
    return decodeURIComponent(link);
  } catch {
    return link;
  }
}

/** Paths on the blog's own host, from its root or from the blog's. */
function linksIn(texts: readonly string[], url = ""): string[] {
  const own = URL.canParse(url) ? new URL(url) : undefined;
  const withoutWww = (host = ""): string => host.replace(/^www\./, "");
  const prefix = own?.pathname.replace(/\/?$/, "/") ?? "/";
  return texts
    .flatMap((text) => [...text.matchAll(LINK)])
    .flatMap(([, link = ""]) => {
      const [start = "", host] =
        /^(?:(?:https?:)?\/\/([^/]+)|<?\$\(?(?:blosxom::|base_)?url\)?(?: ?\/>)?)/.exec(link) ?? [];
      const rest = decoded(link.slice(start.length));
      if (!rest.startsWith("/") || (host && withoutWww(host) !== withoutWww(own?.host))) return [];
      return rest.startsWith(prefix) ? rest.slice(prefix.length - 1) : rest;
    });
}

/** The folder that most of the links start from, and the files that they name. */
function findWebRoot(
  files: readonly string[],
  links: readonly string[],
  top: string,
): [string, string[]] | undefined {
  const byName = groupBy(files, (file) => [path.basename(file)]);
  const hits = [...new Set(links)].flatMap((link) => {
    const tail = path.normalize(link);
    return (byName.get(path.basename(link)) ?? [])
      .filter((file) => file.endsWith(tail))
      .map((file) => ({ file, root: file.slice(0, -tail.length) }))
      .filter(({ root }) => isInside(root, top));
  });
  const [[best] = []] = tally(hits.filter(({ file }) => isMedia(file)).map(({ root }) => root));
  return best ? [best, hits.flatMap(({ file, root }) => (root === best ? file : []))] : undefined;
}

/** `ownFolders` hold the old engine's plugins, state, templates or output. */
export function carryWebRoot(
  blog: OldBlog,
  templates: readonly string[],
  ownFolders: readonly (string | undefined)[],
): void {
  const { tree, found, extension, fromOut } = blog;
  const texts = [...blog.posts.values(), ...templates.map((file) => textOf(file))];
  const inEntries = new Set(tree.filesIn(found.entries));
  const links = linksIn(texts, found.settings.url).filter(
    (link) => !inEntries.has(path.join(found.entries, link)),
  );
  const outside = tree.files.filter((file) => !inEntries.has(file) && !path.basename(file).startsWith("."));
  const [root, linked] = findWebRoot(outside, links, tree.root) ?? [];
  if (!root || !linked) return;

  const isPublic = PUBLIC_FOLDER.test(path.basename(root)) && !isInside(found.entries, root);
  const isInDoubt = (file: string): boolean =>
    SOURCE.test(below(root, file)) || (extensionOf(file) === extension && !file.endsWith("robots.txt"));
  const isPrivate = (file: string): boolean =>
    !path.basename(file).startsWith(".") &&
    (PRIVATE.test(file) || isChunk(file, extension) || (!isPublic && isInDoubt(file)));
  const own = [tree.root, found.entries, ...ownFolders.flatMap((folder) => folder ?? [])];
  const folders: Record<string, string> = {};
  const media: Record<string, string> = {};
  const serve = (folder: string): void => {
    const at = `/${below(root, folder)}`;
    const files = tree.filesIn(folder);
    if (!own.some((other) => isInside(other, folder)) && !files.some(isPrivate)) {
      folders[fromOut(folder)] = at;
      return;
    }
    const wanted = linked.filter((file) => isInside(file, folder));
    if (wanted.some((file) => path.dirname(file) === folder && isMedia(file))) media[fromOut(folder)] = at;
    const inner = wanted
      .map((file) => below(folder, file).split("/"))
      .filter((segments) => segments.length > 1);
    for (const name of new Set(inner.map(([first = ""]) => first))) serve(path.join(folder, name));
  };
  serve(root);
  if (Object.keys(folders).length > 0) found.options.assets = { folders };
  if (Object.keys(media).length > 0) addClassicOptions(blog, { media });
  found.carried.push(`Pictures and other files, from ${someOf(Object.keys({ ...folders, ...media }))}.`);
  if (!Object.hasOwn(folders, fromOut(root)))
    found.notes.push(
      `${fromOut(root)} also holds programs, settings or sources, so only the parts that pages link to are served. Name any other folder in the option "folders" of assets.`,
    );
}
